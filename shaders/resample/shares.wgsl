// Weights as 64-bit integer shares, each (low, high), whose sums have the same bits in any order.
// Weights are read as bits, since a GPU may make anything of a NaN, an infinity or a subnormal, and
// every float operation that counts is exact. `logs` tells whether they are log-weights.
import package::math::rank::{rng_log_is_finite, rng_log_rank, rng_log_unrank};
import package::math::wide::{rng_add64, rng_mul_high, rng_scale, rng_shift_right};

// What the weights of a row are measured against.
struct RngScale {
  // The largest weight's wide exponent, in place. Of logs, the largest as `rng_log_fixed` gives it.
  top: u32,
  // What is taken from logs first. It is exact for all that are near enough to the top to count.
  base: f32,
  // The high word of the share of a weight of 1.
  unit: f32,
}

fn rng_weight_is_bad(bits: u32, logs: bool) -> bool {
  if (logs) {
    return !rng_log_is_finite(bits) & (bits != 0xff800000u);
  }
  return (bits >= 0x7f800000u) & (bits != 0x80000000u);
}

// It rises with the weight, and is 0 for one that is 0 or bad.
fn rng_weight_rank(bits: u32, logs: bool) -> u32 {
  if (logs) {
    return select(0u, rng_log_rank(bits), rng_log_is_finite(bits));
  }
  return select(0u, bits, bits < 0x7f800000u);
}

// A positive float with a 9-bit exponent, biased by 151, so that none is subnormal.
fn rng_widened(bits: u32) -> u32 {
  return select(bits + (24u << 23u), bitcast<u32>(f32(i32(bits))) - (125u << 23u), bits < 0x800000u);
}

// x - base in units of 2^-23. Halves cannot overflow.
fn rng_log_fixed(x: f32, base: f32) -> u32 {
  return u32(i32(max(0.5 * x - 0.5 * base, -100.0) * 0x1p24f));
}

// The bits that the sum of so many shares needs, above those of one.
fn rng_headroom(count: u32) -> u32 {
  return 32u - countLeadingZeros(count - 1u);
}

// `top` is the largest rank of `count` weights.
fn rng_scale_of(top: u32, count: u32, logs: bool) -> RngScale {
  let unit = bitcast<f32>((158u - rng_headroom(count)) << 23u);
  if (logs) {
    let largest = rng_log_unrank(top);
    let base = select(0.0, largest, abs(largest) >= 128.0);
    return RngScale(rng_log_fixed(largest, base), base, unit);
  }
  return RngScale(rng_widened(top) & 0xff800000u, 0.0, unit);
}

// The bits of exp(-d / 2^23), for d below 43 * 2^23. It is 1 at 0. Relative error below 6e-7.
// It is exp(rest) / 2^halvings. A polynomial, fitted by least squares, takes the first 7 bits of
// `rest`, and 1 + x + x^2 / 2 the others, so that each product fits 32 bits.
fn rng_short_decay(d: u32) -> u32 {
  let halvings = rng_shift_right(rng_shift_right(d + 4095u, 12u) * 47275u + 0x3ffffffu, 26u);
  let rest = halvings * 5814540u - d;
  let high = rng_shift_right(rest, 16u);
  let low = rest & 0xffffu;
  var p = ((6u * high + 2553u) * high + 1406203u) * high + 536708635u;
  p = (p >> 6u) * high + 2147500681u;
  p = (p >> 8u) * high + 0x40000000u;
  p += (rng_shift_right(p, 15u) * (low + rng_shift_right(low * low, 24u))) >> 8u;
  return bitcast<u32>(f32((p + 128u) & 0xffffff00u)) - (halvings + 30u) * 0x800000u;
}

// The largest of a row gives from 1 up to 2. One that is bad, or far too small for a share, gives 0.
fn rng_weight(bits: u32, scale: RngScale, logs: bool) -> f32 {
  if (logs) {
    let finite = rng_log_is_finite(bits);
    let below = scale.top - rng_log_fixed(bitcast<f32>(select(0u, bits, finite)), scale.base);
    return bitcast<f32>(select(0u, rng_short_decay(below), finite & (below < (43u << 23u))));
  }
  let wide = rng_widened(bits);
  let counts = (bits - 1u < 0x7f7fffffu) & (wide + (64u << 23u) > scale.top);
  return bitcast<f32>(select(0u, wide - scale.top + (127u << 23u), counts));
}

fn rng_share(weight: f32, scale: RngScale) -> vec2u {
  let high = weight * scale.unit;
  return vec2u(u32((high - floor(high)) * 0x1p32f), u32(high));
}

fn rng_less64(a: vec2u, b: vec2u) -> bool {
  return select(a.y < b.y, a.x < b.x, a.y == b.y);
}

// For `by` up to 32.
fn rng_shift64(x: vec2u, by: u32) -> vec2u {
  let low = (x.x >> (by & 31u)) | ((x.y << 1u) << (~by & 31u));
  return select(vec2u(low, x.y >> (by & 31u)), vec2u(x.y, 0u), by == 32u);
}

// `whole` times the fraction (words.x * 2^32 + words.y) / 2^64, less up to 3. It is below `whole`.
fn rng_portion(whole: vec2u, words: vec2u) -> vec2u {
  return rng_add64(rng_scale(words, whole.y).yx, vec2u(rng_mul_high(words.x, whole.x), 0u));
}
