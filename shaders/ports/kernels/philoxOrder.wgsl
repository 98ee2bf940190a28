// Philox in the order of cuRAND's host API: one block from each of 65,536 subsequences in turn.
import package::engines::philox::rng_philox;

fn rng_block(key: vec2u, counter: vec4u) -> vec4u {
  return rng_philox(key, vec4u((counter.x >> 16u) | (counter.y << 16u), counter.y >> 16u, counter.x & 0xffffu, 0u));
}
