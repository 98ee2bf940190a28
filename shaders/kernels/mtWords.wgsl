// Writes words of an order that takes a run from each lane in turn. A workgroup is one lane.
// The host declares RNG_WORKGROUP, which divides a step.
import package::engines::mt19937::{RNG_MT19937_STATE, RNG_MT19937_STEP, rng_mt19937_get, rng_mt19937_set, rng_mt19937_temper, rng_mt19937_twist};

// A state says where it is, since the encoder that should have moved it may run late or never.
struct RngLane {
  state: array<vec4u, RNG_MT19937_STATE>,
  // The quads that the lane has given.
  position: u32,
}

// In quads.
struct RngWordsJob {
  lanes: u32,
  // A power of two.
  run: u32,
  // The position of every lane when this round of runs began.
  base: u32,
  // What to write, and where to leave the states, counted in the order's quads from that moment.
  start: u32,
  end: u32,
  keep: u32,
  // A long job takes several dispatches. Lanes have given their quads up to position `done`, and
  // move by at most `budget` now.
  done: u32,
  budget: u32,
  // Where quad `start` goes in the output.
  first: u32,
}

@group(0) @binding(0) var<uniform> rng_words_job: RngWordsJob;
@group(0) @binding(1) var<storage, read_write> rng_lanes: array<RngLane>;
// The same lanes, perhaps elsewhere. Of the two, one must be at `start` or before it.
// Where the spares are never the nearer, one lane may stand for all of them.
@group(0) @binding(2) var<storage, read> rng_spare_lanes: array<RngLane>;
@group(0) @binding(3) var<storage, read_write> rng_output: array<vec4u>;

var<workgroup> rng_lane_positions: vec2u;

// Where a lane is when the order has reached `quad`.
fn rng_lane_position(job: RngWordsJob, lane: u32, quad: u32) -> u32 {
  let round = job.lanes * job.run;
  let before = lane * job.run;
  return job.base + quad / round * job.run + clamp(quad % round, before, before + job.run) - before;
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) invocation: u32) {
  let job = rng_words_job;
  let lane = (job.start / job.run + group.x) % job.lanes;
  let spare_lane = min(lane, arrayLength(&rng_spare_lanes) - 1u);
  let start = max(rng_lane_position(job, lane, job.start), job.done);
  if (invocation == 0u) {
    rng_lane_positions = vec2u(rng_lanes[lane].position, rng_spare_lanes[spare_lane].position);
  }
  // Begin with the state that is nearer to `start`. One that is past it wraps round to far away.
  let behind = start - workgroupUniformLoad(&rng_lane_positions);
  let spare = behind.y < behind.x;
  var made = start - min(behind.x, behind.y);
  let end = min(rng_lane_position(job, lane, job.end), made + job.budget);
  let keep = min(rng_lane_position(job, lane, job.keep), end);

  for (var i = invocation; i < RNG_MT19937_STATE; i += RNG_WORKGROUP) {
    let words = select(rng_lanes[lane].state[i], rng_spare_lanes[spare_lane].state[i], spare);
    rng_mt19937_set(made - RNG_MT19937_STATE + i, words);
  }
  workgroupBarrier();

  let wanted = max(end, start) - start;
  let first = job.first + lane * job.run - job.start;
  for (; made < end; made += RNG_MT19937_STEP) {
    // SwiftShader would run the body once more if the test were at the top.
    var quad = made + invocation;
    loop {
      let words = rng_mt19937_temper(rng_mt19937_twist(quad));
      if (quad - start < wanted) {
        let own = quad - job.base;
        rng_output[first + own + (own & ~(job.run - 1u)) * (job.lanes - 1u)] = words;
      }
      continuing {
        quad += RNG_WORKGROUP;
        break if quad >= made + RNG_MT19937_STEP;
      }
    }
    workgroupBarrier();
  }

  // `keep` is at most a step back, so the ring still holds the state before it.
  for (var i = invocation; i < RNG_MT19937_STATE; i += RNG_WORKGROUP) {
    rng_lanes[lane].state[i] = rng_mt19937_get(keep - RNG_MT19937_STATE + i);
  }
  if (invocation == 0u) {
    rng_lanes[lane].position = keep;
  }
}
