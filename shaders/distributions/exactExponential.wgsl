import package::generator::{Rng, rng_u32};
import package::math::exact::{rng_exact_mul, rng_exact_round, rng_exact_unpack};
import package::math::exactFunctions::rng_exact_neg_log;

// 1 / x for a positive x, rounded down to 30 bits, by long division in steps of 8 bits.
// For 0 it is 2^169, which takes every value to the largest f32.
fn rng_exact_reciprocal(x: f32) -> vec2i {
  let a = rng_exact_unpack(x);
  let divisor = max(u32(a.x) >> 6, 1u);
  var rest = 1u << 21;
  var quotient = 0u;
  for (var i = 0; i < 4; i++) {
    quotient = quotient * 256 + rest * 256 / divisor;
    rest = rest * 256 % divisor;
  }
  return select(vec2i(i32(quotient), 1 - a.y), vec2i(0x20000000, 170), a.x == 0);
}

// The inverse CDF of exponential.wgsl, with the same bits on every device. `mean` is 1 / rate.
fn rng_exact_exponential_from(word: u32, mean: vec2i) -> f32 {
  let n = rng_exact_neg_log(word);
  return rng_exact_round(vec2i(rng_exact_mul(n.x, mean.x), n.y + mean.y));
}

fn rng_exact_exponential(rng: ptr<function, Rng>, rate: f32) -> f32 {
  return rng_exact_exponential_from(rng_u32(rng), rng_exact_reciprocal(rate));
}
