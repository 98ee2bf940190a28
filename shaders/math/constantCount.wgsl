// The fills of a count whose law has shrunk to one value, by the words that the law takes.

fn rng_constant_count2(words: vec2u, count: u32) -> u32 {
  return count;
}

fn rng_constant_count8(words: array<u32, 8>, count: u32) -> u32 {
  return count;
}
