// The last two passes of resampling: one invocation decides, and then all find ancestors. The host
// declares RNG_WORKGROUP, RNG_LOGS, RNG_METHOD and RNG_STEPS.
import package::math::log::rng_log;
import package::math::rank::rng_log_unrank;
import package::math::wide::{rng_add64, rng_mul_high};
import package::resample::shares::{rng_headroom, rng_less64, rng_portion, rng_scale_of, rng_shift64};
import package::resample::kernels::sums::{rng_square_shift, rng_survey};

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
@group(0) @binding(2) var<storage, read> rng_sums: array<vec2u>;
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
fn rng_effective_size(sum: vec2u, squares: vec2u, count: u32) -> f32 {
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
  let up = dropped + squares.y + 2u * rng_headroom(count);
  return ldexp(f32(rounded), i32(up) - i32(2u * sum.y + rng_square_shift(count)) - 36);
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
    let total = rng_sums[count - 1u];
    let sum = rng_leading(total);
    let squares = rng_leading(vec2u(atomicLoad(&rng_survey.squares_low), atomicLoad(&rng_survey.squares_high)));
    let exponent = select(i32(rng_scale_of(top, count, false).top >> 23u) - 151, 0, RNG_LOGS);
    let doublings = exponent + i32(rng_headroom(count)) - i32(sum.y);
    let largest = rng_log_unrank(select(0u, top, RNG_LOGS));
    status.effective_size = rng_effective_size(sum, squares, count);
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

// How far into its stratum the goal of a slot is.
fn rng_within(stratum: vec3u, slot: u32) -> vec2u {
  return rng_portion(stratum.xy, vec2u(rng_words[slot], 0u));
}

// Merges the sums with the goals, which are both in order. A step passes a sum or fills a slot, and
// each invocation takes RNG_STEPS, whatever the weights. A goal gets the first item whose sum is above
// it, so never one with no share. This is the merge path method.
fn rng_merge(invocation: u32) {
  let job = rng_resample_job;
  let stratum = rng_stratum;
  // The last sum is above every goal, so it is never passed.
  let steps = 2u * job.count - 1u;
  let before = min(invocation * RNG_STEPS, steps);
  var within = rng_within(stratum, 0u);

  // How many of the steps before this invocation's filled a slot.
  var slot = before - min(before, job.count - 1u);
  var most = min(before, job.count);
  while (slot < most) {
    let middle = (slot + most) >> 1u;
    if (RNG_METHOD != RNG_SYSTEMATIC) {
      within = rng_within(stratum, middle);
    }
    let filled = rng_less64(rng_add64(rng_stratum_start(stratum, middle), within), rng_sums[before - middle - 1u]);
    slot = select(slot, middle + 1u, filled);
    most = select(middle, most, filled);
  }

  var start = rng_stratum_start(stratum, slot);
  var fraction = slot * stratum.z;
  let end = min(before + RNG_STEPS, steps);
  for (var step = before; (step < end) & (slot < job.count); step++) {
    if (RNG_METHOD != RNG_SYSTEMATIC) {
      within = rng_within(stratum, slot);
    }
    if (rng_less64(rng_add64(start, within), rng_sums[step - slot])) {
      rng_ancestors[job.first + slot * job.stride] = step - slot;
      slot++;
      fraction += stratum.z;
      start = rng_add64(rng_add64(start, stratum.xy), vec2u(u32(fraction < stratum.z), 0u));
    }
  }
}

// The first item whose sum is above the part of the total that a slot's two words give.
fn rng_bisect(slot: u32) -> u32 {
  var low = 0u;
  var high = rng_resample_job.count - 1u;
  let goal = rng_portion(rng_sums[high], vec2u(rng_words[2u * slot], rng_words[2u * slot + 1u]));
  while (low < high) {
    let middle = (low + high) >> 1u;
    let above = rng_less64(goal, rng_sums[middle]);
    low = select(middle + 1u, low, above);
    high = select(high, middle, above);
  }
  return low;
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_resample_find(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let job = rng_resample_job;
  let stride = groups.x * RNG_WORKGROUP;
  if (rng_status.resampled == 0u) {
    for (var slot = id.x; slot < job.count; slot += stride) {
      rng_ancestors[job.first + slot * job.stride] = slot;
    }
  } else if (RNG_METHOD == RNG_MULTINOMIAL) {
    for (var slot = id.x; slot < job.count; slot += stride) {
      rng_ancestors[job.first + slot * job.stride] = rng_bisect(slot);
    }
  } else {
    rng_merge(id.x);
  }
}
