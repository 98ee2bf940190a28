// mt19937 in workgroup memory. Matsumoto and Nishimura, "Mersenne Twister" (1998).
// Words go in fours, called quads. A state is 156 quads.

const RNG_MT19937_STATE = 156u;
// A word needs the one 227 before it, so this many quads can be made between two barriers.
const RNG_MT19937_STEP = 56u;

// A ring of the latest untempered quads. There is room for a step beside the state that it reads.
// Each lane has its own array: naga zeroes a variable in one statement, over which FXC takes time
// that grows at least as the square of the variable's size.
var<workgroup> rng_mt19937_x: array<u32, 256>;
var<workgroup> rng_mt19937_y: array<u32, 256>;
var<workgroup> rng_mt19937_z: array<u32, 256>;
var<workgroup> rng_mt19937_w: array<u32, 256>;

fn rng_mt19937_slot(quad: u32) -> u32 {
  return quad & 255u;
}

fn rng_mt19937_get(quad: u32) -> vec4u {
  let slot = rng_mt19937_slot(quad);
  return vec4u(rng_mt19937_x[slot], rng_mt19937_y[slot], rng_mt19937_z[slot], rng_mt19937_w[slot]);
}

fn rng_mt19937_set(quad: u32, words: vec4u) {
  let slot = rng_mt19937_slot(quad);
  rng_mt19937_x[slot] = words.x;
  rng_mt19937_y[slot] = words.y;
  rng_mt19937_z[slot] = words.z;
  rng_mt19937_w[slot] = words.w;
}

// Words k + 624 to k + 627, from the quad at word k, word k + 4, the quad at k + 396, and word k + 400.
fn rng_mt19937_mix(old: vec4u, after_old: u32, far: vec4u, after_far: u32) -> vec4u {
  let next = vec4u(old.yzw, after_old);
  let joined = (old & vec4u(0x80000000u)) | (next & vec4u(0x7fffffffu));
  let odd = vec4u() - (next & vec4u(1u));
  return vec4u(far.yzw, after_far) ^ (joined >> vec4u(1u)) ^ (odd & vec4u(0x9908b0dfu));
}

// Makes a quad from the state before it.
fn rng_mt19937_twist(quad: u32) -> vec4u {
  let words = rng_mt19937_mix(
    rng_mt19937_get(quad - 156u),
    rng_mt19937_x[rng_mt19937_slot(quad - 155u)],
    rng_mt19937_get(quad - 57u),
    rng_mt19937_x[rng_mt19937_slot(quad - 56u)]
  );
  rng_mt19937_set(quad, words);
  return words;
}

// Makes a step from quad `made` on. All `size` invocations of the workgroup call it together.
fn rng_mt19937_step(made: u32, invocation: u32, size: u32) {
  for (var i = invocation; i < RNG_MT19937_STEP; i += size) {
    rng_mt19937_twist(made + i);
  }
  workgroupBarrier();
}

fn rng_mt19937_temper(words: vec4u) -> vec4u {
  var y = words ^ (words >> vec4u(11u));
  y ^= (y << vec4u(7u)) & vec4u(0x9d2c5680u);
  y ^= (y << vec4u(15u)) & vec4u(0xefc60000u);
  return y ^ (y >> vec4u(18u));
}
