// Replaces the functions of state.wgsl, since this engine has an Rng of its own.
import package::engines::xoshiro128::{Rng, rng_offset, rng_xoshiro_seed, rng_xoshiro_step};
import package::states::state::RngState;

// Between the paper's state, which is what is stored, and the form that the engine steps. Either way.
fn rng_xoshiro_stored(s: vec4u) -> vec4u {
  return vec4u(s.xy, s.y ^ s.z, s.w);
}

fn rng_save(rng: ptr<function, Rng>) -> RngState {
  let offset = rng_offset(rng);
  var words = (*rng).state;
  // Each run of 2^32 words has its own start, which draws do not look for. This rejoins the twin.
  if (offset.y != (*rng).start.y) {
    words = rng_xoshiro_seed((*rng).key, (*rng).stream, offset.y);
    for (var i = 0u; i != offset.x; i++) {
      words = rng_xoshiro_step(words);
    }
  }
  return RngState(rng_xoshiro_stored(words), (*rng).key, (*rng).stream, offset);
}

fn rng_load(state: RngState) -> Rng {
  return Rng(rng_xoshiro_stored(state.words), state.seed, state.stream, state.offset, 0u);
}
