// Walker's alias method.
// An entry is a 64-bit threshold, high word first, whose lowest bits are given over to the alias.

// The bits of an entry that hold the alias, in a table of `size` entries.
fn rng_alias_mask(size: u32) -> u32 {
  return (1u << ((32u - countLeadingZeros(size - 1u)) & 31u)) - 1u;
}

// `scaled` is u * size, from rng_scale. Its whole part is the bin that `entry` came from, and the
// rest decides between that bin and its alias.
fn rng_alias_pick(scaled: vec3u, entry: vec2u, mask: u32) -> u32 {
  let stays = select(scaled.y < entry.x, (scaled.z | mask) < entry.y, scaled.y == entry.x);
  return select(entry.y & mask, scaled.x, stays);
}
