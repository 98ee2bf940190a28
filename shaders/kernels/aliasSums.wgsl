// The sum of all weights, as one long integer. Integer additions give the same in any order.

// The lowest bit is 2^-196, and 2^24 of the largest f32 fit.
const RNG_SUM_WORDS = 11u;

struct RngAliasSums {
  bad: atomic<u32>,
  // The complement of the lowest bad index, so that 0 can mean none.
  first_bad: atomic<u32>,
  words: array<atomic<u32>, RNG_SUM_WORDS>,
}

// All 0 between builds.
@group(0) @binding(8) var<storage, read_write> rng_alias_sums: RngAliasSums;
