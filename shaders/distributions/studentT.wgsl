import package::generator::{Rng, rng_u32x2};
import package::math::exp::rng_expm1;
import package::math::gammaParts::rng_hold_df;
import package::math::limits::rng_held_product;
import package::math::log::rng_neg_log;
import package::math::probability::{rng_centred_probability, rng_on_side};
import package::math::trig::rng_sin_pi;

// Bailey's polar method (1994), with the angle drawn directly so that nothing is rejected. The radius
// is sqrt(df (exp(2 power) - 1)); exp(power), which may overflow, is taken out of the root.
fn rng_student_t_from(words: vec2u, df: f32) -> f32 {
  let held = max(df, 1e-30);
  let power = rng_neg_log(words.x) / held;
  let sine = rng_sin_pi(abs(rng_centred_probability(words.y)));
  let factor = sqrt(-held * rng_expm1(-2.0 * power)) * sine;
  return rng_on_side(words.y, rng_held_product(factor, power, 0));
}

// df is clamped from 0 to 2e6.
fn rng_student_t(rng: ptr<function, Rng>, df: f32) -> f32 {
  return rng_student_t_from(rng_u32x2(rng), rng_hold_df(df));
}
