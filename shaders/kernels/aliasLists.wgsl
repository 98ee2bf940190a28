import package::kernels::aliasWork::{RNG_LIGHTS, RNG_TALLY, rng_alias_job};
import package::kernels::prefixSum::rows::rng_prefix_rows;

// The light items in order, and after them the heavy ones. It has room for whole runs.
@group(0) @binding(4) var<storage, read_write> rng_alias_items: array<u32>;
// By item: the surplus of it, and of those of its kind before it in its run.
@group(0) @binding(5) var<storage, read_write> rng_alias_prefixes: array<vec2u>;

// One column of the tally of all runs before `run`.
fn rng_alias_before(run: u32, column: u32) -> vec2u {
  return rng_prefix_rows[run * RNG_TALLY + column];
}

fn rng_alias_lights() -> u32 {
  return rng_alias_before((rng_alias_job.count + RNG_RUN - 1u) / RNG_RUN, RNG_LIGHTS).x;
}
