// A fill's draw from row `rng_element` of a matrix. `shape` is (columns, first word, words from row
// to row, columns in a run).
import package::elements::given::rng_element;
import package::math::wide::{rng_add64, rng_mul_high, rng_scale};
import package::resample::shares::{rng_less64, rng_portion, rng_scale_of, rng_share, rng_weight, rng_weight_rank};

var<storage, read> rng_rows_table: array<u32>;
// `rng_totals` of kernels/sums.wgsl.
var<storage, read> rng_totals_table: array<vec2u>;

// It inverts the CDF of the shares' high words with no total beforehand, so each share is made once.
// The two ends of the row close in. If the word's part of all the shares so far reaches past those on
// the left, then so does its part of the total, and the left end moves. If not, the right end does.
fn rng_short_row(words: vec2u, shape: vec4u, logs: bool) -> u32 {
  let start = shape.y + rng_element * shape.z;
  var top = 0u;
  for (var column = 0u; column < shape.x; column++) {
    top = max(top, rng_weight_rank(rng_rows_table[start + column], logs));
  }
  let scale = rng_scale_of(top, shape.x, logs);
  var left = 0u;
  var left_sum = 0u;
  var sum = 0u;
  var onward = true;
  for (var gap = shape.x; gap > 0u; gap--) {
    let bits = rng_rows_table[start + left + select(gap, 0u, onward)];
    let share = rng_share(rng_weight(bits, scale, logs), scale).y;
    left_sum += select(0u, share, onward);
    sum += share;
    onward = left_sum <= rng_mul_high(words.x, sum);
    left += u32(onward);
  }
  return select(left, rng_scale(words, shape.x).x, top == 0u);
}

// Earlier passes have summed each run. It finds the run, and then the column.
fn rng_long_row(words: vec2u, shape: vec4u, logs: bool) -> u32 {
  let runs = (shape.x + shape.w - 1u) / shape.w;
  let head = rng_element * (runs + 1u);
  var total = vec2u();
  for (var run = 1u; run <= runs; run++) {
    total = rng_add64(total, rng_totals_table[head + run]);
  }
  let goal = rng_portion(total, words);
  var found = 0u;
  var sum = vec2u();
  var ahead = vec2u();
  for (var run = 1u; run < runs; run++) {
    ahead = rng_add64(ahead, rng_totals_table[head + run]);
    let passed = !rng_less64(goal, ahead);
    found += select(0u, shape.w, passed);
    sum = select(sum, ahead, passed);
  }
  let top = rng_totals_table[head].x;
  let scale = rng_scale_of(top, shape.x, logs);
  let start = shape.y + rng_element * shape.z;
  let end = min(found + shape.w, shape.x);
  for (var column = found; column < end; column++) {
    sum = rng_add64(sum, rng_share(rng_weight(rng_rows_table[start + column], scale, logs), scale));
    found += u32(!rng_less64(goal, sum));
  }
  return select(found, rng_scale(words, shape.x).x, top == 0u);
}

fn rng_short_row_of_weights(words: vec2u, shape: vec4u) -> u32 {
  return rng_short_row(words, shape, false);
}

fn rng_short_row_of_logs(words: vec2u, shape: vec4u) -> u32 {
  return rng_short_row(words, shape, true);
}

fn rng_long_row_of_weights(words: vec2u, shape: vec4u) -> u32 {
  return rng_long_row(words, shape, false);
}

fn rng_long_row_of_logs(words: vec2u, shape: vec4u) -> u32 {
  return rng_long_row(words, shape, true);
}
