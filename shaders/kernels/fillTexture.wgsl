// Moves a run of values into a texture. The host declares `rng_texture`, `rng_texel` (which drops z
// for a 2D texture) and RNG_BITS (the width of a channel).
import package::kernels::narrowing::{rng_input, rng_kept_levels, rng_values};
import package::math::half::{rng_half_level, rng_half_value};

struct RngNarrowJob {
  size: vec2u,
  first: u32,
  count: u32,
  channels: u32,
}

// Each channel is first made a value that its format holds exactly, since devices round differently.
@compute @workgroup_size(128)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  let job = rng_input.job;
  if (id.x >= job.count) { return; }
  // No loop that stores to texel[i]: Direct3D's FXC cannot compile one.
  let at = id.x * job.channels;
  var texel = vec4f(rng_values[at], 0.0, 0.0, 0.0);
  if (job.channels > 1u) { texel.y = rng_values[at + 1u]; }
  if (job.channels > 2u) { texel.z = rng_values[at + 2u]; }
  if (job.channels > 3u) { texel.w = rng_values[at + 3u]; }
  if (RNG_BITS == 8) {
    texel = vec4f(rng_kept_levels(texel, vec4i(saturate(texel) * 256.0))) / 255.0;
  } else if (RNG_BITS == 16) {
    let nearest = vec4i(rng_half_level(texel.x), rng_half_level(texel.y), rng_half_level(texel.z), rng_half_level(texel.w));
    let kept = rng_kept_levels(texel, nearest);
    texel = vec4f(rng_half_value(kept.x), rng_half_value(kept.y), rng_half_value(kept.z), rng_half_value(kept.w));
  }
  let index = job.first + id.x;
  let row = index / job.size.x;
  textureStore(rng_texture, rng_texel(vec3u(index % job.size.x, row % job.size.y, row / job.size.y)), texel);
}
