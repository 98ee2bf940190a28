import package::generator::{Rng, rng_u32};
import package::math::gaussian::rng_gaussian_quantile;
import package::math::limits::rng_scaled_exp;

// Clamped from 2^-126 to the largest f32, so it is never 0 or infinite.
fn rng_log_normal_from(word: u32, mu: f32, sigma: f32) -> f32 {
  return max(rng_scaled_exp(1.0, mu + sigma * rng_gaussian_quantile(word)), 0x1p-126f);
}

fn rng_log_normal(rng: ptr<function, Rng>, mu: f32, sigma: f32) -> f32 {
  return rng_log_normal_from(rng_u32(rng), mu, sigma);
}
