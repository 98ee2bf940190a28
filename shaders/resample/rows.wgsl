// A fill's draw from row `rng_element` of a matrix. Short and long rows would give the same index.
import package::elements::given::rng_element;
import package::math::wide::{rng_add64, rng_scale};
import package::resample::search::{rng_bisect, rng_sum_at, rng_sums_table};
import package::resample::shares::{rng_headroom, rng_less64, rng_portion, rng_share, rng_top_exponent, rng_weight, rng_weight_rank};

var<storage, read> rng_rows_table: array<u32>;

// `shape` is (columns, first word, words from row to row). One invocation reads the whole row.
fn rng_short_row(words: vec2u, shape: vec3u, logs: bool) -> u32 {
  let start = shape.y + rng_element * shape.z;
  let end = start + shape.x;
  var top = 0u;
  for (var at = start; at < end; at++) {
    top = max(top, rng_weight_rank(rng_rows_table[at], logs));
  }
  let ceiling = rng_top_exponent(top, logs) + rng_headroom(shape.x);
  var total = vec2u();
  for (var at = start; at < end; at++) {
    total = rng_add64(total, rng_share(rng_weight(rng_rows_table[at], top, logs), ceiling));
  }
  let goal = rng_portion(total, words);
  var sum = vec2u();
  var next = start;
  while (!rng_less64(goal, sum) & (next < end)) {
    sum = rng_add64(sum, rng_share(rng_weight(rng_rows_table[next], top, logs), ceiling));
    next++;
  }
  return select(next - start - 1u, rng_scale(words, shape.x).x, top == 0u);
}

fn rng_row_of_weights(words: vec2u, shape: vec3u) -> u32 {
  return rng_short_row(words, shape, false);
}

fn rng_row_of_logs(words: vec2u, shape: vec3u) -> u32 {
  return rng_short_row(words, shape, true);
}

// Earlier passes have summed the rows.
fn rng_row_of_sums(words: vec2u, columns: u32) -> u32 {
  let first = rng_element * columns;
  let last = first + columns - 1u;
  let base = select(vec2u(), rng_sums_table[max(first, 1u) - 1u], first > 0u);
  let total = rng_sum_at(last, base);
  let found = rng_bisect(first, last, base, rng_portion(total, words)) - first;
  return select(found, rng_scale(words, columns).x, total.y == 0u);
}
