// Keeps parameters and results inside what an f32 can hold.
import package::math::exp::{rng_exp, rng_expm1_near_zero};

// x held from low to high, which are not negative. A NaN gives low, hence the work on bits.
fn rng_hold(x: f32, low: f32, high: f32) -> f32 {
  let bits = select(bitcast<u32>(x), 0u, bitcast<u32>(x) > 0x7f800000u);
  return bitcast<f32>(clamp(bits, bitcast<u32>(low), bitcast<u32>(high)));
}

// factor * exp(power) * 2^twos, held from 2^-126 to the largest f32. Exponents are added as integers,
// so exp(power) alone may be far out of range. factor is from 1e-37 to 1e37.
fn rng_held_product(factor: f32, power: f32, twos: i32) -> f32 {
  let binary = clamp(power, -400.0, 400.0) * 1.44269504;
  let whole = round(binary);
  let bits = bitcast<i32>(factor + factor * rng_expm1_near_zero((binary - whole) * 0.693147181));
  let exponent = (bits >> 23u) + i32(whole) + twos;
  let result = (bits & 0x7fffff) | (exponent << 23u);
  return bitcast<f32>(select(select(result, 0x7f7fffff, exponent > 254), 0x800000, exponent < 1));
}

// scale * exp(x), held at the largest f32. A scale of 0 gives 0 for any x.
fn rng_scaled_exp(scale: f32, x: f32) -> f32 {
  let power = rng_exp(x);
  if (x >= -87.33 && x <= 88.72 && power <= 3.4e38 / max(scale, 1.0)) {
    return scale * power;
  }
  let split = frexp(max(abs(scale), 0x1p-126f));
  return select(sign(scale) * rng_held_product(split.fract, x, split.exp), 0.0, abs(scale) < 0x1p-126f);
}

// x / shape, for x within 23 of 0. By a shape of 1e-30 every law has reached its limit at 0.
fn rng_over_shape(x: f32, shape: f32) -> f32 {
  return x / select(shape, 1e-30, abs(shape) < 1e-30);
}
