// Moves a run of values into a texture. The host declares `rng_texture`, `rng_texel` (which drops z
// for a 2D texture), RNG_BITS (the width of a channel) and RNG_RANGES.
import package::math::half::{rng_half_level, rng_half_value};

// For each channel: a value from `start` up is stored as a level of a narrow format from `low` to `high`.
struct RngTexelRange {
  start: vec4f,
  low: vec4i,
  high: vec4i,
}

struct RngTextureJob {
  size: vec2u,
  first: u32,
  count: u32,
  channels: u32,
  range_count: u32,
  // In rising order. The first one's start is not read.
  ranges: array<RngTexelRange, RNG_RANGES>,
}

@group(0) @binding(0) var<uniform> rng_job: RngTextureJob;
@group(0) @binding(1) var<storage, read> rng_values: array<f32>;

// The levels of a texel's values, each clamped to the range that its value is in.
fn rng_texel_levels(texel: vec4f, levels: vec4i) -> vec4i {
  var kept = clamp(levels, rng_job.ranges[0].low, rng_job.ranges[0].high);
  for (var i = 1u; i < rng_job.range_count; i++) {
    let range = rng_job.ranges[i];
    kept = select(kept, clamp(levels, range.low, range.high), texel >= range.start);
  }
  return kept;
}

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
    texel = vec4f(rng_texel_levels(texel, vec4i(saturate(texel) * 256.0))) / 255.0;
  } else if (RNG_BITS == 16) {
    let nearest = vec4i(rng_half_level(texel.x), rng_half_level(texel.y), rng_half_level(texel.z), rng_half_level(texel.w));
    let kept = rng_texel_levels(texel, nearest);
    texel = vec4f(rng_half_value(kept.x), rng_half_value(kept.y), rng_half_value(kept.z), rng_half_value(kept.w));
  }
  let index = rng_job.first + id.x;
  let row = index / rng_job.size.x;
  textureStore(rng_texture, rng_texel(vec3u(index % rng_job.size.x, row % rng_job.size.y, row / rng_job.size.y)), texel);
}
