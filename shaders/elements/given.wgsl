// What a distribution's own draw function needs to run in a fill, with parameters from buffers.

// The place of the value that is being made, in its call. The fill kernel sets it.
var<private> rng_element: u32;

// In place of the generator, which fills do not link: it hands out the words of one value.
struct Rng {
  next: vec4u,
  later: vec4u,
}

fn rng_u32(rng: ptr<function, Rng>) -> u32 {
  let old = *rng;
  *rng = Rng(vec4u(old.next.yzw, old.later.x), old.later.yzwx);
  return old.next.x;
}

fn rng_u32x2(rng: ptr<function, Rng>) -> vec2u {
  let first = rng_u32(rng);
  return vec2u(first, rng_u32(rng));
}

fn rng_u32x4(rng: ptr<function, Rng>) -> vec4u {
  let first = rng_u32x2(rng);
  return vec4u(first, rng_u32x2(rng));
}

// The f32 with these bits. NaN and subnormals give 0, and infinities the largest f32. It works on
// bits, since a compiler may assume that no float is NaN or infinite.
fn rng_finite(bits: u32) -> f32 {
  let size = bits & 0x7fffffffu;
  return bitcast<f32>(select(0u, bits - u32(size == 0x7f800000u), size - 0x800000u <= 0x7f000000u));
}

// A vector that is not 0, at length 1. Dividing by the largest part first avoids underflow.
fn rng_unit_vector(vector: vec3f) -> vec3f {
  let sizes = abs(vector);
  return normalize(vector / max(max(sizes.x, sizes.y), sizes.z));
}
