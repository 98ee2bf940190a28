// An mt19937 for each invocation. Its 624 words stay in a buffer, and a block renews four of them in
// place. The rest of generator.wgsl serves as it is, with the key standing for (ring, place in it).
import package::engines::mt19937::{RNG_MT19937_STATE, rng_mt19937_temper};
import package::generator::Rng;
import package::math::wide::rng_add64;

// From mt19937Rings(). Each ring is the next 624 words of its generator, untempered.
var<storage, read_write> rng_rings: array<array<vec4u, RNG_MT19937_STATE>>;

fn rng_ring_quad(key: vec2u, ahead: u32) -> vec4u {
  return rng_rings[key.x][(key.y + ahead) % RNG_MT19937_STATE];
}

fn rng_next_block(rng: ptr<function, Rng>) {
  let key = (*rng).key;
  // Word k + 624 comes from words k, k + 1 and k + 397.
  let old = rng_ring_quad(key, 0u);
  let next = vec4u(old.yzw, rng_ring_quad(key, 1u).x);
  let far = vec4u(rng_ring_quad(key, 99u).yzw, rng_ring_quad(key, 100u).x);
  let joined = (old & vec4u(0x80000000u)) | (next & vec4u(0x7fffffffu));
  let place = key.y % RNG_MT19937_STATE;
  rng_rings[key.x][place] = far ^ (joined >> vec4u(1u)) ^ ((next & vec4u(1u)) * 0x9908b0dfu);
  (*rng).key.y = place + 1u;
  (*rng).block = rng_mt19937_temper(old);
  (*rng).ahead = rng_add64((*rng).ahead, vec2u(1u, 0u));
}
