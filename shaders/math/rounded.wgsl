// Products and sums of f32s, rounded to nearest with ties to even. They are made of integers, so no
// compiler can fuse or reorder them. Subnormals count as 0, and what would overflow is the largest f32.
import package::math::exact::{rng_exact_round, rng_exact_unpack};

// Bits that are dropped before the rounding leave a 1 in the last place, which keeps a tie from being seen.
fn rng_rounded_mul(x: f32, y: f32) -> f32 {
  let a = rng_exact_unpack(x);
  let b = rng_exact_unpack(y);
  let sizes = abs(vec2i(a.x, b.x));
  let high = sizes >> vec2u(18u);
  let low = (sizes >> vec2u(6u)) & vec2i(4095);
  let least = low.x * low.y;
  let middle = high.x * low.y + low.x * high.y + (least >> 12u);
  let m = (high.x * high.y * 64 + (middle >> 6u)) | min((middle & 63) | (least & 4095), 1);
  return rng_exact_round(vec2i(select(m, -m, (a.x ^ b.x) < 0), clamp(a.y + b.y, -150, 131)));
}

fn rng_rounded_align(a: vec2i, e: i32) -> i32 {
  let by = min(u32(e - a.y), 30u);
  return (a.x >> (by & 31u)) | min(a.x & (i32(1u << (by & 31u)) - 1), 1);
}

fn rng_rounded_add(x: f32, y: f32) -> f32 {
  let a = rng_exact_unpack(x);
  let b = rng_exact_unpack(y);
  let e = max(a.y, b.y);
  return rng_exact_round(vec2i(rng_rounded_align(a, e) + rng_rounded_align(b, e), e));
}

// a * b + c, rounded twice.
fn rng_rounded_mad(a: f32, b: f32, c: f32) -> f32 {
  return rng_rounded_add(rng_rounded_mul(a, b), c);
}

fn rng_rounded_mad4(a: f32, b: vec4f, c: vec4f) -> vec4f {
  return vec4f(rng_rounded_mad(a, b.x, c.x), rng_rounded_mad(a, b.y, c.y), rng_rounded_mad(a, b.z, c.z), rng_rounded_mad(a, b.w, c.w));
}
