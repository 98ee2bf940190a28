// Floating point made of integers, which every device computes alike. src/core/exactOption.ts says why.
// An i32 "fraction" counts units of 2^-30. A vec2i "number" (m, e) is the fraction m times 2^e, and
// is "normalised" when m is from 1/2 to just below 1.
import package::math::wide::rng_shift_right;

// a >> 15, by a route that is quick on software adapters too. Nothing rounds: the masked integer has
// 17 bits, and the sum is a multiple of 2^15 between 2^38 and 2^39.
fn rng_exact_high(a: i32) -> i32 {
  return bitcast<i32>(f32(a & -32768) + 0x1.8p38) - 0x52c00000;
}

// The product of fractions from -1 to 1. It is less than 2 units too low.
fn rng_exact_mul(x: i32, y: i32) -> i32 {
  let a = rng_exact_high(x);
  let b = rng_exact_high(y);
  return a * b + rng_exact_high(a * (y & 32767) + (x & 32767) * b);
}

// The f32 nearest to a >= 0, with ties to even. f32(a) alone may round either way.
fn rng_exact_float(a: i32) -> f32 {
  // The gap between f32s near a, at least 1: first as a float, and then from the low bits of its
  // sum with 2^23. It is a power of two up to 128, so neither sum here rounds.
  let unit = bitcast<f32>((bitcast<i32>(f32(max(a, 8388608) & -128)) & 0x7f800000) - 0xb800000);
  let gap = bitcast<i32>(unit + 8388608) & 255;
  return f32(a & -gap) + select(0, unit, (a & (gap - 1)) * 2 + min(a & gap, 1) > gap);
}

// A subnormal counts as 0, so it makes no difference whether the device has flushed it.
fn rng_exact_unpack(x: f32) -> vec2i {
  let bits = bitcast<i32>(x);
  let e = i32(rng_shift_right(u32(bits), 23u)) & 255;
  let m = select(0, (bits & 8388607) * 64 + 536870912, e > 0);
  return vec2i(select(m, -m, bits < 0), e - 126);
}

// Rounds to 24 bits. The fraction may be from 0 to 2, and zero stays zero.
fn rng_exact_normalise(a: vec2i) -> vec2i {
  return rng_exact_unpack(rng_exact_float(a.x)) + vec2i(0, a.y - 30);
}

// The nearest f32, for a fraction from -2 to 2. It is never a subnormal, -0 or infinite.
fn rng_exact_round(a: vec2i) -> f32 {
  // The exponent is held 64 too low until it has been limited, so that nothing overflows.
  let bits = min(bitcast<i32>(rng_exact_float(abs(a.x))) + (a.y - 94) * 8388608, 0x5f7fffff) + 536870912;
  // The mask is a u32, since Metal reads the least i32 as a 64-bit number.
  let sign_bit = bitcast<i32>(bitcast<u32>(a.x) & 0x80000000u);
  return bitcast<f32>(select(0, bits | sign_bit, (a.x != 0) & (bits >= 8388608)));
}

// The fraction of a when its exponent is raised to e, which is at least a.y.
fn rng_exact_align(a: vec2i, e: i32) -> i32 {
  return a.x >> min(u32(e - a.y), 31u);
}

// center + size * fraction, as an f32.
fn rng_exact_place(center: vec2i, size: vec2i, fraction: i32) -> f32 {
  let e = max(center.y, size.y);
  return rng_exact_round(vec2i(rng_exact_align(center, e) + rng_exact_mul(rng_exact_align(size, e), fraction), e));
}
