// Adds up the octaves of a basis in floats. `unit` is the basis's value that stands for 1.
import package::noise::lattice::RngOctave;

// A value and its derivatives by cell: one octave's, or a sum of them.
struct RngNoiseSum {
  value: f32,
  slope: vec4f,
}

// An octave has half the height and twice the frequency of the last, so their slopes weigh the same.
fn rng_noise_add(sum: RngNoiseSum, octave: RngNoiseSum, index: u32) -> RngNoiseSum {
  return RngNoiseSum(sum.value + bitcast<f32>((127u - index) << 23u) * octave.value, sum.slope + octave.slope);
}

// The octaves' weights add up to 2 - 2^(1 - count).
fn rng_noise_norm(at: RngOctave, unit: u32) -> f32 {
  let whole = f32(1u << (at.count & 31u));
  return whole / (f32(2u * unit) * (whole - 1.0));
}

fn rng_noise_height(value: f32, at: RngOctave, unit: u32) -> f32 {
  return value * rng_noise_norm(at, unit);
}

// Sums of slopes, as derivatives by position.
fn rng_noise_rates(slope: vec4f, at: RngOctave, unit: u32) -> vec4f {
  return slope * (rng_noise_norm(at, unit) * at.frequency);
}
