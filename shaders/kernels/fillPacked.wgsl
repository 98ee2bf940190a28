// The bulk of a large, aligned, tightly packed fill: whole workgroups, 16-byte stores, no divergence.
// An invocation makes RNG_TURNS tiles. They are a workgroup apart, so neighbours store side by side.
// The counter must not carry into its second word.
import package::kernels::tile::{rng_blocks, rng_input, rng_tile};

@group(0) @binding(1) var<storage, read_write> rng_output: array<vec4u>;

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  // Reading the rest of the job this early would cost SwiftShader more in registers than it saves.
  let key = rng_input.job.key;
  let start = vec4u(rng_input.job.block, rng_input.job.stream);
  let own = id.x + (id.x & ~(RNG_WORKGROUP - 1u)) * (RNG_TURNS - 1u);
  for (var turn = 0u; turn < RNG_TURNS; turn++) {
    let index = own + turn * RNG_WORKGROUP;
    var tile = rng_tile(rng_blocks(key, start, index * RNG_BLOCKS, false), index * RNG_TILE_VALUES);
    for (var s = 0u; s < RNG_STORES; s++) {
      let i = 4u * s;
      rng_output[rng_input.job.first + index * RNG_STORES + s] =
        vec4u(tile[i], tile[i + 1u], tile[i + 2u], tile[i + 3u]);
    }
  }
}
