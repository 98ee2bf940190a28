// The last two passes of resampling: one invocation decides, and then all find ancestors. The host
// declares RNG_WORKGROUP, RNG_LOGS, RNG_METHOD and RNG_EACH, and binds rng_sums_table.
import package::math::log::rng_log;
import package::math::rank::rng_log_unrank;
import package::math::wide::{rng_add64, rng_mul_high};
import package::resample::search::{rng_bisect, rng_sums_table};
import package::resample::shares::{rng_headroom, rng_less64, rng_portion, rng_shift64, rng_top_exponent};
import package::resample::kernels::sums::rng_survey;

// The values of RNG_METHOD. The other is stratified.
const RNG_SYSTEMATIC = 0u;
const RNG_MULTINOMIAL = 2u;

struct RngResampleJob {
  count: u32,
  // In words: where the first ancestor goes, and how far apart they are.
  first: u32,
  stride: u32,
  // It resamples if the effective size is less.
  least_size: f32,
}

struct RngResampleStatus {
  ok: u32,
  all_zero: u32,
  bad_weights: u32,
  first_bad: u32,
  effective_size: f32,
  log_sum: f32,
  resampled: u32,
}

@group(0) @binding(0) var<uniform> rng_resample_job: RngResampleJob;
@group(0) @binding(3) var<storage, read_write> rng_status: RngResampleStatus;
// The total share over the count: (low, high, 32 bits of fraction).
@group(0) @binding(4) var<storage, read_write> rng_stratum: vec3u;
@group(0) @binding(5) var<storage, read> rng_words: array<u32>;
@group(0) @binding(6) var<storage, read_write> rng_ancestors: array<u32>;

// A number of at least 2^32, as (its first 32 bits, the zeros before them).
fn rng_leading(x: vec2u) -> vec2u {
  let zeros = countLeadingZeros(x.y);
  return vec2u(rng_shift64(x, 32u - zeros).x, zeros);
}

// sum^2 / squares, from `rng_leading` of each. It is worked out in integers, because it decides.
fn rng_effective_size(sum: vec2u, squares: vec2u, headroom: i32) -> f32 {
  let divisor = squares.x >> 1u;
  var rest = rng_mul_high(sum.x, sum.x) >> 2u;
  var quotient = 0u;
  for (var bit = 0u; bit < 31u; bit++) {
    let fits = 2u * rest >= divisor;
    rest = 2u * rest - select(0u, divisor, fits);
    quotient = 2u * quotient + u32(fits);
  }
  let dropped = 8u - countLeadingZeros(quotient);
  let rounded = ((quotient >> ((dropped - 1u) & 31u)) + 1u) >> 1u;
  return ldexp(f32(rounded), i32(dropped + squares.y) + headroom - 2 * i32(sum.y) - 30);
}

// Long division by up to 2^24, a byte at a time.
fn rng_divide(total: vec2u, count: u32) -> vec3u {
  var digits = vec3u(0u, total);
  var rest = 0u;
  for (var digit = 0u; digit < 12u; digit++) {
    rest = (rest << 8u) | (digits.z >> 24u);
    digits = (digits << vec3u(8u)) | vec3u(rest / count, digits.xy >> vec2u(24u));
    rest %= count;
  }
  return digits.yzx;
}

@compute @workgroup_size(1)
fn rng_resample_decide() {
  let count = rng_resample_job.count;
  let top = atomicLoad(&rng_survey.tops[0]);
  let bad = atomicLoad(&rng_survey.bad);
  var status = RngResampleStatus(u32((top > 0u) & (bad == 0u)), u32(top == 0u), bad, ~atomicLoad(&rng_survey.first_bad), 0.0, -0x1.fffffep127f, 0u);
  if (top > 0u) {
    let total = rng_sums_table[count - 1u];
    let headroom = rng_headroom(count);
    let sum = rng_leading(total);
    let squares = rng_leading(vec2u(atomicLoad(&rng_survey.squares_low), atomicLoad(&rng_survey.squares_high)));
    let doublings = rng_top_exponent(top, RNG_LOGS) + headroom - i32(sum.y);
    let largest = rng_log_unrank(select(0u, top, RNG_LOGS));
    status.effective_size = rng_effective_size(sum, squares, headroom);
    status.log_sum = largest + (rng_log(f32(sum.x) * 0x1p-31f) + f32(doublings) * 0.693147181);
    status.resampled = u32(status.effective_size < rng_resample_job.least_size);
    rng_stratum = rng_divide(total, count);
  }
  rng_status = status;
}

fn rng_stratum_start(stratum: vec3u, slot: u32) -> vec2u {
  let whole = vec2u(slot * stratum.x, slot * stratum.y + rng_mul_high(slot, stratum.x));
  return rng_add64(whole, vec2u(rng_mul_high(slot, stratum.z), 0u));
}

// The item that has `goal`, which is `first` or later. Strides that double find a near one in a few
// steps, and cross any number of empty ones in at most 24.
fn rng_gallop(first: u32, last: u32, goal: vec2u) -> u32 {
  var low = first;
  var high = first;
  while (!rng_less64(goal, rng_sums_table[high]) & (high < last)) {
    low = high + 1u;
    high = min(2u * high - first + 1u, last);
  }
  return rng_bisect(low, high, vec2u(), goal);
}

// An invocation fills RNG_EACH slots, however many of them one particle takes.
@compute @workgroup_size(RNG_WORKGROUP)
fn rng_resample_find(@builtin(global_invocation_id) id: vec3u) {
  let job = rng_resample_job;
  let start = id.x * RNG_EACH;
  let end = min(start + RNG_EACH, job.count);
  let last = job.count - 1u;
  if (rng_status.resampled == 0u) {
    for (var slot = start; slot < end; slot++) {
      rng_ancestors[job.first + slot * job.stride] = slot;
    }
  } else if (RNG_METHOD == RNG_MULTINOMIAL) {
    let total = rng_sums_table[last];
    for (var slot = start; slot < end; slot++) {
      let goal = rng_portion(total, vec2u(rng_words[2u * slot], rng_words[2u * slot + 1u]));
      rng_ancestors[job.first + slot * job.stride] = rng_bisect(0u, last, vec2u(), goal);
    }
  } else {
    let stratum = rng_stratum;
    var item = rng_bisect(0u, last, vec2u(), rng_stratum_start(stratum, start));
    var within = rng_portion(stratum.xy, vec2u(rng_words[0], 0u));
    for (var slot = start; slot < end; slot++) {
      if (RNG_METHOD != RNG_SYSTEMATIC) {
        within = rng_portion(stratum.xy, vec2u(rng_words[slot], 0u));
      }
      item = rng_gallop(item, last, rng_add64(rng_stratum_start(stratum, slot), within));
      rng_ancestors[job.first + slot * job.stride] = item;
    }
  }
}
