// A keyed bijection of 0..n-1: a Feistel network on a grid that just holds n, walked until it lands
// inside (Black and Rogaway, 2002). Adding, where the textbook has xor, reaches odd permutations too.

// Sixteen well-mixed bits.
fn rng_feistel_hash(x: u32, key: vec2u) -> u32 {
  let a = (x ^ key.x) * 0x9e3779b1u;
  let b = ((a ^ (a >> 16u)) + key.y) * 0x85ebca6bu;
  return ((b ^ (b >> 16u)) * 0xc2b2ae35u) >> 16u;
}

// Item `index` of the permutation of 0..n-1 that `key`, four random words, picks.
// An index of n or more comes back as it is.
// rng_u32x4(&rng) gives the key that `permutation` would take.
fn rng_permutation(index: u32, key: vec4u, n: u32) -> u32 {
  let bits = max((33u - countLeadingZeros(n - 1u)) / 2u, 2u) & 31u;
  let mask = (1u << bits) - 1u;
  let rows = max(((n - 1u) >> bits) + 1u, 4u);
  // A narrow grid mixes slowly, and gets more rounds.
  let end = max(31u / bits + 1u, 4u) << 16u;
  var x = index;
  loop {
    var row = x >> bits;
    var column = x & mask;
    for (var turn = 0u; turn < end; turn += 0x10000u) {
      row += (rng_feistel_hash(turn + column, key.xy) * rows) >> 16u;
      row = min(row, row - rows);
      column = (column + rng_feistel_hash(turn + row, key.zw)) & mask;
    }
    x = (row << bits) | column;
    continuing { break if x < n || index >= n; }
  }
  return select(index, x, index < n);
}
