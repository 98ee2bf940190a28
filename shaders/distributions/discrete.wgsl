// An index by weight, from the table of discrete, cpuAliasTable or createAliasTable.
// It holds alias entries, or a CDF if it is stratified.
import package::generator::{Rng, rng_u32x2};
import package::math::alias::{rng_alias_mask, rng_alias_pick};
import package::math::cdf::{rng_cdf_narrow, rng_is_cdf};
import package::math::wide::{rng_mul_high, rng_scale};

var<storage, read> rng_alias_table: array<vec2u>;

fn rng_discrete_from(words: vec2u, size: u32, mask: u32) -> u32 {
  let scaled = rng_scale(words, size);
  return rng_alias_pick(scaled, rng_alias_table[scaled.x], mask);
}

fn rng_discrete_search(words: vec2u, size: u32) -> u32 {
  let bucket = rng_mul_high(words.x, size);
  let before = rng_alias_table[max(bucket, 1u) - 1u].x;
  var range = vec2u(select(before, 1u, bucket == 0u), rng_alias_table[bucket].x);
  while (range.x < range.y) {
    range = rng_cdf_narrow(range, rng_alias_table[(range.x + range.y) >> 1u].y, words.x);
  }
  return range.x - 1u;
}

// rng_discrete of any words, such as Sobol's. A stratified table reads only x, and its index rises with that.
fn rng_discrete_from_words(words: vec2u) -> u32 {
  let size = arrayLength(&rng_alias_table);
  if (rng_is_cdf(rng_alias_table[0])) {
    return rng_discrete_search(words, size);
  }
  return rng_discrete_from(words, size, rng_alias_mask(size));
}

fn rng_discrete(rng: ptr<function, Rng>) -> u32 {
  return rng_discrete_from_words(rng_u32x2(rng));
}
