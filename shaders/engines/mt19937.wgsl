// mt19937 in workgroup memory. Matsumoto and Nishimura, "Mersenne Twister" (1998).
// Words go in fours, called quads. A state is 156 quads.

const RNG_MT19937_STATE = 156u;
// A word needs the one 227 before it, so this many quads can be made between two barriers.
const RNG_MT19937_STEP = 56u;

// The latest untempered quads. There is room for a step beside the state that it reads.
var<workgroup> rng_mt19937_ring: array<vec4u, 256>;

fn rng_mt19937_slot(quad: u32) -> u32 {
  return quad & 255u;
}

fn rng_mt19937_get(quad: u32) -> vec4u {
  return rng_mt19937_ring[rng_mt19937_slot(quad)];
}

fn rng_mt19937_set(quad: u32, words: vec4u) {
  rng_mt19937_ring[rng_mt19937_slot(quad)] = words;
}

// Makes a quad from the state before it: word k + 624 from words k, k + 1 and k + 397.
fn rng_mt19937_twist(quad: u32) -> vec4u {
  let old = rng_mt19937_get(quad - 156u);
  let next = vec4u(old.yzw, rng_mt19937_ring[rng_mt19937_slot(quad - 155u)].x);
  let last = rng_mt19937_ring[rng_mt19937_slot(quad - 56u)].x;
  let far = vec4u(rng_mt19937_get(quad - 57u).yzw, last);
  let joined = (old & vec4u(0x80000000u)) | (next & vec4u(0x7fffffffu));
  let odd = (next & vec4u(1u)) == vec4u(1u);
  let words = far ^ (joined >> vec4u(1u)) ^ select(vec4u(), vec4u(0x9908b0dfu), odd);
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
