// What the passes of an alias table's build share. They run in this order:
// aliasSum, aliasTally (which starts with aliasScale), a prefix sum of the tallies, aliasPack, aliasSweep.
// For few weights, aliasSmall does all but the last in one dispatch.
// All but the probabilities is exact, so every device builds the same table.
// The host declares RNG_RUN, the weights of one invocation, and RNG_WORKGROUP.

struct RngAliasJob {
  count: u32,
  // The runs or segments of this dispatch.
  start: u32,
  end: u32,
  // Where the first weight of run `start` is, and how far apart weights are, in words.
  first: u32,
  stride: u32,
  // The steps in one of aliasSweep's segments.
  step: u32,
}

// An item's surplus is its share less a full bin, as a signed 64-bit number. It is light if that is
// negative, and else heavy. A tally is a row of the prefix sum, with these columns: the surplus of some
// light items, that of some heavy ones, and the number of light ones. Row 0 stays 0 and run r writes row
// r + 1, so once they are summed, row r tallies all runs before r.
const RNG_LACKING = 0u;
const RNG_EXCESS = 1u;
const RNG_LIGHTS = 2u;
const RNG_TALLY = 3u;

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

// A full bin, 2^38, as (low, high).
const RNG_BIN = vec2u(0u, 64u);

@group(0) @binding(0) var<uniform> rng_alias_job: RngAliasJob;
// Until the sweep fills it, word 0 of entry r has a bit for each light item of run r, from the top down.
@group(0) @binding(3) var<storage, read_write> rng_alias_entries: array<vec2u>;

// a - b modulo 2^64.
fn rng_alias_minus(a: vec2u, b: vec2u) -> vec2u {
  return vec2u(a.x - b.x, a.y - b.y - u32(a.x < b.x));
}

// From the high word of a surplus.
fn rng_alias_is_light(high: u32) -> bool {
  return bitcast<i32>(high) < 0;
}
