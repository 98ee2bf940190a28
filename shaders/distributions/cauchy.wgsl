import package::generator::{Rng, rng_u32};
import package::math::probability::{rng_centred_probability, rng_tail_probability};
import package::math::trig::rng_tan_pi_numerator;

// tan(pi (u - 1/2)), out to 2.7e9. The tangent's poles are divided out as u (1 - u).
fn rng_cauchy_from(word: u32, location: f32, scale: f32) -> f32 {
  let tail = rng_tail_probability(word);
  let tangent = rng_tan_pi_numerator(rng_centred_probability(word)) / (tail * (1.0 - tail));
  // The min changes nothing, but keeps a compiler from multiplying a tiny scale by 2^-32 first.
  let z = min(tangent, 0x1p32f);
  if (abs(scale) < 1e28 && abs(location) < 1e38) {
    return location + scale * z;
  }
  // In units of 2^34 nothing overflows, so the value can be held at the largest f32.
  let small = min(vec2f(location, scale) * 0x1p-34f, vec2f(0x1p94f));
  return clamp(small.x + small.y * z, -0x1.fffffep93f, 0x1.fffffep93f) * 0x1p34f;
}

fn rng_cauchy(rng: ptr<function, Rng>, location: f32, scale: f32) -> f32 {
  return rng_cauchy_from(rng_u32(rng), location, scale);
}
