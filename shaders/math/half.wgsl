// Rounding to f16, in integers: devices round in different directions, and may flush subnormals.
// A "level" numbers the finite halves in order: it is the bits of the magnitude, with the sign.

const RNG_HALF_TOP = 0x7bff;

// The level of the half nearest to x, with ties to even. Past 65504 it is that of 65504.
fn rng_half_level(x: f32) -> i32 {
  let bits = bitcast<u32>(x);
  let exponent = (bits >> 23u) & 255u;
  // Below 2^-14 the halves are evenly spaced, so each lower exponent drops one more bit.
  let shift = min(126u - min(exponent, 113u), 25u);
  let scaled = ((max(exponent, 113u) - 113u) << 23u) + (bits & 0x7fffffu) + 0x800000u;
  let odd = (scaled >> (shift & 31u)) & 1u;
  let size = (scaled + (1u << ((shift - 1u) & 31u)) - 1u + odd) >> (shift & 31u);
  let level = min(i32(size), RNG_HALF_TOP);
  return select(level, -level, bits >= 0x80000000u);
}

// A level's half as an f32, in which even a subnormal half is normal.
fn rng_half_value(level: i32) -> f32 {
  let size = abs(level);
  let value = select(bitcast<f32>((size << 13u) + 0x38000000), f32(size) * 0x1p-24f, size < 0x400);
  return select(value, -value, level < 0);
}
