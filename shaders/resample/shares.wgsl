// Weights as 64-bit integer shares, each (low, high), whose sums have the same bits in any order.
// Weights are read as bits, since a GPU may make anything of a NaN, an infinity or a subnormal.
// `logs` tells whether they are log-weights.
import package::math::exactDecay::rng_exact_weight;
import package::math::rank::{rng_log_is_finite, rng_log_rank, rng_log_unrank};
import package::math::wide::{rng_add64, rng_mul_high, rng_scale};

// mantissa * 2^(exponent - 31). The mantissa is 0, or has its highest bit set.
struct RngWeight {
  mantissa: u32,
  exponent: i32,
}

fn rng_weight_is_bad(bits: u32, logs: bool) -> bool {
  return select((bits >= 0x7f800000u) & (bits != 0x80000000u), !rng_log_is_finite(bits) & (bits != 0xff800000u), logs);
}

// It rises with the weight, and is 0 for one that is 0 or bad.
fn rng_weight_rank(bits: u32, logs: bool) -> u32 {
  if (logs) {
    return select(0u, rng_log_rank(bits), rng_log_is_finite(bits));
  }
  return select(0u, bits, bits < 0x7f800000u);
}

// `top` is the largest rank of its row. The largest of some log-weights gives 1.
fn rng_weight(bits: u32, top: u32, logs: bool) -> RngWeight {
  if (logs) {
    let finite = rng_log_is_finite(bits);
    let raised = rng_exact_weight(bitcast<f32>(select(0u, bits, finite)), rng_log_unrank(top));
    let word = bitcast<u32>(raised);
    return RngWeight(select(0u, (word << 8u) | 0x80000000u, finite & (word > 0u)), i32(word >> 23u) - 127);
  }
  let good = rng_weight_rank(bits, false);
  if (good >= 0x800000u) {
    return RngWeight((good << 8u) | 0x80000000u, i32(good >> 23u) - 127);
  }
  let zeros = countLeadingZeros(good);
  return RngWeight(good << (zeros & 31u), -118 - i32(zeros));
}

// The exponent of the largest weight of a row.
fn rng_top_exponent(top: u32, logs: bool) -> i32 {
  return select(rng_weight(top, top, false).exponent, 0, logs);
}

// The bits that the sum of so many shares needs, above those of one.
fn rng_headroom(count: u32) -> i32 {
  return 32 - i32(countLeadingZeros(count - 1u));
}

fn rng_shift64(x: vec2u, by: u32) -> vec2u {
  let high = x.y >> (by & 31u);
  let low = (x.x >> (by & 31u)) | ((x.y << 1u) << (~by & 31u));
  return select(vec2u(low, high), vec2u(select(0u, high, 64u > by), 0u), by >= 32u);
}

// The weight in units of 2^(ceiling - 63), rounded down. `ceiling` is the top exponent plus the headroom.
fn rng_share(weight: RngWeight, ceiling: i32) -> vec2u {
  return rng_shift64(vec2u(0u, weight.mantissa), u32(ceiling - weight.exponent));
}

fn rng_less64(a: vec2u, b: vec2u) -> bool {
  return select(a.y < b.y, a.x < b.x, a.y == b.y);
}

// `whole` times the fraction (words.x * 2^32 + words.y) / 2^64, less up to 3. It is below `whole`.
fn rng_portion(whole: vec2u, words: vec2u) -> vec2u {
  return rng_add64(rng_scale(words, whole.y).yx, vec2u(rng_mul_high(words.x, whole.x), 0u));
}
