// One mt19937 that a workgroup shares. All its invocations, at most 512, call each function
// together, in uniform control flow. `invocation` is the local_invocation_index. It is not kept in
// the struct, which has to stay uniform because barriers depend on it.
import package::engines::mt19937::{RNG_MT19937_STATE, RNG_MT19937_STEP, rng_mt19937_get, rng_mt19937_set, rng_mt19937_step, rng_mt19937_temper};

// From mt19937States(). Each state is the next 624 words of its generator, untempered.
var<storage, read_write> rng_mt19937_states: array<array<vec4u, RNG_MT19937_STATE>>;

struct RngMt19937 {
  state: u32,
  size: u32,
  // The next word to be drawn, and the first that is not made yet. Both may wrap round.
  next: u32,
  made: u32,
}

// Takes up state number `state`, in a workgroup of `size` invocations.
fn rng_mt19937_load(state: u32, size: u32, invocation: u32) -> RngMt19937 {
  // An earlier generator of this workgroup may still be reading the ring, or storing this state.
  workgroupBarrier();
  storageBarrier();
  for (var i = invocation; i < RNG_MT19937_STATE; i += size) {
    rng_mt19937_set(i, rng_mt19937_states[state][i]);
  }
  workgroupBarrier();
  return RngMt19937(state, size, 0u, 4u * RNG_MT19937_STATE);
}

fn rng_mt19937_make(mt: ptr<function, RngMt19937>, words: u32, invocation: u32) {
  while ((*mt).made - (*mt).next < words) {
    rng_mt19937_step((*mt).made / 4u, invocation, (*mt).size);
    (*mt).made += 4u * RNG_MT19937_STEP;
  }
}

fn rng_mt19937_word(index: u32) -> u32 {
  let quad = rng_mt19937_get(index / 4u);
  let pair = select(quad.xy, quad.zw, (index & 2u) != 0u);
  return select(pair.x, pair.y, (index & 1u) != 0u);
}

// The workgroup takes the next `size` words, and each invocation gets one, in order.
fn rng_mt19937_u32(mt: ptr<function, RngMt19937>, invocation: u32) -> u32 {
  // A step overwrites words at least 800 before `made`, and a slow invocation reads at most 735 back.
  rng_mt19937_make(mt, (*mt).size, invocation);
  let word = rng_mt19937_word((*mt).next + invocation);
  (*mt).next += (*mt).size;
  return rng_mt19937_temper(vec4u(word)).x;
}

fn rng_mt19937_u32x2(mt: ptr<function, RngMt19937>, invocation: u32) -> vec2u {
  let first = rng_mt19937_u32(mt, invocation);
  return vec2u(first, rng_mt19937_u32(mt, invocation));
}

fn rng_mt19937_u32x4(mt: ptr<function, RngMt19937>, invocation: u32) -> vec4u {
  let first = rng_mt19937_u32x2(mt, invocation);
  return vec4u(first, rng_mt19937_u32x2(mt, invocation));
}

// Writes the state back, so that the next load carries on from here.
fn rng_mt19937_store(mt: ptr<function, RngMt19937>, invocation: u32) {
  rng_mt19937_make(mt, 4u * RNG_MT19937_STATE, invocation);
  for (var i = invocation; i < RNG_MT19937_STATE; i += (*mt).size) {
    let at = (*mt).next + 4u * i;
    rng_mt19937_states[(*mt).state][i] = vec4u(
      rng_mt19937_word(at),
      rng_mt19937_word(at + 1u),
      rng_mt19937_word(at + 2u),
      rng_mt19937_word(at + 3u)
    );
  }
  // These reads go further back than a draw's, and a later step must not overtake them.
  workgroupBarrier();
  // Forget what was made beyond the state, so that later draws stay within their 735 words.
  (*mt).made = ((*mt).next + 4u * RNG_MT19937_STATE + 3u) & ~3u;
}
