import package::generator::{Rng, rng_u32x4};
import package::math::limits::rng_hold;
import package::math::smallCount::{RNG_SMALL_MEAN, rng_small_count};
import package::math::staircase::{rng_large_count, rng_staircase};
import package::math::wide::rng_scale;

// Counts the rarer outcome, whose probability is rare + excess; excess is what the f32 `rare`, at most
// 1/2, leaves out. `mirrored` is 1 if that outcome is failure.
fn rng_binomial_from(words: vec4u, trials: u32, rare: f32, excess: f32, mirrored: u32) -> u32 {
  // (trials + 1) * rare, where the law peaks, as whole part and fraction. Nothing rounds on the way.
  let scaled = rare * 0x1p32f;
  let fixed = vec2u(u32(scaled), u32((scaled - floor(scaled)) * 0x1p32f));
  let peak = rng_scale(fixed, trials + 1u);
  let p = rare + excess;
  var count: u32;
  if (peak.x < u32(RNG_SMALL_MEAN)) {
    count = rng_small_count(words.xy, f32(trials), 1.0, p / (1.0 - p));
  } else {
    let size = f32(trials + 1u);
    let distance = 0.5 - f32(peak.y) * 0x1p-32f - size * excess;
    let stairs = rng_staircase(peak.x, peak.y, fixed.x);
    count = rng_large_count(words, stairs, distance, size * vec2f(p, 1.0 - p), trials, true);
  }
  return select(count, trials - count, mirrored == 1u);
}

// trials is clamped to at most 2^31 - 1, and p from 0 to 1.
fn rng_binomial(rng: ptr<function, Rng>, trials: u32, p: f32) -> u32 {
  let held = rng_hold(p, 0.0, 1.0);
  let rare = min(held, 1.0 - held);
  return rng_binomial_from(rng_u32x4(rng), min(trials, 0x7fffffffu), rare, 0.0, u32(held > 0.5));
}
