// Adds up the octaves of an exact basis with any weights. src/noise/parts/fractal.ts works out the constants.
import package::math::exact::{rng_exact_mul, rng_exact_round, rng_exact_unpack};
import package::noise::exactSum::RngExactNoiseSum;
import package::noise::field::RngFieldSample;
import package::noise::lattice::{RngOctave, rng_noise_axis};

// `frequency` holds an f32's bits.
fn rng_fractal_axis(position: vec2u, frequency: u32, period: u32) -> vec3u {
  return rng_noise_axis(position, bitcast<f32>(frequency), period);
}

// The same octave, at another place.
fn rng_fractal_move(at: RngOctave, x: vec3u, y: vec3u, z: vec3u, w: vec3u) -> RngOctave {
  return RngOctave(x, y, z, w, at.index, at.count, at.key, at.frequency);
}

// side * (2 |value| - one): a billow if side is 1, and a ridge if it is -1.
fn rng_fractal_fold(octave: RngExactNoiseSum, side: i32, one: i32) -> RngExactNoiseSum {
  let factor = select(2, -2, octave.value < 0) * side;
  return RngExactNoiseSum(octave.value * factor - side * one, octave.slope * factor);
}

// `weights` holds two fractions, for the value and for the slopes.
fn rng_fractal_add(sum: RngExactNoiseSum, octave: RngExactNoiseSum, weights: vec4u) -> RngExactNoiseSum {
  let weight = i32(weights.y);
  let slope = vec4i(
    rng_exact_mul(octave.slope.x, weight), rng_exact_mul(octave.slope.y, weight),
    rng_exact_mul(octave.slope.z, weight), rng_exact_mul(octave.slope.w, weight));
  return RngExactNoiseSum(sum.value + rng_exact_mul(octave.value, i32(weights.x)), sum.slope + slope);
}

fn rng_fractal_rate(slope: i32, scale: u32) -> f32 {
  let factor = rng_exact_unpack(bitcast<f32>(scale));
  return rng_exact_round(vec2i(rng_exact_mul(slope, factor.x), factor.y));
}

// The value counts units of 2^-27. `scales` holds the bits of an f32 for each axis's slope.
fn rng_fractal_sample(sum: RngExactNoiseSum, scales: vec4u) -> RngFieldSample {
  return RngFieldSample(rng_exact_round(vec2i(sum.value, 3)), vec4f(
    rng_fractal_rate(sum.slope.x, scales.x), rng_fractal_rate(sum.slope.y, scales.y),
    rng_fractal_rate(sum.slope.z, scales.z), rng_fractal_rate(sum.slope.w, scales.w)));
}
