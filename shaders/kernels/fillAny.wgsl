// A fill of any count, word offset, byte offset and stride.
import package::kernels::tile::{rng_block_after, rng_job, rng_tile};

@group(0) @binding(1) var<storage, read_write> rng_output: array<u32>;

// Four words that start `shift` words into a and run on into b. A shift of 0 stands for 4.
fn rng_straddle(a: vec4u, b: vec4u, shift: u32) -> vec4u {
  let odd = select(vec4u(a.w, b.xyz), vec4u(a.yzw, b.x), shift == 1u);
  let even = select(b, vec4u(a.zw, b.xy), shift == 2u);
  return select(even, odd, (shift & 1u) == 1u);
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  // A shifted tile needs one more block. SwiftShader runs both sides of a branch, and runs a loop's
  // body once more after a test at its top has failed; a test at the bottom wastes nothing.
  var blocks: array<vec4u, RNG_BLOCKS>;
  var previous = vec4u();
  let turns = RNG_BLOCKS + min(rng_job.shift, 1u);
  var turn = 0u;
  loop {
    for (var b = 0u; b < RNG_BLOCKS; b++) {
      blocks[b] = blocks[(b + 1u) % RNG_BLOCKS];
    }
    let block = rng_block_after(rng_job.key, vec4u(rng_job.block, rng_job.stream), id.x * RNG_BLOCKS + turn);
    blocks[RNG_BLOCKS - 1u] = rng_straddle(previous, block, rng_job.shift);
    previous = block;
    continuing {
      turn++;
      break if turn == turns;
    }
  }

  var tile = rng_tile(blocks);
  let start = id.x * RNG_TILE_VALUES - rng_job.lead;
  let count = rng_job.count;
  let first = rng_job.first;
  let stride = rng_job.stride;
  for (var v = 0u; v < RNG_TILE_VALUES; v++) {
    // Leading values wrap round to a huge index.
    let index = start + v;
    if (index < count) {
      for (var d = 0u; d < RNG_DIMENSIONS; d++) {
        rng_output[first + index * stride + RNG_OFFSETS[d]] = tile[v * RNG_DIMENSIONS + d];
      }
    }
  }
}
