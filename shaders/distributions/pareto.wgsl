import package::generator::{Rng, rng_u32};
import package::math::limits::{rng_over_shape, rng_scaled_exp};
import package::math::log::rng_neg_log;

// (1 - u)^(-1 / shape), clamped from scale to the largest f32.
fn rng_pareto_from(word: u32, shape: f32, scale: f32) -> f32 {
  return rng_scaled_exp(scale, rng_over_shape(rng_neg_log(~word), shape));
}

fn rng_pareto(rng: ptr<function, Rng>, shape: f32, scale: f32) -> f32 {
  return rng_pareto_from(rng_u32(rng), shape, scale);
}
