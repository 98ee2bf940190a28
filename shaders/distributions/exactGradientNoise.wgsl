// gradientNoise.wgsl with the same bits on every device: the twin of `gradientNoise({ exact: true })`.
// It is the same field, to within 1e-5. Values are multiples of 2^-24.
import package::noise::bases::exactGradient::{rng_exact_perlin2, rng_exact_perlin3};
import package::noise::exactSum::{RngExactNoiseSum, rng_exact_noise_add, rng_exact_noise_height, rng_exact_noise_rates};
import package::noise::lattice::{RngOctave, rng_noise_key, rng_noise_axis_at, rng_noise_start, rng_noise_shift, rng_noise_next, rng_noise_other};
// Written by `npx vitest run test/noise/includes.test.js --update`, from src/noise/shader.ts.

fn rng_exact_perlin2_sum(first: RngOctave) -> RngExactNoiseSum {
  var at = first;
  var sum = RngExactNoiseSum();
  loop {
    at = rng_noise_shift(at);
    sum = rng_exact_noise_add(sum, rng_exact_perlin2(at), at.index);
    at = rng_noise_next(at);
    continuing { break if at.index == at.count; }
  }
  return sum;
}

fn rng_exact_perlin2_value(at: RngOctave) -> f32 {
  return rng_exact_noise_height(rng_exact_perlin2_sum(at).value, at, 222u);
}

fn rng_exact_perlin2_gradient(at: RngOctave) -> vec2f {
  return rng_exact_noise_rates(rng_exact_perlin2_sum(at).slope, at, 222u).xy;
}

fn rng_exact_perlin2_curl(at: RngOctave) -> vec2f {
  let a = rng_exact_perlin2_sum(at).slope;
  return rng_exact_noise_rates(vec4i(a.y, -a.x, 0, 0), at, 222u).xy;
}

fn rng_exact_gradient_noise2_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> f32 {
  return rng_exact_perlin2_value(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_exact_gradient_noise2(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> f32 {
  return rng_exact_perlin2_value(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(0, p.x, frequency, period.x), rng_noise_axis_at(0, p.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_exact_gradient_noise2_gradient_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  return rng_exact_perlin2_gradient(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_exact_gradient_noise2_gradient(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  return rng_exact_perlin2_gradient(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(0, p.x, frequency, period.x), rng_noise_axis_at(0, p.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_exact_gradient_noise2_curl_at(cell: vec2i, fraction: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  return rng_exact_perlin2_curl(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_exact_gradient_noise2_curl(p: vec2f, seed: vec2u, octaves: u32, frequency: f32, period: vec2u) -> vec2f {
  return rng_exact_perlin2_curl(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(0, p.x, frequency, period.x), rng_noise_axis_at(0, p.y, frequency, period.y), vec3u(), vec3u()));
}

fn rng_exact_perlin3_sum(first: RngOctave) -> RngExactNoiseSum {
  var at = first;
  var sum = RngExactNoiseSum();
  loop {
    at = rng_noise_shift(at);
    sum = rng_exact_noise_add(sum, rng_exact_perlin3(at), at.index);
    at = rng_noise_next(at);
    continuing { break if at.index == at.count; }
  }
  return sum;
}

fn rng_exact_perlin3_value(at: RngOctave) -> f32 {
  return rng_exact_noise_height(rng_exact_perlin3_sum(at).value, at, 222u);
}

fn rng_exact_perlin3_gradient(at: RngOctave) -> vec3f {
  return rng_exact_noise_rates(rng_exact_perlin3_sum(at).slope, at, 222u).xyz;
}

fn rng_exact_perlin3_curl(at: RngOctave) -> vec3f {
  var a = vec4i();
  var b = vec4i();
  var c = vec4i();
  var copy = 0u;
  loop {
    a = b;
    b = c;
    c = rng_exact_perlin3_sum(rng_noise_other(at, copy)).slope;
    copy += 1u;
    continuing { break if copy == 3u; }
  }
  return rng_exact_noise_rates(vec4i(c.y - b.z, a.z - c.x, b.x - a.y, 0), at, 222u).xyz;
}

fn rng_exact_gradient_noise3_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> f32 {
  return rng_exact_perlin3_value(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), rng_noise_axis_at(cell.z, fraction.z, frequency, period.z), vec3u()));
}

fn rng_exact_gradient_noise3(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> f32 {
  return rng_exact_perlin3_value(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(0, p.x, frequency, period.x), rng_noise_axis_at(0, p.y, frequency, period.y), rng_noise_axis_at(0, p.z, frequency, period.z), vec3u()));
}

fn rng_exact_gradient_noise3_gradient_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  return rng_exact_perlin3_gradient(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), rng_noise_axis_at(cell.z, fraction.z, frequency, period.z), vec3u()));
}

fn rng_exact_gradient_noise3_gradient(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  return rng_exact_perlin3_gradient(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(0, p.x, frequency, period.x), rng_noise_axis_at(0, p.y, frequency, period.y), rng_noise_axis_at(0, p.z, frequency, period.z), vec3u()));
}

fn rng_exact_gradient_noise3_curl_at(cell: vec3i, fraction: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  return rng_exact_perlin3_curl(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(cell.x, fraction.x, frequency, period.x), rng_noise_axis_at(cell.y, fraction.y, frequency, period.y), rng_noise_axis_at(cell.z, fraction.z, frequency, period.z), vec3u()));
}

fn rng_exact_gradient_noise3_curl(p: vec3f, seed: vec2u, octaves: u32, frequency: f32, period: vec3u) -> vec3f {
  return rng_exact_perlin3_curl(rng_noise_start(rng_noise_key(seed), octaves, frequency, rng_noise_axis_at(0, p.x, frequency, period.x), rng_noise_axis_at(0, p.y, frequency, period.y), rng_noise_axis_at(0, p.z, frequency, period.z), vec3u()));
}
