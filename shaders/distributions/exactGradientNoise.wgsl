// gradientNoise.wgsl with the same bits on every device: the twin of `gradientNoise({ exact: true })`.
// It is the same field, to within 1e-5. Values are multiples of 2^-24.
import package::noise::exactNoise::{
  rng_exact_noise_curl2, rng_exact_noise_curl3, rng_exact_noise_gradient2,
  rng_exact_noise_gradient3, rng_exact_noise_value2, rng_exact_noise_value3,
};
import package::noise::lattice::{rng_noise_axis_at, rng_noise_key};

fn rng_exact_gradient_noise2_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> f32 {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  return rng_exact_noise_value2(rng_noise_key(seed), x, y, octaves);
}

fn rng_exact_gradient_noise2(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> f32 {
  return rng_exact_gradient_noise2_at(vec2i(), p, seed, octaves, frequency, period);
}

fn rng_exact_gradient_noise2_gradient_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  return rng_exact_noise_gradient2(rng_noise_key(seed), x, y, octaves, frequency);
}

fn rng_exact_gradient_noise2_gradient(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  return rng_exact_gradient_noise2_gradient_at(vec2i(), p, seed, octaves, frequency, period);
}

fn rng_exact_gradient_noise2_curl_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  return rng_exact_noise_curl2(rng_noise_key(seed), x, y, octaves, frequency);
}

fn rng_exact_gradient_noise2_curl(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  return rng_exact_gradient_noise2_curl_at(vec2i(), p, seed, octaves, frequency, period);
}

fn rng_exact_gradient_noise3_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> f32 {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  let z = rng_noise_axis_at(cell.z, fraction.z, frequency, period.z);
  return rng_exact_noise_value3(rng_noise_key(seed), x, y, z, octaves);
}

fn rng_exact_gradient_noise3(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> f32 {
  return rng_exact_gradient_noise3_at(vec3i(), p, seed, octaves, frequency, period);
}

fn rng_exact_gradient_noise3_gradient_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  let z = rng_noise_axis_at(cell.z, fraction.z, frequency, period.z);
  return rng_exact_noise_gradient3(rng_noise_key(seed), x, y, z, octaves, frequency);
}

fn rng_exact_gradient_noise3_gradient(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  return rng_exact_gradient_noise3_gradient_at(vec3i(), p, seed, octaves, frequency, period);
}

fn rng_exact_gradient_noise3_curl_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  let x = rng_noise_axis_at(cell.x, fraction.x, frequency, period.x);
  let y = rng_noise_axis_at(cell.y, fraction.y, frequency, period.y);
  let z = rng_noise_axis_at(cell.z, fraction.z, frequency, period.z);
  return rng_exact_noise_curl3(rng_noise_key(seed), x, y, z, octaves, frequency);
}

fn rng_exact_gradient_noise3_curl(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  return rng_exact_gradient_noise3_curl_at(vec3i(), p, seed, octaves, frequency, period);
}
