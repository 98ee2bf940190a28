// xoshiro128++. Blackman and Vigna, "Scrambled linear pseudorandom number generators" (2021).
// It stands in for the generator of generator.wgsl, with no block and no branch in a draw. Each run of
// 2^32 words starts from a Threefry-12 block, and an offset within a run is reached by jump-ahead.
import package::engines::threefry12::{rng_rotate_left, rng_threefry12};
import package::math::wide::rng_add64;

struct Rng {
  state: vec4u,
  key: vec2u,
  stream: vec2u,
  // A compiler drops these two unless the shader asks for the offset or skips.
  start: vec2u,
  drawn: u32,
}

// The paper's state (s0, s1, s2, s3) is held as (s0, s1, s1 ^ s2, s3), which saves one XOR a step.
fn rng_xoshiro_step(s: vec4u) -> vec4u {
  let w = s.w ^ s.y;
  return vec4u(s.x ^ w, s.z ^ s.x, s.y ^ (s.y * 512u), rng_rotate_left(w, 11u));
}

// A polynomial over GF(2) times x, modulo the characteristic polynomial of the step.
fn rng_xoshiro_times_x(p: vec4u) -> vec4u {
  let carries = p >> vec4u(31u);
  let low_terms = vec4u(0xde18fc01u, 0x1b489db6u, 0x006254b1u, 0x00fc65a2u);
  return ((p + p) | vec4u(0u, carries.xyz)) ^ (low_terms & vec4u(0u - carries.w));
}

// By Horner's rule, `terms`(x) times the polynomial `value`, or `terms`(step) applied to the state.
fn rng_xoshiro_horner(terms: vec4u, value: vec4u, is_state: bool) -> vec4u {
  var sum = vec4u();
  var rest = terms;
  for (var i = 0u; i < 128u; i++) {
    sum = select(rng_xoshiro_times_x(sum), rng_xoshiro_step(sum), is_state);
    sum ^= value & vec4u(0u - (rest.w >> 31u));
    rest = (rest + rest) | vec4u(0u, rest.xyz >> vec3u(31u));
  }
  return sum;
}

// A few words are stepped over. More take x^words modulo the characteristic polynomial (Haramoto and
// others, 2008), which is 128 steps for each bit of `words`.
fn rng_xoshiro_advance(start: vec4u, words: u32) -> vec4u {
  var state = start;
  let far = words & ~1023u;
  if (far != 0u) {
    var power = vec4u(2u, 0u, 0u, 0u);
    for (var bit = 1u << ((firstLeadingBit(far) - 1u) & 31u); bit != 0u; bit >>= 1u) {
      power = rng_xoshiro_horner(power, power, false);
      power = select(power, rng_xoshiro_times_x(power), (far & bit) != 0u);
    }
    state = rng_xoshiro_horner(power, state, true);
  }
  for (var i = far; i != words; i++) {
    state = rng_xoshiro_step(state);
  }
  return state;
}

fn rng_xoshiro_seed(seed: vec2u, stream: vec2u, run: u32) -> vec4u {
  let s = rng_threefry12(seed, vec4u(run, 0x80000000u, stream));
  return vec4u(s.xy, s.y ^ s.z, s.w);
}

fn rng_init(seed: vec2u, stream: vec2u, offset: vec2u) -> Rng {
  var state = rng_xoshiro_seed(seed, stream, offset.y);
  if (offset.x != 0u) {
    state = rng_xoshiro_advance(state, offset.x);
  }
  return Rng(state, seed, stream, offset, 0u);
}

fn rng_offset(rng: ptr<function, Rng>) -> vec2u {
  return rng_add64((*rng).start, vec2u((*rng).drawn, 0u));
}

fn rng_skip(rng: ptr<function, Rng>, words: vec2u) {
  let to = rng_add64(rng_offset(rng), words);
  let same_run = to.y == (*rng).start.y;
  let fresh = rng_xoshiro_seed((*rng).key, (*rng).stream, to.y);
  (*rng).state = rng_xoshiro_advance(select(fresh, (*rng).state, same_run), select(to.x, words.x, same_run));
  (*rng).start = to;
  (*rng).drawn = 0u;
}

fn rng_u32(rng: ptr<function, Rng>) -> u32 {
  let s = (*rng).state;
  (*rng).state = rng_xoshiro_step(s);
  (*rng).drawn++;
  return rng_rotate_left(s.x + s.w, 7u) + s.x;
}

fn rng_u32x2(rng: ptr<function, Rng>) -> vec2u {
  let first = rng_u32(rng);
  return vec2u(first, rng_u32(rng));
}

fn rng_u32x4(rng: ptr<function, Rng>) -> vec4u {
  let first = rng_u32x2(rng);
  return vec4u(first, rng_u32x2(rng));
}
