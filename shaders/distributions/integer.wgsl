import package::generator::{Rng, rng_u32x2};
import package::math::wide::rng_scale;

// low + floor(u * size) for a 64-bit fraction u. A size of 0 stands for 2^32.
// The sum wraps, so the same bits serve signed ranges.
fn rng_integer_from(words: vec2u, low: u32, size: u32) -> u32 {
  return low + select(rng_scale(words, size).x, words.x, size == 0u);
}

// From low to high, both included. The ends may come in either order.
fn rng_integer_u32(rng: ptr<function, Rng>, low: u32, high: u32) -> u32 {
  let least = min(low, high);
  return rng_integer_from(rng_u32x2(rng), least, max(low, high) - least + 1u);
}

// From low to high, both included. The ends may come in either order.
fn rng_integer(rng: ptr<function, Rng>, low: i32, high: i32) -> i32 {
  let least = bitcast<u32>(min(low, high));
  return bitcast<i32>(rng_integer_from(rng_u32x2(rng), least, bitcast<u32>(max(low, high)) - least + 1u));
}
