// Two passes that turn rows of weights into shares, for a prefix sum to add up. The host declares
// RNG_WORKGROUP and RNG_LOGS.
import package::math::wide::{rng_add64, rng_mul_high};
import package::resample::shares::{rng_headroom, rng_share, rng_shift64, rng_top_exponent, rng_weight, rng_weight_is_bad, rng_weight_rank};

// So many invocations read side by side, through a block of so many columns.
const RNG_LANES = 32u;
const RNG_BLOCK = 1024u;

struct RngSumsJob {
  rows: u32,
  columns: u32,
  // In words: where the first weight is, and how far apart rows and columns are.
  first: u32,
  row_stride: u32,
  column_stride: u32,
  // 1 if the squares and the bad weights are wanted.
  audits: u32,
}

// It starts as zeros.
struct RngSurvey {
  // The sum of the squares of the weights, in units of 2^(2 * top exponent + headroom - 62).
  squares_low: atomic<u32>,
  squares_high: atomic<u32>,
  bad: atomic<u32>,
  // The complement of the first bad column.
  first_bad: atomic<u32>,
  // The largest rank of each row.
  tops: array<atomic<u32>>,
}

@group(0) @binding(0) var<uniform> rng_sums_job: RngSumsJob;
@group(0) @binding(1) var<storage, read_write> rng_survey: RngSurvey;
@group(0) @binding(2) var<storage, read> rng_weights: array<u32>;
@group(0) @binding(3) var<storage, read_write> rng_shares: array<vec2u>;

// An invocation has every RNG_LANESth column from `start` up to `end`.
struct RngLane {
  row: u32,
  start: u32,
  end: u32,
}

fn rng_lane(invocation: u32) -> RngLane {
  let blocks = (rng_sums_job.columns + RNG_BLOCK - 1u) / RNG_BLOCK;
  let block = invocation / RNG_LANES;
  let start = block % blocks * RNG_BLOCK;
  return RngLane(block / blocks, start + invocation % RNG_LANES, min(start + RNG_BLOCK, rng_sums_job.columns));
}

fn rng_weight_bits(row: u32, column: u32) -> u32 {
  return rng_weights[rng_sums_job.first + row * rng_sums_job.row_stride + column * rng_sums_job.column_stride];
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_sums_top(@builtin(global_invocation_id) id: vec3u) {
  let lane = rng_lane(id.x);
  if (lane.row >= rng_sums_job.rows) {
    return;
  }
  var top = 0u;
  for (var column = lane.start; column < lane.end; column += RNG_LANES) {
    top = max(top, rng_weight_rank(rng_weight_bits(lane.row, column), RNG_LOGS));
  }
  atomicMax(&rng_survey.tops[lane.row], top);
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_sums_share(@builtin(global_invocation_id) id: vec3u) {
  let lane = rng_lane(id.x);
  if (lane.row >= rng_sums_job.rows) {
    return;
  }
  let top = atomicLoad(&rng_survey.tops[lane.row]);
  let exponent = rng_top_exponent(top, RNG_LOGS);
  let ceiling = exponent + rng_headroom(rng_sums_job.columns);
  var squares = vec2u();
  var bad = 0u;
  var first_bad = 0u;
  for (var column = lane.start; column < lane.end; column += RNG_LANES) {
    let bits = rng_weight_bits(lane.row, column);
    let weight = rng_weight(bits, top, RNG_LOGS);
    rng_shares[lane.row * rng_sums_job.columns + column] = rng_share(weight, ceiling);
    let square = vec2u(weight.mantissa * weight.mantissa, rng_mul_high(weight.mantissa, weight.mantissa));
    squares = rng_add64(squares, rng_shift64(square, u32(ceiling + exponent - 2 * weight.exponent)));
    let is_bad = rng_weight_is_bad(bits, RNG_LOGS);
    bad += u32(is_bad);
    first_bad = max(first_bad, select(0u, ~column, is_bad));
  }
  if (rng_sums_job.audits == 1u) {
    let low = atomicAdd(&rng_survey.squares_low, squares.x) + squares.x;
    atomicAdd(&rng_survey.squares_high, squares.y + u32(low < squares.x));
    if (bad > 0u) {
      atomicAdd(&rng_survey.bad, bad);
      atomicMax(&rng_survey.first_bad, first_bad);
    }
  }
}
