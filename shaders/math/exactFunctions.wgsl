// Logarithm, root and cosine in the arithmetic of exact.wgsl.
// scripts/exact-polynomials.js makes the coefficients.
import package::math::exact::{rng_exact_float, rng_exact_high, rng_exact_mul, rng_exact_normalise, rng_exact_unpack};

// p * x + c for x from -1/2 to 1/2: a step of Horner's rule. p stands for p.x + (p.y >> 15). That
// sum is put off until the next step, where it overlaps with other work.
fn rng_exact_step(p: vec2i, x: i32, c: i32) -> vec2i {
  let a = rng_exact_high(p.x);
  let b = rng_exact_high(x);
  return vec2i(a * b + c, a * (x & 32767) + ((p.x & 32767) + rng_exact_high(p.y)) * b);
}

// (word + 1/2) / 2^32 for a word below 2^31, normalised.
fn rng_exact_tail(word: i32) -> vec2i {
  // The half is added only where the sum fits an f32.
  return rng_exact_unpack(rng_exact_float(word) + select(0, 0.5, word < 8388608)) - vec2i(0, 32);
}

// -log(u) for u = (word + 1/2) / 2^32, normalised. Relative error below 4e-7.
fn rng_exact_neg_log(word: u32) -> vec2i {
  // u = (1 - d) / 2^k. Near u = 1, d comes from the complement of the word, so no bit is lost.
  let near = i32(word) < 0;
  let tail = i32(min(word, ~word));
  let n = rng_exact_tail(tail);
  // Each case needs one shift, so they share it.
  let shifted = select(1073741824 - n.x, tail, near) >> (select(4u, 1u, near) & 31u);
  // p is -log(1 - d) / 2d, at x = 2d - 1/2.
  let x = select(1610612736 - n.x * 2, shifted - 536870912, near);
  var p = vec2i(4859579, 0);
  p = rng_exact_step(p, x, 8317603);
  p = rng_exact_step(p, x, 12099910);
  p = rng_exact_step(p, x, 21942051);
  p = rng_exact_step(p, x, 41949411);
  p = rng_exact_step(p, x, 85088476);
  p = rng_exact_step(p, x, 196070620);
  p = rng_exact_step(p, x, 617792458);
  let rest = rng_exact_mul(select(shifted, n.x, near), p.x + rng_exact_high(p.y));
  // The factor is log(2) / 2^5.
  return rng_exact_normalise(select(vec2i(rest - n.y * 23258160, 5), vec2i(rest, n.y + 1), near));
}

// size * sqrt(a) for a normalised a. Relative error below 3e-7.
fn rng_exact_sqrt(size: vec2i, a: vec2i) -> vec2i {
  // The constant is sqrt(1/2).
  let factor = select(size.x, rng_exact_mul(size.x, 759250125), (a.y & 1) > 0);
  let x = a.x * 2 - 1610612736;
  var p = vec2i(-1904522, 0);
  p = rng_exact_step(p, x, 3771660);
  p = rng_exact_step(p, x, -7145386);
  p = rng_exact_step(p, x, 17165682);
  p = rng_exact_step(p, x, -51661364);
  p = rng_exact_step(p, x, 309964284);
  p = rng_exact_step(p, x, 929887697);
  return vec2i(rng_exact_mul(factor, p.x + rng_exact_high(p.y)), size.y + ((a.y + 1) >> 1));
}

// The cosine of word / 2^32 turns, as a fraction. Absolute error below 2e-8.
fn rng_exact_cos(word: u32) -> i32 {
  // The same as the sine of t quarter turns, for t from -1 to 1.
  let t = i32(1073741824 - min(word, 0 - word));
  let x = rng_exact_mul(t, t) - 536870912;
  var p = vec2i(162856, 0);
  p = rng_exact_step(p, x, -4693111);
  p = rng_exact_step(p, x, 78282447);
  p = rng_exact_step(p, x, -611714597);
  p = rng_exact_step(p, x, 286863154);
  return rng_exact_mul(p.x + rng_exact_high(p.y), t) + t;
}
