// Start an Rng with rng_init or rng_at, keep it in a `var`, and pass its address to each draw.
// It lives in one invocation's registers. A draw of any width makes at most one block.
// WESL's conditions choose the engine. wgsl() takes the default and links another in its place.
// xoshiro128 makes no blocks, so it replaces the functions that use them.
@if(RNG_THREEFRY12) import package::engines::threefry12::rng_block;
@elif(RNG_THREEFRY) import package::engines::threefry::rng_block;
@else import package::engines::philox::rng_block;
import package::math::wide::rng_add64;

@if(RNG_XOSHIRO128) alias Rng = package::engines::xoshiro128::Rng;
@else struct Rng {
  key: vec2u,
  stream: vec2u,
  // The number of the next block to make, and the block before it.
  ahead: vec2u,
  block: vec4u,
  // The lane of the next word, as four flags of which one is set. At lane 0 `block` is used up.
  // Draws only move the flags round. So in a loop that takes a multiple of four words a turn, even
  // a simple compiler sees that they are constants and drops the tests, as it would not for a count.
  at_0: bool,
  at_1: bool,
  at_2: bool,
  at_3: bool,
}

fn rng_next_block(rng: ptr<function, Rng>) {
  (*rng).block = rng_block((*rng).key, vec4u((*rng).ahead, (*rng).stream));
  (*rng).ahead = rng_add64((*rng).ahead, vec2u(1u, 0u));
}

fn rng_next_lane(rng: ptr<function, Rng>) {
  let last = (*rng).at_3;
  (*rng).at_3 = (*rng).at_2;
  (*rng).at_2 = (*rng).at_1;
  (*rng).at_1 = (*rng).at_0;
  (*rng).at_0 = last;
}

// choices[lane], without the dynamic index that would move the generator into memory.
fn rng_by_lane(rng: ptr<function, Rng>, choices: vec4u) -> u32 {
  let early = select(choices.x, choices.y, (*rng).at_1);
  return select(select(early, choices.z, (*rng).at_2), choices.w, (*rng).at_3);
}

// Starts a generator. Give each invocation a stream of its own, such as vec2u(id.x, 0u).
// Each argument is a 64-bit integer as (low, high). The offset counts words.
@if(RNG_XOSHIRO128) fn rng_init(seed: vec2u, stream: vec2u, offset: vec2u) -> Rng { return package::engines::xoshiro128::rng_init(seed, stream, offset); }
@else fn rng_init(seed: vec2u, stream: vec2u, offset: vec2u) -> Rng {
  let ahead = vec2u((offset.x >> 2u) | (offset.y * 0x40000000u), offset.y >> 2u);
  let lane = offset.x & 3u;
  var rng = Rng(seed, stream, ahead, vec4u(), lane == 0u, lane == 1u, lane == 2u, lane == 3u);
  if (lane != 0u) {
    rng_next_block(&rng);
  }
  return rng;
}

// The generator of one cell of a grid, with 2^32 words that no other cell has. Coordinates count
// from -2^31, which keeps cells near the origin away from the low streams that other code uses.
fn rng_at(seed: vec2u, cell: vec3i) -> Rng {
  let place = bitcast<vec3u>(cell) ^ vec3u(0x80000000u);
  return rng_init(seed, place.xy, vec2u(0u, place.z));
}

// The offset of the next word, from which rng_init can carry on. With xoshiro128 that takes a
// jump-ahead, which can make a short shader 100 times slower, so start each step at vec2u(0u, step).
// An Rng's fields are private, and it cannot be stored in a buffer: store this, or use wgslWithStates().
@if(RNG_XOSHIRO128) fn rng_offset(rng: ptr<function, Rng>) -> vec2u { return package::engines::xoshiro128::rng_offset(rng); }
@else fn rng_offset(rng: ptr<function, Rng>) -> vec2u {
  let ahead = (*rng).ahead;
  let end = vec2u(ahead.x * 4u, ahead.y * 4u + (ahead.x >> 30u));
  let unread = rng_by_lane(rng, vec4u(0u, 3u, 2u, 1u));
  return vec2u(end.x - unread, end.y - u32(end.x < unread));
}

// Moves ahead by a 64-bit number of words, (low, high), without making them.
@if(RNG_XOSHIRO128) fn rng_skip(rng: ptr<function, Rng>, words: vec2u) { package::engines::xoshiro128::rng_skip(rng, words); }
@else fn rng_skip(rng: ptr<function, Rng>, words: vec2u) {
  *rng = rng_init((*rng).key, (*rng).stream, rng_add64(rng_offset(rng), words));
}

@if(RNG_XOSHIRO128) fn rng_u32(rng: ptr<function, Rng>) -> u32 { return package::engines::xoshiro128::rng_u32(rng); }
@else fn rng_u32(rng: ptr<function, Rng>) -> u32 {
  if ((*rng).at_0) {
    rng_next_block(rng);
  }
  let word = rng_by_lane(rng, (*rng).block);
  rng_next_lane(rng);
  return word;
}

@if(RNG_XOSHIRO128) fn rng_u32x2(rng: ptr<function, Rng>) -> vec2u { return package::engines::xoshiro128::rng_u32x2(rng); }
@else fn rng_u32x2(rng: ptr<function, Rng>) -> vec2u {
  let last = (*rng).block.w;
  if ((*rng).at_0 | (*rng).at_3) {
    rng_next_block(rng);
  }
  let block = (*rng).block;
  let words = vec2u(rng_by_lane(rng, vec4u(block.xyz, last)), rng_by_lane(rng, block.yzwx));
  rng_next_lane(rng);
  rng_next_lane(rng);
  return words;
}

@if(RNG_XOSHIRO128) fn rng_u32x4(rng: ptr<function, Rng>) -> vec4u { return package::engines::xoshiro128::rng_u32x4(rng); }
@else fn rng_u32x4(rng: ptr<function, Rng>) -> vec4u {
  let old = (*rng).block;
  rng_next_block(rng);
  let block = (*rng).block;
  return vec4u(
    rng_by_lane(rng, vec4u(block.x, old.yzw)),
    rng_by_lane(rng, vec4u(block.y, old.zw, block.x)),
    rng_by_lane(rng, vec4u(block.z, old.w, block.xy)),
    rng_by_lane(rng, block.wxyz)
  );
}
