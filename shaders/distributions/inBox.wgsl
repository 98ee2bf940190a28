import package::distributions::uniform::{rng_below, rng_uniform_from};
import package::generator::{Rng, rng_u32, rng_u32x2};

// In [low, high), or just low where the box is flat.
fn rng_along_side(word: u32, low: f32, high: f32) -> f32 {
  return rng_uniform_from(word, low, high - low, max(low, rng_below(high)));
}

fn rng_in_ordered_box2(words: vec2u, low: vec2f, high: vec2f) -> vec2f {
  return vec2f(rng_along_side(words.x, low.x, high.x), rng_along_side(words.y, low.y, high.y));
}

fn rng_in_ordered_box(words: vec3u, low: vec3f, high: vec3f) -> vec3f {
  return vec3f(rng_in_ordered_box2(words.xy, low.xy, high.xy), rng_along_side(words.z, low.z, high.z));
}

fn rng_in_box2_from(words: vec2u, low: vec2f, high: vec2f) -> vec2f {
  return rng_in_ordered_box2(words, min(low, high), max(low, high));
}

fn rng_in_box_from(words: vec3u, low: vec3f, high: vec3f) -> vec3f {
  return rng_in_ordered_box(words, min(low, high), max(low, high));
}

// In [low, high). On each axis the ends may come in either order, and equal ends give that number.
fn rng_in_box2(rng: ptr<function, Rng>, low: vec2f, high: vec2f) -> vec2f {
  return rng_in_box2_from(rng_u32x2(rng), low, high);
}

// As rng_in_box2, in three dimensions.
fn rng_in_box(rng: ptr<function, Rng>, low: vec3f, high: vec3f) -> vec3f {
  let first = rng_u32x2(rng);
  return rng_in_box_from(vec3u(first, rng_u32(rng)), low, high);
}
