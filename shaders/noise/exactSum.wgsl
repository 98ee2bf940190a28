// Adds up the octaves of a basis in integers. `unit` is the basis's value that stands for 1: 128 to 444.
import package::math::exact::{rng_exact_mul, rng_exact_round, rng_exact_unpack};
import package::noise::lattice::RngOctave;

// One octave's value, up to 444 in units of 2^-20, and its derivatives by cell, up to 1400 in units of
// 2^-18. So they are "fractions" as exact.wgsl has them. In a sum, slopes count units of 2^-15.
struct RngExactNoiseSum {
  value: i32,
  slope: vec4i,
}

fn rng_exact_noise_add(sum: RngExactNoiseSum, octave: RngExactNoiseSum, index: u32) -> RngExactNoiseSum {
  return RngExactNoiseSum(sum.value + (octave.value >> (index & 31u)), sum.slope + (octave.slope >> vec4u(3u)));
}

// 128 times rng_noise_norm, as a fraction. `last` is 2^36 / unit, rounded down.
fn rng_exact_noise_norm(at: RngOctave, unit: u32) -> i32 {
  let last = 0x80000000u / unit * 32u + 0x80000000u % unit * 32u / unit;
  return i32(last + last / ((1u << (at.count & 31u)) - 1u));
}

// A multiple of 2^-24, which an f32 holds exactly from -1 to 1. A distance above 1 is cut to one of 2^-22.
fn rng_exact_noise_height(value: i32, at: RngOctave, unit: u32) -> f32 {
  let height = rng_exact_mul(value, rng_exact_noise_norm(at, unit) >> 3u);
  return f32(select(height, height & -4, height > 0x1000000)) * 0x1p-24f;
}

// Sums of slopes, as derivatives by position.
fn rng_exact_noise_rates(slope: vec4i, at: RngOctave, unit: u32) -> vec4f {
  let frequency = rng_exact_unpack(at.frequency);
  let m = rng_exact_mul(rng_exact_noise_norm(at, unit), frequency.x);
  let e = frequency.y + 8;
  return vec4f(
    rng_exact_round(vec2i(rng_exact_mul(slope.x, m), e)), rng_exact_round(vec2i(rng_exact_mul(slope.y, m), e)),
    rng_exact_round(vec2i(rng_exact_mul(slope.z, m), e)), rng_exact_round(vec2i(rng_exact_mul(slope.w, m), e)),
  );
}
