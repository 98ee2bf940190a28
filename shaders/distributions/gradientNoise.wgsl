// Gradient noise, from -1 to 1, with its gradient and a curl that has no divergence. The last four
// arguments are the options of `gradientNoise`, whose `shaderArguments` has them ready:
//   seed       as from seedWords
//   octaves    1 to 16
//   frequency  cells of the first octave in one unit of position, 2^-20 to 2^16
//   period     in units of position, or 0 for none. period * frequency must be whole, from 1 to 65536
// Each `_at` form is at cell + fraction, and keeps all its detail however large the cell is.
// The others need p and p * frequency to be between -2^31 and 2^31, and round that product to an f32.
import package::noise::bases::gradient::{rng_perlin2, rng_perlin3};
import package::noise::lattice::{RngOctave, rng_noise_key, rng_noise_axis_at, rng_noise_axis_near, rng_noise_start, rng_noise_shift, rng_noise_next, rng_noise_other};
import package::noise::sum::{RngNoiseSum, rng_noise_add, rng_noise_height, rng_noise_rates};
// Written by `npx vitest run test/noise/includes.test.js --update`, from src/noise/shader.ts.

fn rng_perlin2_sum(first: RngOctave) -> RngNoiseSum {
  var at = first;
  var sum = RngNoiseSum();
  loop {
    at = rng_noise_shift(at);
    sum = rng_noise_add(sum, rng_perlin2(at), at.index);
    at = rng_noise_next(at);
    continuing { break if at.index == at.count; }
  }
  return sum;
}

fn rng_perlin2_value(at: RngOctave) -> f32 {
  return rng_noise_height(rng_perlin2_sum(at).value, at, 222u);
}

fn rng_perlin2_gradient(at: RngOctave) -> vec2f {
  return rng_noise_rates(rng_perlin2_sum(at).slope, at, 222u).xy;
}

fn rng_perlin2_curl(at: RngOctave) -> vec2f {
  let a = rng_perlin2_sum(at).slope;
  return rng_noise_rates(vec4f(a.y, -a.x, 0, 0), at, 222u).xy;
}

fn rng_gradient_noise2_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> f32 {
  return rng_perlin2_value(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_gradient_noise2(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> f32 {
  return rng_perlin2_value(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_near(p.x, frequency, period.x), rng_noise_axis_near(p.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_gradient_noise2_gradient_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  return rng_perlin2_gradient(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_gradient_noise2_gradient(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  return rng_perlin2_gradient(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_near(p.x, frequency, period.x), rng_noise_axis_near(p.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_gradient_noise2_curl_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  return rng_perlin2_curl(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_gradient_noise2_curl(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  return rng_perlin2_curl(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_near(p.x, frequency, period.x), rng_noise_axis_near(p.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_perlin3_sum(first: RngOctave) -> RngNoiseSum {
  var at = first;
  var sum = RngNoiseSum();
  loop {
    at = rng_noise_shift(at);
    sum = rng_noise_add(sum, rng_perlin3(at), at.index);
    at = rng_noise_next(at);
    continuing { break if at.index == at.count; }
  }
  return sum;
}

fn rng_perlin3_value(at: RngOctave) -> f32 {
  return rng_noise_height(rng_perlin3_sum(at).value, at, 222u);
}

fn rng_perlin3_gradient(at: RngOctave) -> vec3f {
  return rng_noise_rates(rng_perlin3_sum(at).slope, at, 222u).xyz;
}

fn rng_perlin3_curl(at: RngOctave) -> vec3f {
  var a = vec4f();
  var b = vec4f();
  var c = vec4f();
  var copy = 0u;
  loop {
    a = b;
    b = c;
    c = rng_perlin3_sum(rng_noise_other(at, copy)).slope;
    copy += 1u;
    continuing { break if copy == 3u; }
  }
  return rng_noise_rates(vec4f(c.y - b.z, a.z - c.x, b.x - a.y, 0), at, 222u).xyz;
}

fn rng_gradient_noise3_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> f32 {
  return rng_perlin3_value(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), rng_noise_axis_at(cell.z, fraction.z, frequency, period.z), vec3u()));
}

fn rng_gradient_noise3(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> f32 {
  return rng_perlin3_value(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_near(p.x, frequency, period.x), rng_noise_axis_near(p.y, frequency, period.y), rng_noise_axis_near(p.z, frequency, period.z), vec3u()));
}

fn rng_gradient_noise3_gradient_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  return rng_perlin3_gradient(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), rng_noise_axis_at(cell.z, fraction.z, frequency, period.z), vec3u()));
}

fn rng_gradient_noise3_gradient(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  return rng_perlin3_gradient(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_near(p.x, frequency, period.x), rng_noise_axis_near(p.y, frequency, period.y), rng_noise_axis_near(p.z, frequency, period.z), vec3u()));
}

fn rng_gradient_noise3_curl_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  return rng_perlin3_curl(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), rng_noise_axis_at(cell.z, fraction.z, frequency, period.z), vec3u()));
}

fn rng_gradient_noise3_curl(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  return rng_perlin3_curl(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_near(p.x, frequency, period.x), rng_noise_axis_near(p.y, frequency, period.y), rng_noise_axis_near(p.z, frequency, period.z), vec3u()));
}
