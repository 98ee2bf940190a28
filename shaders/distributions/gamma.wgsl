import package::generator::{Rng, rng_u32x4};
import package::math::gammaParts::{rng_gamma_parts, rng_hold_shape};
import package::math::limits::{rng_held_product, rng_hold};

// Never below 2^-126, so its logarithm is finite, unless a parameter is 0, which gives 0.
fn rng_gamma_from(words: vec4u, shape: f32, scale: f32) -> f32 {
  let parts = rng_gamma_parts(words, shape);
  let split = frexp(max(scale, 0x1p-126f));
  let value = rng_held_product(parts.factor * split.fract, parts.power, split.exp);
  return select(value, 0.0, min(shape, scale) < 0x1p-126f);
}

// shape is clamped from 0 to 1e6, and scale from 0 to the largest f32.
fn rng_gamma(rng: ptr<function, Rng>, shape: f32, scale: f32) -> f32 {
  return rng_gamma_from(rng_u32x4(rng), rng_hold_shape(shape), rng_hold(scale, 0.0, 0x1.fffffep127f));
}
