import package::generator::{Rng, rng_u32x2};
import package::math::directions::rng_shares;
import package::math::hollow::rng_outer_and_ratio;
import package::math::trig::rng_cos_sin;

// The first word is the share of the area that is nearer the center, and the second is the angle.
fn rng_in_disk_from(words: vec2u) -> vec2f {
  return sqrt(rng_shares(words.x).x) * rng_cos_sin(words.y);
}

// `hole` is the share of the disk that is left out. At 0 it changes no bit.
fn rng_in_disk_placed(words: vec2u, radius: f32, center: vec2f, hole: f32) -> vec2f {
  return center + radius * (sqrt(hole + (1.0 - hole) * rng_shares(words.x).x) * rng_cos_sin(words.y));
}

// In the unit disk.
fn rng_in_disk(rng: ptr<function, Rng>) -> vec2f {
  return rng_in_disk_from(rng_u32x2(rng));
}

fn rng_in_ring_from(words: vec2u, inner_radius: f32, radius: f32) -> vec2f {
  let sizes = rng_outer_and_ratio(inner_radius, radius);
  return rng_in_disk_placed(words, sizes.x, vec2f(), sizes.y * sizes.y);
}

// Between two circles about the origin. The radii may come in either order, and equal ones give the circle.
fn rng_in_ring(rng: ptr<function, Rng>, inner_radius: f32, radius: f32) -> vec2f {
  return rng_in_ring_from(rng_u32x2(rng), inner_radius, radius);
}
