// Floats by their bits, so that integer operations can find the largest of some log-weights.

fn rng_log_is_finite(bits: u32) -> bool {
  return (bits & 0x7fffffffu) < 0x7f800000u;
}

// Ranks are in the order of their floats.
fn rng_log_rank(bits: u32) -> u32 {
  return select(bits | 0x80000000u, ~bits, bits >= 0x80000000u);
}

// The float of a rank, and 0 for the rank 0.
fn rng_log_unrank(rank: u32) -> f32 {
  return bitcast<f32>(select(select(~rank, 0u, rank == 0u), rank & 0x7fffffffu, rank >= 0x80000000u));
}
