import package::generator::{Rng, rng_u32x4};
import package::math::gammaParts::{rng_gamma_quotient, rng_hold_df, rng_joined_words};
import package::math::limits::rng_held_product;

// Clamped from 2^-126 to the largest f32.
fn rng_fisher_f_from(words: array<u32, 8>, df1: f32, df2: f32) -> f32 {
  let parts = rng_gamma_quotient(words, 0.5 * df1, 0.5 * df2);
  let ratio = frexp(max(df2, 1e-30) / max(df1, 1e-30));
  return rng_held_product(parts.factor * ratio.fract, parts.power, ratio.exp);
}

// df1 and df2 are clamped from 0 to 2e6.
fn rng_fisher_f(rng: ptr<function, Rng>, df1: f32, df2: f32) -> f32 {
  let first = rng_u32x4(rng);
  let words = rng_joined_words(first, rng_u32x4(rng));
  return rng_fisher_f_from(words, rng_hold_df(df1), rng_hold_df(df2));
}
