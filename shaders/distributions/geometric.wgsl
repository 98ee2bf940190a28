import package::generator::{Rng, rng_u32x2};
import package::math::log::{rng_log1p, rng_neg_log};

// The floor of an exponential, which for a small p has more digits than an f32. The law has no
// memory, so the count of whole blocks of 2^bits failures and the rest are independent, and each
// comes from a word by its own inverse CDF. `rate` is -log(1 - p) times the size of a block.
fn rng_geometric_from(words: vec2u, rate: f32, bits: u32) -> u32 {
  let blocks = u32(rng_neg_log(~words.x) / rate);
  // Where bits is above 0, rate is below 0.008 and the rest is all but uniform. Only the small lag
  // behind u is a float; its series is good to half a step of the word.
  let u = f32(words.y) * 0x1p-32f;
  let spread = u * (f32(~words.y) * 0x1p-32f);
  let small = min(rate, 0.008);
  let series = 12.0 - small * (4.0 - 8.0 * u - small * (1.0 - 6.0 * spread));
  let lag = small * spread * series * (0x1p32f / 24.0);
  // Two shifts, by 1 and by 31 - bits, since one of 32 bits would be one of 0.
  return (blocks << (bits & 31u)) + (((words.y - u32(lag + 0.5)) >> 1u) >> (~bits & 31u));
}

// The failures before the first success. p is clamped from 1e-8 to 1, but 0 gives the largest u32.
fn rng_geometric(rng: ptr<function, Rng>, p: f32) -> u32 {
  let held = clamp(p, 1e-8, 1.0);
  // The block that brings p to 2^-8 or more.
  let bits = u32(max(119i - (bitcast<i32>(held) >> 23u), 0i));
  let count = rng_geometric_from(rng_u32x2(rng), -rng_log1p(-held) * f32(1u << (bits & 31u)), bits);
  return select(count, 0xffffffffu, p == 0.0);
}
