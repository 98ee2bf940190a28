// Turns the prefix sums of shares into the CDFs of math/cdf.wgsl: one for weights, or one for each row
// of an image and then one of its rows. A workgroup's y is its list. All but the probabilities is in
// integers, so every device builds the same table. The host declares RNG_WORKGROUP.
import package::kernels::aliasWork::rng_alias_minus;
import package::math::cdf::RNG_CDF_END;
import package::math::wide::rng_mul_high;

struct RngCdfJob {
  // The items of a list, and the lists.
  length: u32,
  lists: u32,
  // 2 if the sums also count the shares above 0, each of which then gets a word of its own.
  columns: u32,
  // The word of the table at which the first list starts.
  at: u32,
}

@group(0) @binding(0) var<uniform> rng_cdf_job: RngCdfJob;
@group(0) @binding(1) var<storage, read> rng_cdf_sums: array<vec2u>;
@group(0) @binding(2) var<storage, read_write> rng_cdf_table: array<u32>;
// The totals of the lists, or the probabilities of weights.
@group(0) @binding(3) var<storage, read_write> rng_cdf_results: array<u32>;

// The shares before an item of any list as (low, high), and how many of them get a word of their own.
fn rng_cdf_before(item: u32) -> vec3u {
  let columns = rng_cdf_job.columns;
  let at = (max(item, 1u) - 1u) * columns;
  let sums = vec3u(rng_cdf_sums[at], rng_cdf_sums[at + columns - 1u].x * (columns - 1u));
  return select(sums, vec3u(), item == 0u);
}

// The same within one list.
fn rng_cdf_so_far(list: u32, item: u32) -> vec3u {
  let base = rng_cdf_before(list * rng_cdf_job.length);
  let sums = rng_cdf_before(list * rng_cdf_job.length + item);
  return vec3u(rng_alias_minus(sums.xy, base.xy), sums.z - base.z);
}

// The high word of a sum, once it is shifted left by `zeros`.
fn rng_cdf_top(sum: vec2u, zeros: u32) -> u32 {
  let raised = sum << vec2u(zeros & 31u);
  return select(raised.x, raised.y | ((sum.x >> 1u) >> (~zeros & 31u)), zeros < 32u);
}

// words * 2^31 / total, by long division. The total has its top bit set.
fn rng_cdf_factor(words: u32, total: u32) -> u32 {
  var quotient = 0u;
  var rest = words;
  var carried = false;
  for (var i = 0u; i < 32u; i++) {
    let fits = carried | (rest >= total);
    quotient += quotient + u32(fits);
    rest -= select(0u, total, fits);
    carried = rest >= 0x80000000u;
    rest += rest;
  }
  return quotient;
}

// The chance of an item of the list at word `at`.
fn rng_cdf_chance(at: u32, length: u32, item: u32) -> f32 {
  let next = rng_cdf_table[at + 2u * min(item + 1u, length - 1u) + 1u];
  return f32(select(next, RNG_CDF_END, item + 1u == length) - rng_cdf_table[at + 2u * item + 1u]) * 0x1p-32f;
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_cdf_starts(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let job = rng_cdf_job;
  let total = rng_cdf_so_far(id.y, job.length);
  let zeros = select(countLeadingZeros(total.y), 32u + countLeadingZeros(total.x), total.y == 0u);
  let factor = rng_cdf_factor(RNG_CDF_END - total.z, rng_cdf_top(total.xy, zeros));
  for (var item = id.x; item < job.length; item += groups.x * RNG_WORKGROUP) {
    let before = rng_cdf_so_far(id.y, item);
    let top = rng_cdf_top(before.xy, zeros);
    let start = 2u * rng_mul_high(top, factor) + ((top * factor) >> 31u) + before.z;
    // The words that rounding leaves over go to the last item that has a share.
    let is_past = all(before.xy == total.xy) & (item > 0u);
    rng_cdf_table[job.at + 2u * (id.y * job.length + item) + 1u] = select(start, RNG_CDF_END, is_past);
  }
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_cdf_guides(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let length = rng_cdf_job.length;
  let at = rng_cdf_job.at + 2u * id.y * length;
  for (var bucket = id.x; bucket < length; bucket += groups.x * RNG_WORKGROUP) {
    var low = 1u;
    var high = length;
    while (low < high) {
      let middle = (low + high) >> 1u;
      let counts = rng_mul_high(rng_cdf_table[at + 2u * middle + 1u], length) <= bucket;
      low = select(low, middle + 1u, counts);
      high = select(middle, high, counts);
    }
    rng_cdf_table[at + 2u * bucket] = low;
  }
}

// Writes the rows of an image as the shares of one list, to be summed in their turn.
@compute @workgroup_size(RNG_WORKGROUP)
fn rng_cdf_totals(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= rng_cdf_job.lists) {
    return;
  }
  let total = rng_cdf_so_far(id.x, rng_cdf_job.length);
  rng_cdf_results[4u * id.x] = total.x;
  rng_cdf_results[4u * id.x + 1u] = total.y;
  rng_cdf_results[4u * id.x + 2u] = min(total.z, 1u);
  rng_cdf_results[4u * id.x + 3u] = 0u;
}

// The probabilities of weights.
@compute @workgroup_size(RNG_WORKGROUP)
fn rng_cdf_chances(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  for (var item = id.x; item < rng_cdf_job.length; item += groups.x * RNG_WORKGROUP) {
    rng_cdf_results[item] = bitcast<u32>(rng_cdf_chance(0u, rng_cdf_job.length, item));
  }
}

// The probabilities of pixels, which are part of the table.
@compute @workgroup_size(RNG_WORKGROUP)
fn rng_cdf_pixels(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let job = rng_cdf_job;
  let count = job.length * job.lists;
  let first = id.y * job.length;
  let row = rng_cdf_chance(3u * count, job.lists, id.y);
  for (var x = id.x; x < job.length; x += groups.x * RNG_WORKGROUP) {
    rng_cdf_table[2u * count + first + x] = bitcast<u32>(row * rng_cdf_chance(2u * first, job.length, x));
  }
}
