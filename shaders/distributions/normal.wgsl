import package::generator::{Rng, rng_u32x2, rng_u32x4};
import package::math::log::rng_neg_log;
import package::math::trig::rng_cos_sin;

// Box-Muller: two independent values. The radius uses all 32 bits, and so reaches 6.76.
fn rng_normal_from(words: vec2u, mean: f32, stddev: f32) -> vec2f {
  let radius = sqrt(2.0 * rng_neg_log(words.x));
  return mean + stddev * radius * rng_cos_sin(words.y);
}

// Takes two words and keeps the first value of the pair.
fn rng_normal(rng: ptr<function, Rng>, mean: f32, stddev: f32) -> f32 {
  return rng_normal_from(rng_u32x2(rng), mean, stddev).x;
}

// Takes four words and keeps both pairs, so a value costs half of what it does in rng_normal.
fn rng_normal4(rng: ptr<function, Rng>, mean: f32, stddev: f32) -> vec4f {
  let words = rng_u32x4(rng);
  return vec4f(rng_normal_from(words.xy, mean, stddev), rng_normal_from(words.zw, mean, stddev));
}
