// Straight lines between the knots of a quantile function, from the table of inverseCdf.
import package::generator::{Rng, rng_u32};
import package::math::exact::{rng_exact_mul, rng_exact_normalise, rng_exact_unpack};
import package::math::exactUnit::rng_exact_between;
import package::math::lookup::{rng_lookup_middle, rng_lookup_narrow, rng_lookup_value};

// A piece's own number is 1 / its count of words.
var<storage, read> rng_inverse_cdf_table: array<vec4u>;

fn rng_inverse_cdf_piece(word: u32) -> vec4u {
  var range = rng_inverse_cdf_table[word >> (rng_inverse_cdf_table[0].z & 31u)].xy;
  while range.x < range.y {
    range = rng_lookup_narrow(range, word >= rng_inverse_cdf_table[rng_lookup_middle(range)].x);
  }
  return rng_inverse_cdf_table[range.x];
}

fn rng_inverse_cdf_from(word: u32) -> f32 {
  let piece = rng_inverse_cdf_piece(word);
  return rng_lookup_value(piece, f32(word - piece.x) * bitcast<f32>(piece.w));
}

fn rng_inverse_cdf(rng: ptr<function, Rng>) -> f32 {
  return rng_inverse_cdf_from(rng_u32(rng));
}

// The same lines from the same table, with the same bits on every device.
fn rng_exact_inverse_cdf_from(word: u32) -> f32 {
  let piece = rng_inverse_cdf_piece(word);
  let floats = bitcast<vec3f>(piece.yzw);
  let offset = word - piece.x;
  // An offset that an i32 cannot hold is halved.
  let halved = offset >> 31;
  let steps = rng_exact_normalise(vec2i(i32(offset >> halved), 30 + i32(halved)));
  let each = rng_exact_unpack(floats.z);
  let share = vec2i(rng_exact_mul(steps.x, each.x), steps.y + each.y);
  return rng_exact_between(floats.x, floats.y, floats.y, share);
}

fn rng_exact_inverse_cdf(rng: ptr<function, Rng>) -> f32 {
  return rng_exact_inverse_cdf_from(rng_u32(rng));
}
