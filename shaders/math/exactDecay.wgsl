// The exponential that turns log-weights into weights, with the same bits on every device.
// scripts/exact-polynomials.js makes the coefficients.
import package::math::exact::{rng_exact_high, rng_exact_round};
import package::math::exactFunctions::rng_exact_step;
import package::math::wide::rng_mul_high;

// exp(-d / 2^24), and 0 where that would be a subnormal.
fn rng_exact_decay(d: u32) -> f32 {
  // The halvings, in units of 2^-23 and then 7 bits more. The factor is log2(e) / 2.
  let halvings = rng_mul_high(d, 0xb8aa3b29u);
  let x = i32(((halvings & 0x7fffffu) << 7u) | ((d * 0xb8aa3b29u) >> 25u)) - 536870912;
  var p = vec2i(117391, 0);
  p = rng_exact_step(p, x, -1017428);
  p = rng_exact_step(p, x, 7302511);
  p = rng_exact_step(p, x, -42140866);
  p = rng_exact_step(p, x, 182392007);
  p = rng_exact_step(p, x, -526272103);
  p = rng_exact_step(p, x, 759250125);
  return rng_exact_round(vec2i(p.x + rng_exact_high(p.y), -i32(min(halvings >> 23u, 128u))));
}

// x * 2^24, rounded towards 0, modulo 2^32.
fn rng_exact_fixed(x: f32) -> u32 {
  let bits = bitcast<u32>(x);
  let mantissa = (bits & 0x7fffffu) | 0x800000u;
  let up = i32((bits >> 23u) & 255u) - 126;
  let shifted = select(mantissa >> (u32(-up) & 31u), mantissa << (u32(up) & 31u), up > 0);
  let size = select(0u, shifted, abs(up) < 32);
  return select(size, 0u - size, bits >= 0x80000000u);
}

// exp(x - top) for finite x <= top, and 0 below 1.2e-38. It is 1 at `top`. Relative error below 2e-7.
fn rng_exact_weight(x: f32, top: f32) -> f32 {
  // However this rounds, it keeps every x that has a weight, and none that is 256 below `top`.
  let least = top - select(0.0, 96.0, abs(top) < 0x1p31f);
  return select(0.0, rng_exact_decay(rng_exact_fixed(top) - rng_exact_fixed(x)), x >= least);
}
