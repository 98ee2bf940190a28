// How a block of random words becomes a cell's four darts. The host adds the constants.

fn rng_scatter_rests(words: vec4u) -> bool {
  return ((words.x ^ words.y ^ words.z ^ words.w) & 15u) < RNG_SCATTER_RESTS;
}

// The whole parts of offsets with 16 bits of fraction, in a cell that starts at `start`, without the
// bits that an f32 could not hold there.
fn rng_scatter_snap(offsets: vec4u, start: i32, side: i32) -> vec4u {
  let farthest = u32(max(-start, start + side) - 1);
  var lost = min(farthest >> 24u, RNG_SCATTER_COARSEST - 1u);
  lost |= lost >> 1u;
  lost |= (lost >> 2u) | (lost >> 4u);
  return (offsets >> vec4u(16u)) & vec4u(~lost);
}
