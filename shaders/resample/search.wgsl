// Finds items among the running sums of shares that sums.wgsl and a prefix sum have made.
import package::resample::shares::rng_less64;

var<storage, read> rng_sums_table: array<vec2u>;

// The sums run on from row to row, modulo 2^64, so those of a row count from its `base`.
fn rng_sum_at(item: u32, base: vec2u) -> vec2u {
  let sum = rng_sums_table[item];
  return vec2u(sum.x - base.x, sum.y - base.y - u32(sum.x < base.x));
}

// The first item from `first` to `last` whose sum is above `goal`, as that of `last` is. So it is
// never one with no share.
fn rng_bisect(first: u32, last: u32, base: vec2u, goal: vec2u) -> u32 {
  var low = first;
  var high = last;
  while (low < high) {
    let middle = (low + high) >> 1u;
    let above = rng_less64(goal, rng_sum_at(middle, base));
    low = select(middle + 1u, low, above);
    high = select(high, middle, above);
  }
  return low;
}
