import package::generator::{Rng, rng_u32x4};
import package::distributions::gamma::rng_gamma_from;
import package::math::gammaParts::rng_hold_df;

fn rng_chi_squared_from(words: vec4u, df: f32) -> f32 {
  return rng_gamma_from(words, 0.5 * df, 2.0);
}

// df is clamped from 0 to 2e6.
fn rng_chi_squared(rng: ptr<function, Rng>, df: f32) -> f32 {
  return rng_chi_squared_from(rng_u32x4(rng), rng_hold_df(df));
}
