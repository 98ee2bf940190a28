// Weighted reservoir sampling (Chao, 1982), as in Bitterli et al., "Spatiotemporal reservoir
// resampling for real-time ray tracing with dynamic direct lighting" (2020).
// A weight or target value that is negative, NaN or under 2^-126 counts as 0. Sums and results are
// clamped to the largest f32, and counts to 2^32-1.
import package::generator::{Rng, rng_u32};
import package::reservoir::weightSum::{rng_weight_add, rng_weight_bits, rng_weight_ratio};

// 20 bytes, in this order, aligned to 4. All zeros, or RngReservoir(), is the empty reservoir.
struct RngReservoir {
  // The id of the candidate that is held. It means nothing while weight_sum is 0.
  sample: u32,
  // The target function at that candidate.
  target_value: f32,
  // How many candidates it stands for: the paper's M.
  count: u32,
  // The sum of their weights, rounded down, and the next 32 bits of its mantissa.
  weight_sum: f32,
  weight_rest: u32,
}

// Offers one candidate that stands for `count` of them.
fn rng_reservoir_offer(word: u32, reservoir: ptr<function, RngReservoir>, sample: u32, weight: f32, target_value: f32, count: u32) -> bool {
  let old = *reservoir;
  let added = rng_weight_add(word, old.weight_sum, old.weight_rest, weight);
  *reservoir = RngReservoir(
    select(old.sample, sample, added.taken),
    select(old.target_value, bitcast<f32>(rng_weight_bits(target_value)), added.taken),
    old.count + min(count, ~old.count),
    added.sum,
    added.rest
  );
  return added.taken;
}

// rng_reservoir_update with a word of your own. Each call needs an independent one.
fn rng_reservoir_update_from(word: u32, reservoir: ptr<function, RngReservoir>, sample: u32, weight: f32, target_value: f32) -> bool {
  return rng_reservoir_offer(word, reservoir, sample, weight, target_value, 1u);
}

// Offers a candidate, whose weight is usually target_value over the density that it was drawn with.
// True if the reservoir took it: then keep whatever else belongs to the candidate. It takes one word.
fn rng_reservoir_update(rng: ptr<function, Rng>, reservoir: ptr<function, RngReservoir>, sample: u32, weight: f32, target_value: f32) -> bool {
  return rng_reservoir_update_from(rng_u32(rng), reservoir, sample, weight, target_value);
}

// rng_reservoir_merge with a word of your own.
fn rng_reservoir_merge_from(word: u32, reservoir: ptr<function, RngReservoir>, other: RngReservoir, target_value: f32) -> bool {
  let weight = rng_weight_ratio(other.weight_sum, target_value, other.target_value);
  return rng_reservoir_offer(word, reservoir, other.sample, weight, target_value, other.count);
}

// Takes in all that `other` has seen. target_value is this reservoir's target function at
// other.sample. True if it took that sample. It takes one word. If the target function of `other`
// can be 0 where this one's is not, finish with rng_reservoir_scale, or the result is too dark.
fn rng_reservoir_merge(rng: ptr<function, Rng>, reservoir: ptr<function, RngReservoir>, other: RngReservoir, target_value: f32) -> bool {
  return rng_reservoir_merge_from(rng_u32(rng), reservoir, other, target_value);
}

// Multiplies the contribution weight by numerator / denominator, or by 0 if either is 0. After
// merges, the paper's unbiased form is reservoir.count over the summed counts of those inputs whose
// target function is positive at reservoir.sample. Before one, it applies a MIS weight or a Jacobian.
fn rng_reservoir_scale(reservoir: ptr<function, RngReservoir>, numerator: f32, denominator: f32) {
  (*reservoir).weight_sum = rng_weight_ratio((*reservoir).weight_sum, numerator, denominator);
  (*reservoir).weight_rest = 0u;
}

// Makes it stand for at most max_count candidates, so that old ones cannot outweigh new ones for
// ever. Its sample and its contribution weight stay.
fn rng_reservoir_cap(reservoir: ptr<function, RngReservoir>, max_count: u32) {
  if ((*reservoir).count > max_count) {
    rng_reservoir_scale(reservoir, f32(max_count), f32((*reservoir).count));
    (*reservoir).count = max_count;
  }
}

// The contribution weight W: f(reservoir.sample) * W estimates the integral of f. 0 if it is empty.
fn rng_reservoir_weight(reservoir: RngReservoir) -> f32 {
  let share = f32(min(reservoir.count, 1u)) / f32(max(reservoir.count, 1u));
  return rng_weight_ratio(reservoir.weight_sum, share, reservoir.target_value);
}
