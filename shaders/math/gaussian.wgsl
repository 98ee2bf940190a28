// The standard normal's quantile. scripts/polynomials.js makes the coefficients.
import package::math::log::rng_log1p;
import package::math::probability::{rng_centred_probability, rng_tail_probability};

// The quantile of u over u - 1/2, for w = -log(4u(1 - u)) up to 21.5. The variable w is Giles's.
fn rng_quantile_ratio(w: f32) -> f32 {
  let v = (10.0 - 2.0 * w) / (10.0 + w);
  var p = 0.00664865530f;
  p = p * v - 0.00129942055;
  p = p * v - 0.0284530451;
  p = p * v - 0.00788144528;
  p = p * v + 0.0871376446;
  p = p * v + 0.00508866425;
  p = p * v - 0.106192105;
  p = p * v - 0.180486937;
  p = p * v + 0.405315039;
  p = p * v - 0.133392616;
  p = p * v + 1.11086053;
  p = p * v - 4.53331492;
  p = p * v + 5.88259881;
  return p;
}

// The quantile of (word + 1/2) / 2^32, out to 6.34. Relative error below 1e-6.
fn rng_gaussian_quantile(word: u32) -> f32 {
  let centred = rng_centred_probability(word);
  let tail = rng_tail_probability(word);
  return centred * rng_quantile_ratio(rng_log1p(centred * centred / (tail * (1.0 - tail))));
}
