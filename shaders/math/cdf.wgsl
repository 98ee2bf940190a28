// The stratified method: a CDF that is inverted with a guide table (Chen and Asau, 1974).
// Item i has the words from its start up to the next item's, and the last up to RNG_CDF_END. The words
// are also cut into as many equal buckets as there are items. Entry i is (guide, start): how many items
// start in or before bucket i, and where item i starts. So a search is left with about one item.

const RNG_CDF_END = 0xffffffffu;

// Whether a table with this first entry is a CDF. In an alias table it would be a bin that is its own
// alias, and those have a threshold of 0.
fn rng_is_cdf(first: vec2u) -> bool {
  return (first.x != 0u) & (first.y == 0u);
}

// A step of the search for how many items start at or before `word`. `start` is that of the middle item.
fn rng_cdf_narrow(range: vec2u, start: u32, word: u32) -> vec2u {
  let middle = (range.x + range.y) >> 1u;
  return select(vec2u(range.x, middle), vec2u(middle + 1u, range.y), start <= min(word, RNG_CDF_END - 1u));
}

// How far `word` is from `span.x` to `span.y`, as a word of 24 bits.
fn rng_cdf_within(word: u32, span: vec2u) -> u32 {
  let last = span.y - span.x - 1u;
  let dropped = 8u - min(countLeadingZeros(last), 8u);
  let part = min(word - span.x, last) >> (dropped & 31u);
  let whole = (last >> (dropped & 31u)) + 1u;
  // However a device rounds, this is a little below the quotient, and the remainder makes it exact.
  let guess = u32(f32(part) / f32(whole) * 0x1p24f) - 16u;
  return (guess + ((part << 24u) - guess * whole) / whole) << 8u;
}
