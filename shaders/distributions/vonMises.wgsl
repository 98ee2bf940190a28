// Angles that gather about `mean`, in radians. `concentration` is clamped from 0, which is the whole
// circle evenly, to 1e8.
import package::generator::{Rng, rng_u32x4};
import package::math::exp::rng_exp;
import package::math::lobe::rng_hold_concentration;
import package::math::log::rng_neg_log;
import package::math::retry::{RNG_ATTEMPTS, rng_retry};
import package::math::trig::{rng_cos_sin, rng_sin_pi};

// At t turns from the mean, the density is exp(-2k sin(pi t)^2). That is below both 1 and the normal
// curve exp(-8k t^2), and the one with less area makes the candidates. At least 63% are kept, and
// four words make two.
fn rng_von_mises_turns(words: vec4u, k: f32) -> f32 {
  let peaked = k > 0.392699082;
  var block = words;
  for (var attempt = 1u; attempt <= RNG_ATTEMPTS; attempt++) {
    let even = (vec2f(bitcast<vec2i>(block.xy)) + 0.5) * 0x1p-32f;
    let bell = sqrt(rng_neg_log(block.x) / (8.0 * k)) * rng_cos_sin(block.y);
    let t = select(even, bell, peaked);
    let sine = vec2f(rng_sin_pi(min(abs(t.x), 0.5)), rng_sin_pi(min(abs(t.y), 0.5)));
    let gap = 2.0 * k * (sine * sine - select(0.0, 4.0, peaked) * t * t);
    let kept = (abs(t) <= vec2f(0.5)) & (vec2f(rng_neg_log(block.z), rng_neg_log(block.w)) > gap);
    if (any(kept)) {
      return select(t.y, t.x, kept.x);
    }
    block = rng_retry(words, attempt);
  }
  return 0.0;
}

// The factor is the f32 below 2 pi. The words are keys to retries, so Sobol words gain nothing.
fn rng_von_mises_from(words: vec4u, mean: f32, concentration: f32) -> f32 {
  return mean + 6.283185 * rng_von_mises_turns(words, rng_hold_concentration(concentration));
}

// From mean - pi to mean + pi, not wrapped. It takes four words.
fn rng_von_mises(rng: ptr<function, Rng>, mean: f32, concentration: f32) -> f32 {
  return rng_von_mises_from(rng_u32x4(rng), mean, concentration);
}

// exp(-k) I0(k) for k above 0: by the power series below 8, and by the asymptotic one from there.
fn rng_scaled_bessel(k: f32) -> f32 {
  let small = k < 8.0;
  var sum = 1.0f;
  for (var i = 14u; i > 0u; i--) {
    let n = f32(i);
    sum = 1.0 + sum * select((n - 0.5) * (n - 0.5) / (2.0 * k * n), k * k / (4.0 * n * n), small);
  }
  return sum * select(0.398942280 * inverseSqrt(k), rng_exp(-k), small);
}

// Per radian. It repeats every turn, so `angle` may have been wrapped.
fn rng_von_mises_density(angle: f32, mean: f32, concentration: f32) -> f32 {
  let k = rng_hold_concentration(concentration);
  let turns = (angle - mean) * 0.159154943;
  let sine = rng_sin_pi(turns - round(turns));
  return 0.159154943 * rng_exp(-2.0 * k * sine * sine) / rng_scaled_bessel(k);
}
