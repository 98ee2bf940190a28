// Keeps a generator in a buffer, to carry on in the next dispatch. These come with wgslWithStates(),
// and randomStates() makes the first states.
import package::generator::{Rng, rng_offset};
import package::math::wide::rng_add64;

// 48 bytes in an array, of which the last 8 are padding. Each vec2u is (low, high).
struct RngState {
  // What the engine would otherwise have to work out again: its latest block, or xoshiro128's state.
  words: vec4u,
  seed: vec2u,
  stream: vec2u,
  // The next word to be drawn.
  offset: vec2u,
}

// The state from which rng_load carries on.
fn rng_save(rng: ptr<function, Rng>) -> RngState {
  return RngState((*rng).block, (*rng).key, (*rng).stream, rng_offset(rng));
}

// Takes up a state of the same engine. It makes no words, however far the stream has come.
fn rng_load(state: RngState) -> Rng {
  let lane = state.offset.x & 3u;
  let whole = vec2u((state.offset.x >> 2u) | (state.offset.y * 0x40000000u), state.offset.y >> 2u);
  let ahead = rng_add64(whole, vec2u(min(lane, 1u), 0u));
  return Rng(state.seed, state.stream, ahead, state.words, lane == 0u, lane == 1u, lane == 2u, lane == 3u);
}
