// Integer arithmetic wider than 32 bits, which WGSL lacks.

// a >> by, for a constant `by`. It is a function so that SwiftShader's fills can have their own.
fn rng_shift_right(a: u32, by: u32) -> u32 {
  return a >> (by & 31u);
}

// The high half of a * b.
fn rng_mul_high(a: u32, b: u32) -> u32 {
  let a_low = a & 0xffffu;
  let a_high = a >> 16u;
  let b_low = b & 0xffffu;
  let b_high = b >> 16u;
  let mixed = a_low * b_high;
  // Only the last of these additions can carry.
  let middle = a_high * b_low + ((a_low * b_low) >> 16u) + mixed;
  return a_high * b_high + (middle >> 16u) + select(0u, 0x10000u, middle < mixed);
}

// a + b modulo 2^64, each as (low, high).
fn rng_add64(a: vec2u, b: vec2u) -> vec2u {
  let low = a.x + b.x;
  return vec2u(low, a.y + b.y + u32(low < b.x));
}

// n times the fraction (words.x * 2^32 + words.y) / 2^64, exactly:
// (whole part, high word of the rest, low word of the rest).
fn rng_scale(words: vec2u, n: u32) -> vec3u {
  let carried = rng_mul_high(words.y, n);
  let middle = words.x * n + carried;
  return vec3u(rng_mul_high(words.x, n) + u32(middle < carried), middle, words.y * n);
}
