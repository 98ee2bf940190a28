// How cuRAND turns words into floats.
import package::math::exp::rng_exp;
import package::math::log::rng_log;
import package::math::trig::rng_cos_sin;

// In (0, 1]. cuRAND rounds the word to an f32, adds 1/2 and rounds again, with ties to even. WGSL lets a
// device round either way, so every float operation here is exact.
fn rng_curand_uniform_from(word: u32) -> f32 {
  let spacing = bitcast<f32>(bitcast<u32>(f32(i32(word >> 23u) | 1)) & 0x7f800000u);
  let unit = u32(i32(spacing));
  let dropped = word & (unit - 1u);
  // With a spacing of 1 it is the added half that makes a tie. With more, that half is lost.
  let up = 2u * dropped + (unit & 1u) + min(word & unit, 1u) > unit;
  return (f32(word - dropped) + select(select(0.0, spacing, up), 0.5, word < 0x800000u)) * 0x1p-32f;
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
