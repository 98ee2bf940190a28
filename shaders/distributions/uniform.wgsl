import package::generator::{Rng, rng_u32, rng_u32x4};

// (word >> 8) / 2^24, with no rounding anywhere. Software adapters mask faster than they shift.
fn rng_unit(word: u32) -> f32 {
  return f32(word & 0xffffff00u) * 0x1p-32f;
}

// The largest f32 below x, passing over subnormals, which a GPU may flush to 0.
fn rng_below(x: f32) -> f32 {
  let next = bitcast<f32>(bitcast<i32>(x) + select(1i, -1i, x > 0.0));
  return select(select(next, 0.0, x == 0x1p-126f), -0x1p-126f, x == 0.0);
}

// Rounding can reach the upper end, so the result is held to `top`, the f32 below it.
// `width` is 0, or at least 2^-90.
fn rng_wide_uniform_from(word: u32, low: f32, width: f32, top: f32) -> f32 {
  return min(low + width * rng_unit(word), top);
}

// For any width. A compiler may multiply the width by rng_unit's 2^-32 first, and flush that to 0.
// Clearing a bit that is 0 anyway keeps them apart, and costs nothing for a constant, wider width.
fn rng_uniform_from(word: u32, low: f32, width: f32, top: f32) -> f32 {
  let unit = bitcast<u32>(rng_unit(word)) & select(0xffffffffu, 0xbfffffffu, width < 0x1p-90f);
  return min(low + width * bitcast<f32>(unit), top);
}

// From the lesser end to just below the greater. Equal ends give that number.
// SwiftShader works out a select of constants beforehand, but not a min or max. The last select lets
// any compiler drop all the arithmetic for the constant ends 0 and 1.
fn rng_between(word: u32, a: f32, b: f32) -> f32 {
  let low = select(a, b, b < a);
  let high = select(b, a, b < a);
  let below = rng_below(high);
  let value = rng_uniform_from(word, low, high - low, select(below, low, below < low));
  return select(value, rng_unit(word), (a == 0.0) & (b == 1.0));
}

// In [low, high). The ends may come in either order, and equal ends give that number.
fn rng_uniform(rng: ptr<function, Rng>, low: f32, high: f32) -> f32 {
  return rng_between(rng_u32(rng), low, high);
}

// Four values of rng_uniform, from the next four words.
fn rng_uniform4(rng: ptr<function, Rng>, low: f32, high: f32) -> vec4f {
  let words = rng_u32x4(rng);
  return vec4f(
    rng_between(words.x, low, high),
    rng_between(words.y, low, high),
    rng_between(words.z, low, high),
    rng_between(words.w, low, high)
  );
}
