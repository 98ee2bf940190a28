// The part of cuRAND's device API that depends on the engine, for XORWOW. A 64-bit integer is (low, high).
import package::ports::xorwow::{RNG_XORWOW_WEYL, RngXorwow, rng_xorwow_jump, rng_xorwow_step};
import package::ports::xorwowJumps::RNG_XORWOW_JUMPS;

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

// One jump for each bit of n that is set, by the table's rows from `first` on.
fn rng_xorwow_skip(n: vec2u, first: u32, state: ptr<function, curandState>) {
  var x = RngXorwow((*state).older, (*state).newest);
  var rest = n;
  for (var row = first; any(rest != vec2u()); row++) {
    if ((rest.x & 1u) == 1u) {
      let at = 5u * row;
      let low = vec4u(RNG_XORWOW_JUMPS[at], RNG_XORWOW_JUMPS[at + 1u], RNG_XORWOW_JUMPS[at + 2u], RNG_XORWOW_JUMPS[at + 3u]);
      x = rng_xorwow_jump(x, low, RNG_XORWOW_JUMPS[at + 4u]);
    }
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
  rng_xorwow_skip(vec2u(n.x - steps, n.y), 0u, state);
  (*state).weyl += RNG_XORWOW_WEYL * (n.x - steps);
}

// Moves on by n subsequences. Each is 2^67 words, which brings the Weyl sequence back to where it was.
fn skipahead_sequence(n: vec2u, state: ptr<function, curandState>) {
  rng_xorwow_skip(n, 64u, state);
}

// Starts a generator `offset` words into a subsequence of a seed.
fn curand_init(seed: vec2u, subsequence: vec2u, offset: vec2u, state: ptr<function, curandState>) {
  let t = (seed ^ vec2u(0xaad26b49u, 0xf7dcefddu)) * vec2u(1099087573u, 2591861531u);
  let older = vec4u(123456789u + t.x, 362436069u ^ t.x, 521288629u + t.y, 88675123u ^ t.y);
  *state = curandState(older, 5783321u + t.x, 6615241u + t.x + t.y, 0u, 0.0);
  skipahead_sequence(subsequence, state);
  skipahead(offset, state);
}
