// The inverse CDF of a histogram, from the table of piecewiseConstant.
import package::generator::{Rng, rng_u32};
import package::math::lookup::{rng_lookup_middle, rng_lookup_narrow, rng_lookup_value};

// A piece's own number is 1 / its count of words.
var<storage, read> rng_histogram_table: array<vec4u>;

fn rng_piecewise_constant_from(word: u32) -> f32 {
  var range = rng_histogram_table[word >> (rng_histogram_table[0].z & 31u)].xy;
  while range.x < range.y {
    range = rng_lookup_narrow(range, word >= rng_histogram_table[rng_lookup_middle(range)].x);
  }
  let piece = rng_histogram_table[range.x];
  return rng_lookup_value(piece, (f32(word - piece.x) + 0.5) * bitcast<f32>(piece.w));
}

fn rng_piecewise_constant(rng: ptr<function, Rng>) -> f32 {
  return rng_piecewise_constant_from(rng_u32(rng));
}
