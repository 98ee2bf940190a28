import package::generator::{Rng, rng_u32};
import package::math::exp::rng_exp_both;
import package::math::gaussianTail::{rng_gaussian_decay, rng_gaussian_distance};
import package::math::log::rng_log1p;
import package::math::probability::rng_tail_probability;

// Inverse CDF, measured from the peak: the point of [low, high] that is nearest the mean, `start`
// sigmas from it. Probabilities are shares of the normal's tail beyond `start`, so none underflows.
// `inside` has those from the peak to low and to high, and `outside` has 1 less each.
fn rng_truncated_normal_from(
  word: u32,
  bounds: vec2f,
  peak: f32,
  stddev: f32,
  start: f32,
  inside: vec2f,
  outside: vec2f,
) -> f32 {
  let tail = rng_tail_probability(word);
  // (1 - u, u)
  let weights = select(vec2f(1.0 - tail, tail), vec2f(tail, 1.0 - tail), word >= 0x80000000u);
  let passed = weights.y * inside.y - weights.x * inside.x;
  let ahead = outside + weights.yx * (inside.x + inside.y);
  let upwards = passed > 0.0;
  let goal = rng_log1p(abs(passed) / select(ahead.x, ahead.y, upwards));
  let distance = stddev * rng_gaussian_distance(start, goal);
  return clamp(peak + select(-distance, distance, upwards), bounds.x, bounds.y);
}

// (inside, outside) for a bound that is `width` from the peak. Past 10 sigmas nothing is left.
fn rng_truncated_shares(start: f32, width: f32, stddev: f32) -> vec2f {
  let distance = clamp(width, 0.0, 10.0 * stddev) / max(stddev, 0x1p-126f);
  let both = rng_exp_both(-rng_gaussian_decay(start, distance).x);
  return vec2f(-both.y, both.x);
}

// In [low, high]. WGSL has no infinity: for an open side, pass -3e38 or 3e38. The ends may
// be equal or come in either order. A stddev of 0 gives the point between them nearest the mean.
// An end of ±3.4e38 leaves that side open.
fn rng_truncated_normal(
  rng: ptr<function, Rng>,
  mean: f32,
  stddev: f32,
  low: f32,
  high: f32,
) -> f32 {
  let bounds = clamp(vec2f(min(low, high), max(low, high)), vec2f(-1e38), vec2f(1e38));
  let peak = clamp(mean, bounds.x, bounds.y);
  // Past 1e12 sigmas the law is an exponential one, and in a very narrow window it is flat. A smaller
  // stddev then gives the same law, and no division overflows.
  let least = max(abs(peak - mean) * 1e-12, 0x1p-126f);
  let start = abs(peak - mean) / max(stddev, least);
  let nearer = select(stddev, stddev * saturate(stddev / least), stddev < least);
  let spread = clamp(nearer, 0.0, min(bounds.y - bounds.x, 1e13) * 1e25);
  let below = rng_truncated_shares(start, peak - bounds.x, spread);
  let above = rng_truncated_shares(start, bounds.y - peak, spread);
  let inside = vec2f(below.x, above.x);
  let outside = vec2f(below.y, above.y);
  return rng_truncated_normal_from(rng_u32(rng), bounds, peak, spread, start, inside, outside);
}
