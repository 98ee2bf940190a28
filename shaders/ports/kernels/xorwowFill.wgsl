// XORWOW in the order of cuRAND's host API: one group of values from each of 4096 lanes in turn.
// An invocation jumps one lane to its part of the fill, so neighbours store side by side.
// The host declares the RNG_ sizes, and rng_group, which makes RNG_WORDS values from as many words.
import package::ports::xorwow::{RNG_XORWOW_WEYL, RngXorwow, rng_xorwow_jump, rng_xorwow_step};

// From the lanes' states to the start of a part.
struct RngXorwowPart {
  low: vec4u,
  high: u32,
  @size(12) weyl: u32,
}

struct RngXorwowJob {
  // The lane of the first group, and the number of groups.
  lane: u32,
  groups: u32,
  // Where the first value goes and how far apart values are, in words.
  first: u32,
  stride: u32,
  args: vec4f,
  parts: array<RngXorwowPart, RNG_PARTS>,
}

struct RngXorwowLane {
  older: vec4u,
  newest: u32,
  weyl: u32,
}

@group(0) @binding(0) var<uniform> rng_job: RngXorwowJob;
@group(0) @binding(1) var<storage, read_write> rng_output: array<u32>;
@group(0) @binding(2) var<storage, read> rng_lanes: array<RngXorwowLane>;

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) place: vec3u) {
  let part = rng_job.parts[place.y];
  let lane = rng_lanes[(rng_job.lane + id.x) % RNG_LANES];
  var x = rng_xorwow_jump(RngXorwow(lane.older, lane.newest), part.low, part.high);
  var weyl = lane.weyl + part.weyl;
  // A lane before the first has had one more turn.
  if (rng_job.lane + id.x >= RNG_LANES) {
    for (var w = 0u; w < RNG_WORDS; w++) {
      x = rng_xorwow_step(x);
      weyl += RNG_XORWOW_WEYL;
    }
  }
  let start = place.y * RNG_TURNS * RNG_LANES;
  let end = min(start + RNG_TURNS * RNG_LANES, rng_job.groups);
  let first = rng_job.first;
  let stride = rng_job.stride;
  let args = rng_job.args;
  for (var group = start + id.x; group < end; group += RNG_LANES) {
    var words: array<u32, 2>;
    for (var w = 0u; w < RNG_WORDS; w++) {
      x = rng_xorwow_step(x);
      weyl += RNG_XORWOW_WEYL;
      words[w] = x.newest + weyl;
    }
    let values = rng_group(vec2u(words[0], words[1]), args);
    for (var w = 0u; w < RNG_WORDS; w++) {
      rng_output[first + (group * RNG_WORDS + w) * stride] = values[w];
    }
  }
}
