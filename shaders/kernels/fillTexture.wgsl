// Moves a run of values into a texture. The host declares `rng_texture`, `rng_texel` (which drops z
// for a 2D texture) and RNG_BITS (the width of a channel).
struct RngTextureJob {
  size: vec2u,
  first: u32,
  count: u32,
  channels: u32,
  // The least and the greatest value of a narrow format that each channel may have.
  low: vec4f,
  high: vec4f,
}

@group(0) @binding(0) var<uniform> rng_job: RngTextureJob;
@group(0) @binding(1) var<storage, read> rng_values: array<f32>;

// Each channel is first made a value that its format holds exactly, since devices round differently.
@compute @workgroup_size(128)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= rng_job.count) { return; }
  // No loop that stores to texel[i]: Direct3D's FXC cannot compile one.
  let at = id.x * rng_job.channels;
  var texel = vec4f(rng_values[at], 0.0, 0.0, 0.0);
  if (rng_job.channels > 1u) { texel.y = rng_values[at + 1u]; }
  if (rng_job.channels > 2u) { texel.z = rng_values[at + 2u]; }
  if (rng_job.channels > 3u) { texel.w = rng_values[at + 3u]; }
  if (RNG_BITS == 8) {
    texel = clamp(floor(saturate(texel) * 256.0) / 255.0, rng_job.low, rng_job.high);
  } else if (RNG_BITS == 16) {
    let cut = bitcast<vec4f>(bitcast<vec4u>(texel) & vec4u(0xffffe000u));
    // A device may flush a subnormal f16, so one is stored only where 0 is out of range.
    let subnormal = trunc(clamp(texel, vec4f(-1.0), vec4f(1.0)) * 0x1p24f) * 0x1p-24f;
    let small = select(vec4f(), subnormal, rng_job.low * rng_job.high > vec4f());
    texel = clamp(select(cut, small, abs(cut) < vec4f(0x1p-14f)), rng_job.low, rng_job.high);
  }
  let index = rng_job.first + id.x;
  let row = index / rng_job.size.x;
  textureStore(rng_texture, rng_texel(vec3u(index % rng_job.size.x, row % rng_job.size.y, row / rng_job.size.y)), texel);
}
