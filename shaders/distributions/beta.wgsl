import package::generator::{Rng, rng_u32x4};
import package::math::gammaParts::{rng_gamma_quotient, rng_hold_shape, rng_joined_words};
import package::math::limits::rng_held_product;

// X / (X + Y) for gamma values X and Y, by way of X / Y, since both may be too small for an f32.
fn rng_beta_from(words: array<u32, 8>, alpha: f32, beta: f32) -> f32 {
  let parts = rng_gamma_quotient(words, alpha, beta);
  // From 2^26 up the result is 1, and WGSL promises nothing for a divisor near f32's limit.
  let odds = min(rng_held_product(parts.factor, parts.power, 0), 0x1p30f);
  let to_end = min(odds, 1.0) / (1.0 + odds);
  return select(select(to_end, 1.0 - to_end, odds > 1.0), 0.0, odds == 0x1p-126f);
}

// In [0, 1]. alpha and beta are clamped from 0 to 1e6.
fn rng_beta(rng: ptr<function, Rng>, alpha: f32, beta: f32) -> f32 {
  let first = rng_u32x4(rng);
  let words = rng_joined_words(first, rng_u32x4(rng));
  return rng_beta_from(words, rng_hold_shape(alpha), rng_hold_shape(beta));
}
