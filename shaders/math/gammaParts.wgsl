// Marsaglia and Tsang, "A simple method for generating gamma variables" (2000).
import package::math::deviance::rng_log_rest;
import package::math::limits::{rng_hold, rng_over_shape};
import package::math::log::rng_neg_log;
import package::math::retry::{RNG_ATTEMPTS, rng_retry};
import package::math::trig::rng_cos_sin;

// The value factor * exp(power), which for a small shape is far below any f32.
// factor is above 1e-18, and power is 0 from shape 1 up.
struct RngGammaParts {
  factor: f32,
  power: f32,
}

fn rng_hold_shape(shape: f32) -> f32 {
  return rng_hold(shape, 0.0, 1e6);
}

fn rng_hold_df(df: f32) -> f32 {
  return rng_hold(df, 0.0, 2e6);
}

// A gamma value of scale 1. Below shape 1 it is one of shape + 1, times u^(1 / shape).
fn rng_gamma_parts(words: vec4u, shape: f32) -> RngGammaParts {
  let d = shape + select(-1.0 / 3.0, 2.0 / 3.0, shape < 1.0);
  let c = inverseSqrt(4.5 * d);
  var block = words;
  var t = 0.0f;
  for (var attempt = 1u; attempt <= RNG_ATTEMPTS; attempt++) {
    // A normal value over sqrt(9 d). Nothing is accepted at the lower limit.
    let offered = max(c * sqrt(rng_neg_log(block.x)) * rng_cos_sin(block.y).x, -0.9999999);
    // log(1 + t) - t + t^2 / 2 - t^3 / 3, with its first two orders cancelled by hand.
    let v = offered / (2.0 + offered);
    let rest = offered * offered * (0.5 * v - offered / 3.0) + rng_log_rest(1.0 + offered, v);
    if (rng_neg_log(block.z) > -3.0 * d * rest) {
      t = offered;
      break;
    }
    block = rng_retry(words, attempt);
  }
  // d (1 + t)^3. For a small t, 1 + t would lose the digits that tell neighbouring values apart.
  let base = 1.0 + t;
  let factor = select(d * base * base * base, d + d * t * (3.0 + t * (3.0 + t)), t > -0.25);
  return RngGammaParts(factor, select(0.0, rng_over_shape(-rng_neg_log(block.w), shape), shape < 1.0));
}

// The quotient of two independent gamma values.
fn rng_gamma_quotient(words: array<u32, 8>, above: f32, below: f32) -> RngGammaParts {
  let x = rng_gamma_parts(vec4u(words[0], words[1], words[2], words[3]), above);
  let y = rng_gamma_parts(vec4u(words[4], words[5], words[6], words[7]), below);
  return RngGammaParts(x.factor / y.factor, x.power - y.power);
}

fn rng_joined_words(a: vec4u, b: vec4u) -> array<u32, 8> {
  return array(a.x, a.y, a.z, a.w, b.x, b.y, b.z, b.w);
}
