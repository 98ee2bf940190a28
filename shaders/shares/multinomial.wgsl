// Each outcome takes a binomial share of the trials that are left. The loops count with !=, so that
// the host does not write them out.
import package::distributions::binomial::rng_binomial_from;
import package::distributions::exactExponential::rng_exact_reciprocal;
import package::math::exact::{
  rng_exact_align, rng_exact_mul, rng_exact_normalise, rng_exact_round, rng_exact_unpack
};

// A chance is that of an outcome, among it and those after it: the bits of an f32 up to 1/2, with the
// sign set if that is the chance of missing it. The last is not read.
fn rng_multinomial_prepared(
  words: array<u32, RNG_WORDS>,
  trials: u32,
  chances: array<u32, RNG_DIMENSIONS>,
) -> array<u32, RNG_DIMENSIONS> {
  var source = words;
  var counts = chances;
  var left = trials;
  for (var i = 0u; i != RNG_DIMENSIONS - 1u; i++) {
    let own = vec4u(source[4u * i], source[4u * i + 1u], source[4u * i + 2u], source[4u * i + 3u]);
    let chance = counts[i];
    counts[i] = rng_binomial_from(own, left, bitcast<f32>(chance & 0x7fffffffu), 0.0, chance >> 31u);
    left -= counts[i];
  }
  counts[RNG_DIMENSIONS - 1u] = left;
  return counts;
}

// The last bit of a chance moves a large count, so they are worked out in integers.
fn rng_multinomial_from(
  words: array<u32, RNG_WORDS>,
  trials: u32,
  weights: array<f32, RNG_DIMENSIONS>,
) -> array<u32, RNG_DIMENSIONS> {
  var given = weights;
  var chances: array<u32, RNG_DIMENSIONS>;
  var rest = rng_exact_unpack(given[RNG_DIMENSIONS - 1u]);
  for (var n = 1u; n != RNG_DIMENSIONS; n++) {
    let i = RNG_DIMENSIONS - 1u - n;
    let own = rng_exact_unpack(given[i]);
    let e = max(own.y, rest.y);
    let aligned = vec2i(rng_exact_align(own, e), rng_exact_align(rest, e));
    let total = rng_exact_normalise(vec2i(aligned.x + aligned.y, e));
    let rarer = select(own, rest, aligned.x > aligned.y);
    let inverse = rng_exact_reciprocal(rng_exact_round(vec2i(total.x, 0)));
    let chance = rng_exact_round(vec2i(rng_exact_mul(rarer.x, inverse.x), rarer.y - total.y + inverse.y));
    chances[i] = bitcast<u32>(min(chance, 0.5)) | select(0u, 0x80000000u, aligned.x > aligned.y);
    rest = total;
  }
  return rng_multinomial_prepared(words, trials, chances);
}
