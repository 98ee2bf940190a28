import package::generator::{Rng, rng_u32};
import package::math::probability::rng_tail_probability;

// In [low, high]. Measured from the nearer end, so that an end at 0 keeps its small values.
fn rng_triangular_from(word: u32, low: f32, mode: f32, high: f32) -> f32 {
  let ends = select(vec2f(low, high), vec2f(high, low), word >= 0x80000000u);
  let width = max(high - low, 0x1p-126f);
  // The probabilities on this side of the mode and on the other. `saturate` keeps a compiler from
  // multiplying a tiny distance by the 2^-32 in `tail` first, and flushing that to 0.
  let near = saturate(abs(mode - ends.x) / width);
  let far = saturate(abs(mode - ends.y) / width);
  let tail = rng_tail_probability(word);
  // Past the mode it is 1 - sqrt((1 - tail) far), here without the cancellation.
  let past = (near + tail * far) / (1.0 + sqrt((1.0 - tail) * far));
  let share = select(past, sqrt(tail * near), tail < near);
  return clamp(ends.x + (ends.y - ends.x) * share, low, high);
}

// The ends may be equal or come in either order, and `mode` is clamped between them.
fn rng_triangular(rng: ptr<function, Rng>, low: f32, mode: f32, high: f32) -> f32 {
  let start = min(low, high);
  let end = max(low, high);
  return rng_triangular_from(rng_u32(rng), start, clamp(mode, start, end), end);
}
