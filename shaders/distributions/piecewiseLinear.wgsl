// The inverse CDF of a density made of straight lines, from the table of piecewiseLinear.
import package::generator::{Rng, rng_u32};
import package::math::lookup::{rng_lookup_middle, rng_lookup_narrow, rng_lookup_value};

// A piece's own number is a / (a + b), where a and b are the densities at its ends.
var<storage, read> rng_polyline_table: array<vec4u>;

fn rng_piecewise_linear_from(word: u32) -> f32 {
  var range = rng_polyline_table[word >> (rng_polyline_table[0].z & 31u)].xy;
  while range.x < range.y {
    range = rng_lookup_narrow(range, word >= rng_polyline_table[rng_lookup_middle(range)].x);
  }
  let piece = rng_polyline_table[range.x];
  // Counting words from both ends keeps the digits of 1 - t. After the last piece comes a 0.
  let before = f32(word - piece.x) + 0.5;
  let after = f32(rng_polyline_table[range.x + 1u].x - word - 1u) + 0.5;
  let count = before + after;
  let a = bitcast<f32>(piece.w);
  let b = 1.0 - a;
  // The root of 2as + (b - a)s^2 = t, for t = before / count, in a form where nothing cancels.
  return rng_lookup_value(piece, before / (a * count + sqrt((a * a * after + b * b * before) * count)));
}

fn rng_piecewise_linear(rng: ptr<function, Rng>) -> f32 {
  return rng_piecewise_linear_from(rng_u32(rng));
}
