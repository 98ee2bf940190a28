import package::generator::{Rng, rng_u32x2};
import package::math::exact::{rng_exact_align, rng_exact_mul, rng_exact_normalise, rng_exact_place, rng_exact_unpack};
import package::math::exactFunctions::{rng_exact_cos, rng_exact_sqrt};
import package::math::exactUnit::rng_exact_unit;

// inner^2 + (outer^2 - inner^2) * u, normalised, with 2^outer.y as the unit of length.
fn rng_exact_ring_square(inner: vec2i, outer: vec2i, u: vec2i) -> vec2i {
  let hole = vec2i(rng_exact_mul(inner.x, inner.x), 2 * (inner.y - outer.y));
  let width = max(rng_exact_mul(outer.x, outer.x) - rng_exact_align(hole, 0), 0);
  let part = vec2i(rng_exact_mul(width, u.x), u.y);
  let e = max(hole.y, part.y);
  return rng_exact_normalise(vec2i(rng_exact_align(hole, e) + rng_exact_align(part, e), e));
}

// The point at a distance of scale * sqrt(square), and at `word` of a turn.
fn rng_exact_polar(scale: vec2i, square: vec2i, word: u32, x: vec2i, y: vec2i) -> vec2f {
  // Shrinking by 2^-21 outweighs every error, so that no point is outside a disk about the origin.
  let size = rng_exact_sqrt(vec2i(scale.x - (scale.x >> 21), scale.y), square);
  return vec2f(
    rng_exact_place(x, size, rng_exact_cos(word)),
    rng_exact_place(y, size, rng_exact_cos(word - 1073741824)));
}

// The polar map of inDisk.wgsl, with the same bits on every device.
fn rng_exact_in_disk_from(words: vec2u, radius: vec2i, x: vec2i, y: vec2i) -> vec2f {
  return rng_exact_polar(radius, rng_exact_unit(words.x), words.y, x, y);
}

// `inner` is from 0, which gives the bits of the disk, to `radius`.
fn rng_exact_in_ring_from(words: vec2u, radius: vec2i, x: vec2i, y: vec2i, inner: vec2i) -> vec2f {
  var scale = radius;
  var square = rng_exact_unit(words.x);
  // A ring costs a fifth more. All of a fill's threads take one side, so a disk does not pay for it.
  if (inner.x > 0) {
    scale.x = 1073741824;
    square = rng_exact_ring_square(inner, radius, square);
  }
  return rng_exact_polar(scale, square, words.y, x, y);
}

fn rng_exact_in_disk_placed(words: vec2u, inner_radius: f32, radius: f32, center: vec2f) -> vec2f {
  let x = rng_exact_unpack(center.x);
  let y = rng_exact_unpack(center.y);
  return rng_exact_in_ring_from(words, rng_exact_unpack(radius), x, y, rng_exact_unpack(inner_radius));
}

fn rng_exact_in_disk(rng: ptr<function, Rng>, radius: f32, center: vec2f) -> vec2f {
  let x = rng_exact_unpack(center.x);
  let y = rng_exact_unpack(center.y);
  return rng_exact_in_disk_from(rng_u32x2(rng), rng_exact_unpack(radius), x, y);
}

// Between two circles. The radii may come in either order, and equal ones give the circle.
fn rng_exact_in_ring(rng: ptr<function, Rng>, inner_radius: f32, radius: f32, center: vec2f) -> vec2f {
  return rng_exact_in_disk_placed(rng_u32x2(rng), min(inner_radius, radius), max(inner_radius, radius), center);
}
