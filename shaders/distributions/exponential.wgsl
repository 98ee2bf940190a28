import package::generator::{Rng, rng_u32};
import package::math::log::rng_neg_log;

// Inverse CDF, counted from the upper tail. Always above 0, and clamped to the largest f32, which is
// all that a rate of 0 gives.
fn rng_exponential_from(word: u32, rate: f32) -> f32 {
  let size = rng_neg_log(word);
  return select(size / rate, 0x1.fffffep127f, size > min(abs(rate), 1e-30) * 3.402821e38);
}

fn rng_exponential(rng: ptr<function, Rng>, rate: f32) -> f32 {
  return rng_exponential_from(rng_u32(rng), rate);
}
