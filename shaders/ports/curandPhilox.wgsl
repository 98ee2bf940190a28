// Replaces the declarations of curandXorwow.wgsl, for Philox4x32-10.
import package::engines::philox::rng_philox;
import package::math::wide::rng_add64;

struct curandState {
  // The block of `counter`, whose word `lane` comes next.
  block: vec4u,
  counter: vec4u,
  key: vec2u,
  lane: u32,
  held: u32,
  spare: f32,
}

alias curandStatePhilox4_32_10_t = curandState;

// The counter is one 128-bit number, so the end of a subsequence runs into the next.
fn rng_curand_move(blocks: vec2u, subsequences: vec2u, state: ptr<function, curandState>) {
  let low = rng_add64((*state).counter.xy, blocks);
  let carry = low.y < blocks.y || (low.y == blocks.y && low.x < blocks.x);
  (*state).counter = vec4u(low, rng_add64(rng_add64((*state).counter.zw, subsequences), vec2u(u32(carry), 0u)));
  (*state).block = rng_philox((*state).key, (*state).counter);
}

fn curand(state: ptr<function, curandState>) -> u32 {
  let word = (*state).block[(*state).lane & 3u];
  (*state).lane = ((*state).lane + 1u) & 3u;
  if ((*state).lane == 0u) {
    rng_curand_move(vec2u(1u, 0u), vec2u(), state);
  }
  return word;
}

fn curand4(state: ptr<function, curandState>) -> vec4u {
  let a = (*state).block;
  rng_curand_move(vec2u(1u, 0u), vec2u(), state);
  let b = (*state).block;
  let odd = ((*state).lane & 1u) == 1u;
  return select(select(a, vec4u(a.yzw, b.x), odd), select(vec4u(a.zw, b.xy), vec4u(a.w, b.xyz), odd), (*state).lane > 1u);
}

fn rng_curand_blocks(words: vec2u) -> vec2u {
  return vec2u((words.x >> 2u) | (words.y << 30u), words.y >> 2u);
}

fn skipahead(n: vec2u, state: ptr<function, curandState>) {
  let lane = (*state).lane + (n.x & 3u);
  (*state).lane = lane & 3u;
  rng_curand_move(rng_add64(rng_curand_blocks(n), vec2u(lane >> 2u, 0u)), vec2u(), state);
}

fn skipahead_sequence(n: vec2u, state: ptr<function, curandState>) {
  rng_curand_move(vec2u(), n, state);
}

fn curand_init(seed: vec2u, subsequence: vec2u, offset: vec2u, state: ptr<function, curandState>) {
  let counter = vec4u(rng_curand_blocks(offset), subsequence);
  *state = curandState(rng_philox(seed, counter), counter, seed, offset.x & 3u, 0u, 0.0);
}
