// What the passes of an alias table's build share. They run in this order:
// aliasSum, aliasTally (which starts with aliasScale), aliasScan, aliasPack, aliasSweep.
// For few weights, aliasSmall does all but the last in one dispatch.
// All but the probabilities is exact, so every device builds the same table.
// The host declares RNG_RUN, the weights of one invocation, and RNG_WORKGROUP.
import package::kernels::aliasSums::RngAliasSums;
import package::math::wide::rng_add64;

struct RngAliasJob {
  count: u32,
  // The runs, levels or segments of this dispatch.
  start: u32,
  end: u32,
  // Where the first weight of run `start` is, and how far apart weights are, in words.
  first: u32,
  stride: u32,
  // The steps in one of aliasSweep's segments.
  step: u32,
  // Where each level of tallies starts. Level 0 has one for each run, and the last one for all.
  levels: array<vec4u, 2>,
}

// An item's surplus is its share less a full bin, as a signed 64-bit number. It is light if that is
// negative, and else heavy. These are the sums of some items' surpluses, and the number of light ones.
struct RngAliasTally {
  light: vec2u,
  heavy: vec2u,
  lights: u32,
}

// A share is a weight's mantissa times a factor of 40 bits, shifted down by `shift` less the weight's
// exponent, plus `base` in the high word.
struct RngAliasScale {
  // The factor's low word, and what it has above 24 bits.
  low: u32,
  top: u32,
  // Its lowest 24 bits and the rest of it, each over 2^32.
  parts: vec2f,
  shift: u32,
  base: u32,
}

struct RngAliasWork {
  // All 0 between builds.
  sums: RngAliasSums,
  tallies: array<RngAliasTally>,
}

// A full bin, 2^38, as (low, high).
const RNG_BIN = vec2u(0u, 64u);
// With 32 tallies to a group, four scans bring 2^19 runs down to one.
const RNG_LEVELS = 4u;

@group(0) @binding(0) var<uniform> rng_alias_job: RngAliasJob;
@group(0) @binding(1) var<storage, read_write> rng_alias_work: RngAliasWork;
// Until the sweep fills it, word 0 of entry r has a bit for each light item of run r, from the top down.
@group(0) @binding(3) var<storage, read_write> rng_alias_entries: array<vec2u>;

fn rng_alias_level(level: u32) -> u32 {
  return rng_alias_job.levels[level / 4u][level % 4u];
}

// a - b modulo 2^64.
fn rng_alias_minus(a: vec2u, b: vec2u) -> vec2u {
  return vec2u(a.x - b.x, a.y - b.y - u32(a.x < b.x));
}

fn rng_alias_join(a: RngAliasTally, b: RngAliasTally) -> RngAliasTally {
  return RngAliasTally(rng_add64(a.light, b.light), rng_add64(a.heavy, b.heavy), a.lights + b.lights);
}

// From the high word of a surplus.
fn rng_alias_is_light(high: u32) -> bool {
  return bitcast<i32>(high) < 0;
}
