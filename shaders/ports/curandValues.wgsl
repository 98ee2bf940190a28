// How cuRAND turns words into floats.
import package::math::exp::rng_exp;
import package::math::log::rng_log;
import package::math::trig::rng_cos_sin;

// In (0, 1]. cuRAND rounds the word to an f32, adds 1/2 and rounds again, with ties to even. WGSL lets a
// device round either way, so every float operation here is exact.
fn rng_curand_uniform_from(word: u32) -> f32 {
  let high = f32(word & 0xfffffe00u);
  // The half is lost where floats are 2 or more apart.
  let low = f32(i32(word & 511u)) + select(0.0, 0.5, high < 0x1p24f);
  // Floats are 2^-23 of this power of 2 apart, so `high` is an even number of their steps.
  let power = bitcast<u32>(max(high, 0x1p22f)) & 0x7f800000u;
  let steps = round(low * bitcast<f32>(0x8a800000u - power));
  return (high + steps * bitcast<f32>(power - 0xb800000u)) * 0x1p-32f;
}

// Box-Muller, with the sine first. The radius comes from the rounded uniform, which matters near 1.
fn rng_curand_normal_from(words: vec2u, mean: f32, stddev: f32) -> vec2f {
  let radius = sqrt(abs(2.0 * rng_log(rng_curand_uniform_from(words.x))));
  return mean + stddev * radius * rng_cos_sin(words.y).yx;
}

fn rng_curand_log_normal_from(words: vec2u, mean: f32, stddev: f32) -> vec2f {
  let pair = rng_curand_normal_from(words, mean, stddev);
  return vec2f(rng_exp(pair.x), rng_exp(pair.y));
}
