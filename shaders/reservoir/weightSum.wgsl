// A running sum of weights with a mantissa of 56 bits. An f32 stops growing after 2^24 equal weights,
// and a compiler that reassociates undoes Kahan's remedy, so the work is done in integers.
import package::math::wide::{rng_add64, rng_mul_high};

struct RngWeightAdded {
  sum: f32,
  rest: u32,
  taken: bool,
}

// The bits of x: 0 if it is negative, NaN or subnormal, and the largest f32's if it is infinite.
fn rng_weight_bits(x: f32) -> u32 {
  let bits = bitcast<u32>(x);
  return select(0u, min(bits, 0x7f7fffffu), bits - 0x800000u <= 0x7f000000u);
}

// The mantissa of an f32 and 32 more bits, as (low, high), shifted to suit an exponent no lower.
fn rng_weight_align(bits: u32, rest: u32, exponent: u32) -> vec2u {
  let high = (bits & 0x7fffffu) | min(bits, 0x800000u);
  let gap = min(exponent - (bits >> 23u), 63u);
  let moved = high >> (gap & 31u);
  let low = (rest >> (gap & 31u)) | ((high << 1u) << (~gap & 31u));
  return select(vec2u(low, moved), vec2u(moved, 0u), gap > 31u);
}

// Whether (word + 1/2) / 2^32 is under part / whole. Both are under 2^57, and 32 bits of whole count.
fn rng_weight_takes(word: u32, part: vec2u, whole: vec2u) -> bool {
  let top = (whole.y << 7u) | (whole.x >> 25u);
  let drawn = rng_add64(vec2u(word * top, rng_mul_high(word, top)), vec2u(top >> 1u, 0u));
  let bound = vec2u(part.x << 7u, (part.y << 7u) | (part.x >> 25u));
  return select(drawn.y < bound.y, drawn.x < bound.x, drawn.y == bound.y);
}

// Adds a weight, and takes it with the chance weight / the new sum.
fn rng_weight_add(word: u32, sum: f32, rest: u32, weight: f32) -> RngWeightAdded {
  let bits = vec2u(bitcast<u32>(sum), rng_weight_bits(weight));
  let exponent = max(bits.x, bits.y) >> 23u;
  let part = rng_weight_align(bits.y, 0u, exponent);
  let whole = rng_add64(rng_weight_align(bits.x, rest, exponent), part);
  let halved = vec2u((whole.x >> 1u) | (whole.y << 31u), whole.y >> 1u);
  let carried = whole.y > 0xffffffu;
  let mantissa = select(whole, halved, carried);
  let total = ((exponent + u32(carried)) << 23u) | (mantissa.y & 0x7fffffu);
  return RngWeightAdded(bitcast<f32>(min(total, 0x7f7fffffu)), mantissa.x, rng_weight_takes(word, part, whole));
}

// a * b / c, or 0 if any counts as 0. Exponents are added as integers, so no step can overflow.
fn rng_weight_ratio(a: f32, b: f32, c: f32) -> f32 {
  let bits = vec3u(rng_weight_bits(a), rng_weight_bits(b), rng_weight_bits(c));
  let mantissas = bitcast<vec3f>((bits & vec3u(0x7fffffu)) | vec3u(0x3f800000u));
  let quotient = bitcast<u32>(mantissas.x * mantissas.y / mantissas.z);
  let exponents = vec3i(bits >> vec3u(23u));
  let exponent = i32(quotient >> 23u) + exponents.x + exponents.y - exponents.z - 127;
  let result = select((u32(exponent) << 23u) | (quotient & 0x7fffffu), 0x7f7fffffu, exponent > 254);
  return bitcast<f32>(select(result, 0u, (exponent < 1) | any(bits == vec3u())));
}
