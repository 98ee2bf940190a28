import package::generator::{Rng, rng_u32};
import package::math::limits::{rng_over_shape, rng_scaled_exp};
import package::math::log::{rng_log, rng_neg_log};

// (-log(1 - u))^(1 / shape), clamped from 2^-126 to the largest f32. A scale of 0 gives 0.
fn rng_weibull_from(word: u32, shape: f32, scale: f32) -> f32 {
  let value = rng_scaled_exp(scale, rng_over_shape(rng_log(rng_neg_log(~word)), shape));
  return max(value, select(0x1p-126f, 0.0, scale < 0x1p-126f));
}

fn rng_weibull(rng: ptr<function, Rng>, shape: f32, scale: f32) -> f32 {
  return rng_weibull_from(rng_u32(rng), shape, scale);
}
