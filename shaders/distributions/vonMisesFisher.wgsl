// Directions that gather about the unit vector `axis`. `concentration` is clamped from 0, which is the
// whole sphere evenly, to 1e8.
import package::generator::{Rng, rng_u32x2};
import package::math::directions::rng_shares;
import package::math::exp::{rng_exp, rng_exp_both};
import package::math::lobe::{rng_hold_concentration, rng_lobe_direction};
import package::math::log::{rng_log1p_near_zero, rng_log_reduce};

// (exp(-k), 1 - exp(-2k), 1 / 2k) for the concentration k. No word can tell exp(-30) from 0.
fn rng_von_mises_fisher_terms(concentration: f32) -> vec3f {
  let k = rng_hold_concentration(concentration);
  let fall = rng_exp_both(-min(k, 30.0));
  return vec3f(fall.x, -fall.y * (1.0 + fall.x), 0.5 / k);
}

// Inverts the CDF from the nearer pole. u is the share of the lobe that is nearer the axis.
fn rng_von_mises_fisher_prepared(words: vec2u, axis: vec3f, terms: vec3f) -> vec3f {
  let u = rng_shares(words.x);
  let behind = u.y < u.x * terms.x;
  let least = terms.x * terms.x;
  // The logarithm is of 1 + excess, which is worked out apart so that neither cancels.
  let excess = terms.y * select(-u.x, u.y / least, behind);
  let reduced = rng_log_reduce(select(u.y + u.x * least, 1.0 + excess, behind));
  let rest = rng_log1p_near_zero(select(reduced.x, excess, reduced.y == 0.0));
  return rng_lobe_direction(abs(reduced.y * 0.693147181 + rest) * terms.z, behind, words.y, axis);
}

// From two words, such as those of rng_sobol_u32x2.
fn rng_von_mises_fisher_from(words: vec2u, axis: vec3f, concentration: f32) -> vec3f {
  return rng_von_mises_fisher_prepared(words, axis, rng_von_mises_fisher_terms(concentration));
}

// A unit vector, most likely along the unit vector `axis`. It takes two words.
fn rng_von_mises_fisher(rng: ptr<function, Rng>, axis: vec3f, concentration: f32) -> vec3f {
  return rng_von_mises_fisher_from(rng_u32x2(rng), axis, concentration);
}

// Per steradian, for a unit `direction`.
fn rng_von_mises_fisher_density(direction: vec3f, axis: vec3f, concentration: f32) -> f32 {
  let k = rng_hold_concentration(concentration);
  let chord = direction - axis;
  return 0.159154943 * k / rng_von_mises_fisher_terms(k).y * rng_exp(-0.5 * k * dot(chord, chord));
}
