// Passes that add up the shares of rows of weights. Each has an invocation for each run of columns,
// and no barrier. The host declares RNG_WORKGROUP, RNG_LOGS and RNG_RESAMPLES.
import package::math::wide::{rng_add64, rng_mul_high};
import package::resample::shares::{rng_headroom, rng_scale_of, rng_share, rng_shift64, rng_weight, rng_weight_is_bad, rng_weight_rank};

struct RngSumsJob {
  rows: u32,
  columns: u32,
  // The columns in a run, and the runs in a row.
  run: u32,
  runs: u32,
  // In words: where the first weight is, and how far apart rows and columns are.
  first: u32,
  row_stride: u32,
  column_stride: u32,
}

// It starts as zeros. Only resampling fills more than `tops`.
struct RngSurvey {
  // The sum of the squares of what `rng_weight` gives, in units of 2^(rng_square_shift - 56).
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
// For each row, a head and then the total of each run. The head has the row's largest rank, but for
// resampling it stays 0, so that a prefix sum gives the sum before each run.
@group(0) @binding(3) var<storage, read_write> rng_totals: array<vec2u>;
@group(0) @binding(4) var<storage, read_write> rng_running: array<vec2u>;

// The bits that a run's squares lose, so that those of `count` weights fit 64.
fn rng_square_shift(count: u32) -> u32 {
  return max(rng_headroom(count), 6u) - 6u;
}

struct RngRun {
  row: u32,
  index: u32,
  // Its columns.
  start: u32,
  end: u32,
  // The word of the row's first weight.
  origin: u32,
}

fn rng_run(invocation: u32) -> RngRun {
  let job = rng_sums_job;
  let row = invocation / job.runs;
  let index = invocation - row * job.runs;
  return RngRun(row, index, index * job.run, min((index + 1u) * job.run, job.columns), job.first + row * job.row_stride);
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_sums_top(@builtin(global_invocation_id) id: vec3u) {
  let job = rng_sums_job;
  let run = rng_run(id.x);
  if (run.row >= job.rows) {
    return;
  }
  var top = 0u;
  // Order does not matter here, so neighbours read side by side.
  for (var column = run.index; column < job.columns; column += job.runs) {
    top = max(top, rng_weight_rank(rng_weights[run.origin + column * job.column_stride], RNG_LOGS));
  }
  atomicMax(&rng_survey.tops[run.row], top);
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_sums_totals(@builtin(global_invocation_id) id: vec3u) {
  let job = rng_sums_job;
  let run = rng_run(id.x);
  if (run.row >= job.rows) {
    return;
  }
  let top = atomicLoad(&rng_survey.tops[run.row]);
  let scale = rng_scale_of(top, job.columns, RNG_LOGS);
  var total = vec2u();
  var squares = vec2u();
  var bad = 0u;
  var first_bad = 0u;
  for (var column = run.start; column < run.end; column++) {
    let bits = rng_weights[run.origin + column * job.column_stride];
    let weight = rng_weight(bits, scale, RNG_LOGS);
    total = rng_add64(total, rng_share(weight, scale));
    if (RNG_RESAMPLES) {
      let fixed = u32(i32(weight * 0x1p28f));
      squares = rng_add64(squares, vec2u(fixed * fixed, rng_mul_high(fixed, fixed)));
      let is_bad = rng_weight_is_bad(bits, RNG_LOGS);
      bad += u32(is_bad);
      first_bad = max(first_bad, select(0u, ~column, is_bad));
    }
  }
  rng_totals[id.x + run.row + 1u] = total;
  if (RNG_RESAMPLES) {
    squares = rng_shift64(squares, rng_square_shift(job.columns));
    let low = atomicAdd(&rng_survey.squares_low, squares.x) + squares.x;
    atomicAdd(&rng_survey.squares_high, squares.y + u32(low < squares.x));
    if (bad > 0u) {
      atomicAdd(&rng_survey.bad, bad);
      atomicMax(&rng_survey.first_bad, first_bad);
    }
  } else if (run.index == 0u) {
    rng_totals[id.x + run.row] = vec2u(top, 0u);
  }
}

// Resampling's sum up to and with each weight. Making shares again moves less memory than keeping them.
@compute @workgroup_size(RNG_WORKGROUP)
fn rng_sums_running(@builtin(global_invocation_id) id: vec3u) {
  let job = rng_sums_job;
  let run = rng_run(id.x);
  if (run.row >= job.rows) {
    return;
  }
  let scale = rng_scale_of(atomicLoad(&rng_survey.tops[0]), job.columns, RNG_LOGS);
  var sum = rng_totals[run.index];
  for (var column = run.start; column < run.end; column++) {
    let bits = rng_weights[run.origin + column * job.column_stride];
    sum = rng_add64(sum, rng_share(rng_weight(bits, scale, RNG_LOGS), scale));
    rng_running[column] = sum;
  }
}
