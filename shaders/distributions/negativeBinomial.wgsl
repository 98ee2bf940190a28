import package::generator::{Rng, rng_u32x4};
import package::distributions::gamma::rng_gamma_from;
import package::distributions::poisson::rng_poisson_from;
import package::math::gammaParts::{rng_hold_shape, rng_joined_words};
import package::math::limits::rng_hold;

// A Poisson value whose mean is a gamma value. odds is (1 - p) / p, and at 1e-30 gives only 0.
fn rng_negative_binomial_from(words: array<u32, 8>, successes: f32, odds: f32) -> u32 {
  let first = vec4u(words[0], words[1], words[2], words[3]);
  let mean = min(rng_gamma_from(first, successes, max(odds, 1e-30)), 4e9);
  return rng_poisson_from(vec4u(words[4], words[5], words[6], words[7]), mean, 0.0);
}

// The failures before that many successes. successes is clamped from 0 to 1e6, p from 1e-9 to 1,
// and values to about 4e9. But a p of 0 gives the largest u32, unless successes is 0.
fn rng_negative_binomial(rng: ptr<function, Rng>, successes: f32, p: f32) -> u32 {
  let first = rng_u32x4(rng);
  let words = rng_joined_words(first, rng_u32x4(rng));
  let held = rng_hold(p, 1e-9, 1.0);
  let shape = rng_hold_shape(successes);
  let count = rng_negative_binomial_from(words, shape, (1.0 - held) / held);
  return select(count, 0xffffffffu, (bitcast<u32>(p) << 1u) == 0u && bitcast<u32>(shape) != 0u);
}
