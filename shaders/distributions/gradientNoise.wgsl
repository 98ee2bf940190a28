// Gradient noise, from -1 to 1, with its gradient and a curl that has no divergence. The last four
// arguments are the options of `gradientNoise`, whose `shaderArguments` has them ready:
//   seed       as from seedWords
//   octaves    1 to 16
//   frequency  cells of the first octave in one unit of position, 2^-20 to 2^16
//   period     in units of position, or 0 for none. period * frequency must be whole, from 1 to 65536
// Each `_at` form is at cell + fraction, and keeps all its detail however large the cell is.
// The others need p and p * frequency to be between -2^31 and 2^31.
import package::noise::noise::{
  rng_noise_axis_near, rng_noise_curl2, rng_noise_curl3, rng_noise_gradient2,
  rng_noise_gradient3, rng_noise_value2, rng_noise_value3,
};
import package::noise::lattice::{rng_noise_axis_at, rng_noise_key};

fn rng_gradient_noise2_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> f32 {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  return rng_noise_value2(rng_noise_key(seed), x, y, octaves);
}

fn rng_gradient_noise2(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> f32 {
  let x = rng_noise_axis_near(p.x, frequency, period.x);
  let y = rng_noise_axis_near(p.y, frequency, period.y);
  return rng_noise_value2(rng_noise_key(seed), x, y, octaves);
}

fn rng_gradient_noise2_gradient_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  return rng_noise_gradient2(rng_noise_key(seed), x, y, octaves, frequency);
}

fn rng_gradient_noise2_gradient(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  let x = rng_noise_axis_near(p.x, frequency, period.x);
  let y = rng_noise_axis_near(p.y, frequency, period.y);
  return rng_noise_gradient2(rng_noise_key(seed), x, y, octaves, frequency);
}

fn rng_gradient_noise2_curl_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  return rng_noise_curl2(rng_noise_key(seed), x, y, octaves, frequency);
}

fn rng_gradient_noise2_curl(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  let x = rng_noise_axis_near(p.x, frequency, period.x);
  let y = rng_noise_axis_near(p.y, frequency, period.y);
  return rng_noise_curl2(rng_noise_key(seed), x, y, octaves, frequency);
}

fn rng_gradient_noise3_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> f32 {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  let z = rng_noise_axis_at(cell.z, fraction.z, frequency, period.z);
  return rng_noise_value3(rng_noise_key(seed), x, y, z, octaves);
}

fn rng_gradient_noise3(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> f32 {
  let x = rng_noise_axis_near(p.x, frequency, period.x);
  let y = rng_noise_axis_near(p.y, frequency, period.y);
  let z = rng_noise_axis_near(p.z, frequency, period.z);
  return rng_noise_value3(rng_noise_key(seed), x, y, z, octaves);
}

fn rng_gradient_noise3_gradient_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  let z = rng_noise_axis_at(cell.z, fraction.z, frequency, period.z);
  return rng_noise_gradient3(rng_noise_key(seed), x, y, z, octaves, frequency);
}

fn rng_gradient_noise3_gradient(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  let x = rng_noise_axis_near(p.x, frequency, period.x);
  let y = rng_noise_axis_near(p.y, frequency, period.y);
  let z = rng_noise_axis_near(p.z, frequency, period.z);
  return rng_noise_gradient3(rng_noise_key(seed), x, y, z, octaves, frequency);
}

fn rng_gradient_noise3_curl_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  let z = rng_noise_axis_at(cell.z, fraction.z, frequency, period.z);
  return rng_noise_curl3(rng_noise_key(seed), x, y, z, octaves, frequency);
}

fn rng_gradient_noise3_curl(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  let x = rng_noise_axis_near(p.x, frequency, period.x);
  let y = rng_noise_axis_near(p.y, frequency, period.y);
  let z = rng_noise_axis_near(p.z, frequency, period.z);
  return rng_noise_curl3(rng_noise_key(seed), x, y, z, octaves, frequency);
}
