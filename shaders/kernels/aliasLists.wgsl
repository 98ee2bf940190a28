import package::kernels::aliasWork::{RNG_LEVELS, rng_alias_level, rng_alias_work};

// The light items in order, and after them the heavy ones.
@group(0) @binding(4) var<storage, read_write> rng_alias_items: array<u32>;
// By item: the surplus of it, and of those of its kind before it in its run.
@group(0) @binding(5) var<storage, read_write> rng_alias_prefixes: array<vec2u>;

fn rng_alias_lights() -> u32 {
  return rng_alias_work.tallies[rng_alias_level(RNG_LEVELS)].lights;
}
