// For each row of a float texture: the sum of luminance, that of luminance times alpha, and the
// greatest alpha. They only decide on a warning, so devices need not agree to the bit. The host
// declares RNG_WORKGROUP.
struct RngAlphaJob {
  width: u32,
  height: u32,
  // The bits of the greatest colour, which is small enough that no sum overflows.
  ceiling: i32,
}

@group(0) @binding(0) var<uniform> rng_alpha_job: RngAlphaJob;
@group(0) @binding(1) var<storage, read_write> rng_alpha_rows: array<vec4f>;
@group(0) @binding(2) var rng_alpha_texture: texture_2d<f32>;

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= rng_alpha_job.height) {
    return;
  }
  let most = vec4i(vec3i(rng_alpha_job.ceiling), 0x40000000);
  var sums = vec3f();
  for (var x = 0u; x < rng_alpha_job.width; x++) {
    let bits = bitcast<vec4i>(textureLoad(rng_alpha_texture, vec2u(x, id.x), 0));
    let texel = bitcast<vec4f>(select(clamp(bits, vec4i(), most), vec4i(), bits > vec4i(0x7f800000)));
    let luminance = dot(texel.rgb, vec3f(0.2126, 0.7152, 0.0722));
    sums = vec3f(sums.xy + vec2f(luminance, luminance * texel.a), max(sums.z, texel.a));
  }
  rng_alpha_rows[id.x] = vec4f(sums, 0.0);
}
