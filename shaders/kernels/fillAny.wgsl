// A fill of any count, word offset, byte offset and stride.
import package::kernels::tile::{RngJob, rng_blocks, rng_input, rng_tile};

@group(0) @binding(1) var<storage, read_write> rng_output: array<u32>;
// One word each. Clearing it is most of FXC's work on this kernel, and that grows faster than its size.
var<workgroup> rng_handed: array<u32, RNG_WORKGROUP>;

// 1 if tiles are shifted, and so start in the last block of the tile before.
fn rng_spare(job: RngJob) -> u32 {
  return min(job.shift, RNG_SHIFTABLE);
}

// Four words that start `shift` words into a and run on into b. A shift of 0 stands for 4.
// It is less than RNG_WORDS, so short groups have fewer choices.
fn rng_straddle(a: vec4u, b: vec4u, shift: u32) -> vec4u {
  var words = select(b, vec4u(a.yzw, b.x), shift == 1u);
  if (RNG_WORDS > 2u) {
    words = select(select(words, vec4u(a.zw, b.xy), shift == 2u), vec4u(a.w, b.xyz), shift == 3u);
  }
  return words;
}

fn rng_store_tile(job: RngJob, index: u32, wanted: bool, before: vec4u, own: array<vec4u, RNG_BLOCKS>) {
  var blocks = own;
  if (RNG_SHIFTABLE == 1u) {
    var previous = before;
    for (var b = 0u; b < RNG_BLOCKS; b++) {
      blocks[b] = rng_straddle(previous, own[b], job.shift);
      previous = own[b];
    }
  }
  let start = index * RNG_TILE_VALUES - job.lead;
  let tile = rng_tile(blocks, start);
  let count = select(0u, job.count, wanted);
  let first = job.first + start * job.stride;
  for (var v = 0u; v < RNG_TILE_VALUES; v++) {
    // Leading values wrap round to a huge index.
    if (start + v < count) {
      for (var d = 0u; d < RNG_DIMENSIONS; d++) {
        rng_output[first + v * job.stride + RNG_OFFSETS[d]] = tile[v * RNG_DIMENSIONS + d];
      }
    }
  }
}

// Hands a word to the next invocation of the workgroup, and gives that of the one before.
fn rng_hand_on(word: u32, place: u32) -> u32 {
  rng_handed[(place + 1u) % RNG_WORKGROUP] = word;
  workgroupBarrier();
  let received = rng_handed[place];
  workgroupBarrier();
  return received;
}

// An invocation makes one tile, so neighbours store side by side. If tiles are shifted, each hands its
// last block to the next, and the first of a workgroup does nothing else.
fn rng_fill(id: u32) {
  let job = rng_input.job;
  let spare = rng_spare(job);
  let place = id % RNG_WORKGROUP;
  let index = id - spare * (id / RNG_WORKGROUP + 1u);
  let blocks = rng_blocks(job.key, vec4u(job.block, job.stream), index * RNG_BLOCKS + spare, true);
  var before = vec4u();
  // Unrolled, a loop of no turns leaves no mention of the workgroup's memory, which then needs no clearing.
  for (var once = 0u; once < RNG_SHIFTABLE; once++) {
    if (spare > 0u) {
      // No tile starts at the first word of the block before.
      let last = blocks[RNG_BLOCKS - 1u];
      before = vec4u(0u, rng_hand_on(last.y, place), rng_hand_on(last.z, place), rng_hand_on(last.w, place));
    }
  }
  rng_store_tile(job, index, place >= spare, before, blocks);
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  rng_fill(id.x);
}
