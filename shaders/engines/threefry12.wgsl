// Threefry4x32-12 with the key (low, high, 0, 0).
// Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3" (2011).
import package::math::wide::rng_shift_right;

// The left shift is a multiplication, which SwiftShader runs faster and other compilers turn back.
fn rng_rotate_left(x: u32, by: u32) -> u32 {
  return (x * (1u << (by & 31u))) | rng_shift_right(x, 32u - by);
}

// One round. Swapping lanes y and w on the way out lets every round have the same form.
fn rng_threefry_round(x: vec4u, left: u32, right: u32) -> vec4u {
  let a = x.x + x.y;
  let c = x.z + x.w;
  return vec4u(a, rng_rotate_left(x.w, right) ^ c, c, rng_rotate_left(x.y, left) ^ a);
}

fn rng_threefry_rounds_0_to_3(start: vec4u) -> vec4u {
  let x = rng_threefry_round(rng_threefry_round(start, 10u, 26u), 11u, 21u);
  return rng_threefry_round(rng_threefry_round(x, 13u, 27u), 23u, 5u);
}

fn rng_threefry_rounds_4_to_7(start: vec4u) -> vec4u {
  let x = rng_threefry_round(rng_threefry_round(start, 6u, 20u), 17u, 11u);
  return rng_threefry_round(rng_threefry_round(x, 25u, 10u), 18u, 20u);
}

fn rng_threefry_parity(key: vec2u) -> u32 {
  return 0x1bd11bdau ^ key.x ^ key.y;
}

// After each four rounds comes a window of (low, high, 0, 0, parity), plus its number in lane w.
fn rng_threefry12(key: vec2u, counter: vec4u) -> vec4u {
  let parity = rng_threefry_parity(key);
  var x = counter + vec4u(key, 0u, 0u);
  x = rng_threefry_rounds_0_to_3(x) + vec4u(key.y, 0u, 0u, parity + 1u);
  x = rng_threefry_rounds_4_to_7(x) + vec4u(0u, 0u, parity, key.x + 2u);
  return rng_threefry_rounds_0_to_3(x) + vec4u(0u, parity, key.x, key.y + 3u);
}

fn rng_block(key: vec2u, counter: vec4u) -> vec4u {
  return rng_threefry12(key, counter);
}
