// Reads weights as bits, since a GPU may flush subnormals and make anything of a NaN.
import package::kernels::aliasWork::{RngAliasScale, rng_alias_job};
import package::math::wide::rng_add64;

@group(0) @binding(2) var<storage, read> rng_alias_weights: array<u32>;

// Where the bits of a run's first weight are.
fn rng_alias_run_start(run: u32) -> u32 {
  return rng_alias_job.first + (run - rng_alias_job.start) * RNG_RUN * rng_alias_job.stride;
}

// The weight as a float with no sign and a 9-bit exponent whose bias is 199, so that subnormals
// are normal. It is 0 for zero and for a negative, infinite or NaN weight.
fn rng_alias_key(bits: u32) -> u32 {
  let subnormal = bitcast<u32>(f32(bitcast<i32>(bits))) - (77u << 23u);
  let key = select(bits + (72u << 23u), subnormal, bits < 0x800000u);
  return select(0u, key, bits - 1u < 0x7f7fffffu);
}

// The weight in units of 2^-38 of a bin, rounded up, as (low, high).
fn rng_alias_share(bits: u32, scale: RngAliasScale) -> vec2u {
  let key = rng_alias_key(bits);
  // 24 bits by 40. The top 16 of each give most of the high word. What the others add to it is a
  // whole number below 2^17 once the low word is taken off, so floats find it however they round.
  let mantissa = (key & 0x7fffffu) | 0x800000u;
  let low = mantissa * scale.low;
  let others = f32(i32(mantissa)) * scale.parts.x + f32(i32(key & 0xffu)) * scale.parts.y;
  let low_less_half = f32(bitcast<i32>(low ^ 0x80000000u)) * 0x1p-32f;
  // This converts without the range checks of i32().
  let added = bitcast<u32>(trunc(others - low_less_half) + 0x1p23f) & 0x7fffffu;
  let high = (mantissa >> 8u) * scale.top + added;

  // WGSL takes a shift modulo 32, but not every compiler does.
  let shift = scale.shift - (key >> 23u);
  let within = shift & 31u;
  let upper = high >> within;
  let lower = (low >> within) | ((high + high) << (~shift & 31u));
  let whole = select(vec2u(select(0u, upper, shift < 64u), 0u), vec2u(lower, upper), shift < 32u);
  return select(vec2u(0u, scale.base), rng_add64(whole, vec2u(1u, 0u)), key != 0u);
}
