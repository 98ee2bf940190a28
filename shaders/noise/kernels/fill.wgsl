// Fills a region with noise, one sample an invocation. The host declares `rng_sample`, which gives
// the texel at an index along each axis, and `rng_store`.
import package::math::wide::{rng_add64, rng_scale};

// Coordinates here are (whole part, high word of the fraction, low word of the fraction). Only a plain noise
// has its key, octaves, frequency and period here.
struct RngNoiseJob {
  key: vec4u,
  x: vec3u,
  octaves: u32,
  y: vec3u,
  frequency: f32,
  z: vec3u,
  first: u32,
  spacing: vec3u,
  count: u32,
  w: vec3u,
  width: u32,
  // A texture's first texel, or a buffer's first word and its stride in words.
  place: vec3u,
  height: u32,
  period: vec4u,
}

@group(0) @binding(0) var<uniform> rng_job: RngNoiseJob;

// Nothing in origin + index * spacing rounds, so a sample is the same whichever region it is in.
fn rng_sample_place(origin: vec3u, index: u32) -> vec2u {
  let travel = rng_scale(rng_job.spacing.yz, index);
  let carry = u32(origin.z + travel.z < origin.z);
  let start = rng_add64(origin.yx, vec2u(carry, index * rng_job.spacing.x));
  return rng_add64(start, travel.yx);
}

// A texel that the format holds exactly, since devices round differently.
fn rng_half_texel(texel: vec4f) -> vec4f {
  let cut = clamp(bitcast<vec4f>(bitcast<vec4u>(texel) & vec4u(0xffffe000u)), vec4f(-65504.0), vec4f(65504.0));
  return select(cut, vec4f(), abs(cut) < vec4f(0x1p-14f));
}

fn rng_byte_texel(texel: vec4f) -> vec4f {
  return min(floor(texel * 128.0) + 128.0, vec4f(255.0)) / 255.0;
}

@compute @workgroup_size(128)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= rng_job.count) { return; }
  let index = rng_job.first + id.x;
  let row = index / rng_job.width;
  let slice = row / rng_job.height;
  let at = vec3u(index - row * rng_job.width, row - slice * rng_job.height, slice);
  rng_store(id.x, at, rng_sample(vec4u(at, 0u)));
}
