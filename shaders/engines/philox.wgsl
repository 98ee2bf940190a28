// Philox4x32-10. Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3" (2011).

// A product is made of four 16-bit ones, which GPUs run at up to four times the rate of a 32-bit one.
// These two give (low, high). The halves of this multiplier add up to less than 2^16, so nothing carries.
fn rng_philox_times_first(a: u32) -> vec2u {
  let low = (a & 0xffffu) * 0x1f53u;
  let cross = (a >> 16u) * 0x1f53u + (a & 0xffffu) * 0xd251u;
  return vec2u((cross * 0x10000u) + low, (a >> 16u) * 0xd251u + ((cross + (low >> 16u)) >> 16u));
}

fn rng_philox_times_second(a: u32) -> vec2u {
  let low = (a & 0xffffu) * 0x8d57u;
  let left = (a >> 16u) * 0x8d57u + (low >> 16u);
  let cross = (a & 0xffffu) * 0xcd9eu + (left & 0xffffu);
  return vec2u((cross * 0x10000u) | (low & 0xffffu), (a >> 16u) * 0xcd9eu + (left >> 16u) + (cross >> 16u));
}

fn rng_philox_round(x: vec4u, key: vec2u, number: u32) -> vec4u {
  let bumped = key + vec2u(0x9e3779b9u, 0xbb67ae85u) * number;
  let first = rng_philox_times_first(x.x);
  let second = rng_philox_times_second(x.z);
  return vec4u(second.y ^ x.y ^ bumped.x, second.x, first.y ^ x.w ^ bumped.y, first.x);
}

// The rounds are written out because some drivers do not unroll loops.
fn rng_philox(key: vec2u, counter: vec4u) -> vec4u {
  var x = rng_philox_round(counter, key, 0u);
  x = rng_philox_round(x, key, 1u);
  x = rng_philox_round(x, key, 2u);
  x = rng_philox_round(x, key, 3u);
  x = rng_philox_round(x, key, 4u);
  x = rng_philox_round(x, key, 5u);
  x = rng_philox_round(x, key, 6u);
  x = rng_philox_round(x, key, 7u);
  x = rng_philox_round(x, key, 8u);
  return rng_philox_round(x, key, 9u);
}

fn rng_block(key: vec2u, counter: vec4u) -> vec4u {
  return rng_philox(key, counter);
}
