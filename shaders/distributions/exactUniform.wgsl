import package::generator::{Rng, rng_u32};
import package::distributions::uniform::rng_below;
import package::math::exact::{rng_exact_round, rng_exact_unpack};
import package::math::exactUnit::rng_exact_between;

// The 2^24 steps of uniform.wgsl, with the same bits on every device. `top` is the f32 below `high`.
fn rng_exact_uniform_from(word: u32, low: f32, high: f32, top: f32) -> f32 {
  return rng_exact_between(low, high, top, vec2i(i32(word >> 8) * 64, 0));
}

// In [low, high). The ends may come in either order, and equal ends give that number.
fn rng_exact_uniform(rng: ptr<function, Rng>, low: f32, high: f32) -> f32 {
  // The round trip turns subnormals and -0 into 0, and changes nothing else.
  let a = rng_exact_round(rng_exact_unpack(low));
  let b = rng_exact_round(rng_exact_unpack(high));
  let start = min(a, b);
  let end = max(a, b);
  return rng_exact_uniform_from(rng_u32(rng), start, end, max(start, rng_below(end)));
}
