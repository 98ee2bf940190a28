// The part of cuRAND's device API that depends on the engine, for XORWOW. A 64-bit integer is (low, high).
import package::ports::xorwow::{RNG_XORWOW_WEYL, RngXorwow, rng_xorwow_add_if, rng_xorwow_jump, rng_xorwow_step};

struct curandState {
  older: vec4u,
  newest: u32,
  weyl: u32,
  // What `spare` is: 0 for nothing, 1 for a normal and 2 for a log-normal.
  held: u32,
  spare: f32,
}

alias curandStateXORWOW_t = curandState;

// The next word.
fn curand(state: ptr<function, curandState>) -> u32 {
  let x = rng_xorwow_step(RngXorwow((*state).older, (*state).newest));
  (*state).older = x.older;
  (*state).newest = x.newest;
  (*state).weyl += RNG_XORWOW_WEYL;
  return x.newest + (*state).weyl;
}

// The next four words.
fn curand4(state: ptr<function, curandState>) -> vec4u {
  return vec4u(curand(state), curand(state), curand(state), curand(state));
}

// Polynomials for rng_xorwow_jump: x^160, x^256 and x^(2^67).
const RNG_XORWOW_OVERFLOW = RngXorwow(vec4u(0x00060001u, 0x08610030u, 0x00062121u, 0x0f3c0035u), 0x00000f0eu);
const RNG_XORWOW_256_STEPS = RngXorwow(vec4u(0xbebd3534u, 0x7064f5bcu, 0x20be29ebu, 0x536d5b32u), 0x063a0069u);
const RNG_XORWOW_SUBSEQUENCE = RngXorwow(vec4u(0x26294934u, 0x77bbc248u, 0x1a87dad0u, 0x930052d4u), 0x947e6dd2u);

// p times x, without its term in x^160.
fn rng_xorwow_shift(p: RngXorwow) -> RngXorwow {
  let carries = vec4u(0u, p.older.xyz) >> vec4u(31u);
  return RngXorwow((p.older << vec4u(1u)) | carries, (p.newest << 1u) | (p.older.w >> 31u));
}

// The polynomial that takes twice as many steps as p, by Horner's rule.
fn rng_xorwow_square(p: RngXorwow) -> RngXorwow {
  var square = RngXorwow();
  var rest = p;
  for (var i = 0u; i < 160u; i++) {
    square = rng_xorwow_add_if(rng_xorwow_shift(square), RNG_XORWOW_OVERFLOW, square.newest >= 0x80000000u);
    square = rng_xorwow_add_if(square, p, rest.newest >= 0x80000000u);
    rest = rng_xorwow_shift(rest);
  }
  return square;
}

// Takes n times the steps of `unit`, with one jump for each bit of n that is set. A constant table
// of the squares would be quicker to run, but naga and lavapipe take minutes to compile one.
fn rng_xorwow_skip(n: vec2u, unit: RngXorwow, state: ptr<function, curandState>) {
  var x = RngXorwow((*state).older, (*state).newest);
  var power = unit;
  var rest = n;
  while (any(rest != vec2u())) {
    if ((rest.x & 1u) == 1u) {
      x = rng_xorwow_jump(x, power.older, power.newest);
    }
    power = rng_xorwow_square(power);
    rest = vec2u((rest.x >> 1u) | (rest.y << 31u), rest.y >> 1u);
  }
  (*state).older = x.older;
  (*state).newest = x.newest;
}

// Moves on by n words.
fn skipahead(n: vec2u, state: ptr<function, curandState>) {
  // A jump costs more than 160 steps.
  let steps = n.x & 255u;
  for (var i = 0u; i < steps; i++) {
    curand(state);
  }
  rng_xorwow_skip(vec2u((n.x >> 8u) | (n.y << 24u), n.y >> 8u), RNG_XORWOW_256_STEPS, state);
  (*state).weyl += RNG_XORWOW_WEYL * (n.x - steps);
}

// Moves on by n subsequences. Each is 2^67 words, which brings the Weyl sequence back to where it was.
fn skipahead_sequence(n: vec2u, state: ptr<function, curandState>) {
  rng_xorwow_skip(n, RNG_XORWOW_SUBSEQUENCE, state);
}

// Starts a generator `offset` words into a subsequence of a seed.
fn curand_init(seed: vec2u, subsequence: vec2u, offset: vec2u, state: ptr<function, curandState>) {
  let t = (seed ^ vec2u(0xaad26b49u, 0xf7dcefddu)) * vec2u(1099087573u, 2591861531u);
  let older = vec4u(123456789u + t.x, 362436069u ^ t.x, 521288629u + t.y, 88675123u ^ t.y);
  *state = curandState(older, 5783321u + t.x, 6615241u + t.x + t.y, 0u, 0.0);
  skipahead_sequence(subsequence, state);
  skipahead(offset, state);
}
