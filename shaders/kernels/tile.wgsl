// What the two fill kernels share. They work in tiles: the fewest groups that take whole
// four-word blocks. The host links in the engine's rng_block, and declares RngParams, rng_group,
// rng_enter_group and the RNG_ sizes to suit the distribution. It also unrolls the loops that count to those sizes.
import package::engines::philox::rng_block;

struct RngJob {
  key: vec2u,
  stream: vec2u,
  // The block where tile 0 starts, and the words of that block that come before it.
  block: vec2u,
  shift: u32,
  // The values of tile 0 that come before the first wanted one, and how many are wanted.
  lead: u32,
  count: u32,
  // Where the first value goes and how far apart values are, in elements of the output.
  first: u32,
  stride: u32,
  // The tiles that an invocation of swiftShaderFill.wgsl makes.
  turns: u32,
}

// The parameters may take 4 KiB, so rng_group reads them in place.
struct RngInput {
  job: RngJob,
  @align(16) params: RngParams,
}

@group(0) @binding(0) var<uniform> rng_input: RngInput;

// The blocks of a tile, from `index` blocks after the counter `start`. Without `carries`, only the
// counter's first word differs between invocations, and a GPU does more of the first rounds once for all.
// RNG_NEW_BLOCKS is RNG_BLOCKS, except in swiftShaderFill.wgsl. The host may leave its loop as it is.
fn rng_blocks(key: vec2u, start: vec4u, index: u32, carries: bool) -> array<vec4u, RNG_BLOCKS> {
  var blocks: array<vec4u, RNG_BLOCKS>;
  for (var b = 0u; b < RNG_NEW_BLOCKS; b++) {
    let low = start.x + (index + b);
    blocks[b] = rng_block(key, vec4u(low, start.y + u32(carries & (low < start.x)), start.zw));
    // If this is not unrolled, SwiftShader would run it once more after the test at the top has failed.
    if (b == RNG_BLOCKS - 1u) {
      return blocks;
    }
  }
  return blocks;
}

fn rng_groups(blocks: array<vec4u, RNG_BLOCKS>) -> array<array<u32, RNG_WORDS>, RNG_GROUPS> {
  var source = blocks;
  var groups: array<array<u32, RNG_WORDS>, RNG_GROUPS>;
  for (var g = 0u; g < RNG_GROUPS; g++) {
    for (var i = 0u; i < RNG_WORDS; i++) {
      groups[g][i] = source[(g * RNG_WORDS + i) / 4u][(g * RNG_WORDS + i) % 4u];
    }
  }
  return groups;
}

// A tile of padded structs may take nearly all the 8192 bytes that a function's variables can have.
// `start` is the place of its first value among those of the dispatch.
fn rng_tile(blocks: array<vec4u, RNG_BLOCKS>, start: u32) -> array<u32, RNG_TILE_SCALARS> {
  let groups = rng_groups(blocks);
  var tile: array<u32, RNG_TILE_SCALARS>;
  for (var g = 0u; g < RNG_GROUPS; g++) {
    rng_enter_group(start + g);
    let scalars = rng_group(groups[g]);
    for (var i = 0u; i < RNG_SCALARS; i++) {
      tile[g * RNG_SCALARS + i] = scalars[i];
    }
  }
  return tile;
}
