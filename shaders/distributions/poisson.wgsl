import package::generator::{Rng, rng_u32x4};
import package::math::limits::rng_hold;
import package::math::smallCount::{RNG_SMALL_MEAN, rng_small_count};
import package::math::staircase::{rng_large_count, rng_staircase};

// The mean is mean + excess, where excess is what an f32 could not hold. It is at most 4e9.
fn rng_poisson_from(words: vec4u, mean: f32, excess: f32) -> u32 {
  if (mean < RNG_SMALL_MEAN) {
    return rng_small_count(words.xy, 1.0, 0.0, mean);
  }
  let fraction = mean - floor(mean);
  let stairs = rng_staircase(u32(mean), u32(fraction * 0x1p32f), 0u);
  return rng_large_count(words, stairs, 0.5 - fraction - excess, vec2f(mean), 4100000000u, false);
}

// mean is clamped from 0 to 1e9.
fn rng_poisson(rng: ptr<function, Rng>, mean: f32) -> u32 {
  return rng_poisson_from(rng_u32x4(rng), rng_hold(mean, 0.0, 1e9), 0.0);
}
