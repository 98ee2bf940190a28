import package::generator::{Rng, rng_u32};
import package::math::gaussian::rng_gaussian_quantile;

// One word a value, out to 6.34 sigma.
fn rng_normal_inverse_cdf_from(word: u32, mean: f32, stddev: f32) -> f32 {
  // The min changes nothing, but keeps a compiler from multiplying a tiny stddev by 2^-32 first.
  return mean + stddev * min(rng_gaussian_quantile(word), 7.0);
}

fn rng_normal_inverse_cdf(rng: ptr<function, Rng>, mean: f32, stddev: f32) -> f32 {
  return rng_normal_inverse_cdf_from(rng_u32(rng), mean, stddev);
}
