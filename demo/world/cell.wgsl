// Makes the cells in view. It uses integers only, so cell.ts gets the same bits on the CPU.
struct Params {
  seed: vec2u,
  origin: vec2i,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var cells: texture_storage_2d<rgba32sint, write>;

const NOTHING = 0;
const PINE = 1;
const OAK = 2;
const BOULDER = 3;
const COTTAGE = 4;
const BOAT = 5;

// What one lattice point adds to the height and moisture at `offset` from it: a random slope each.
fn corner(point: vec2i, octave: i32, offset: vec2i) -> vec2i {
  var rng = rng_at(params.seed, vec3i(point, octave));
  let slope = (vec4i(bitcast<i32>(rng_u32(&rng))) << vec4u(0u, 8u, 16u, 24u)) >> vec4u(24u);
  return vec2i(dot(slope.xy, offset), dot(slope.zw, offset));
}

// Smoothstep from a to b, where t runs from 0 to 256.
fn blend(a: vec2i, b: vec2i, t: i32) -> vec2i {
  return a + (((b - a) * ((t * t * (768 - 2 * t)) >> 14u)) >> vec2u(10u));
}

// Gradient noise, on lattices 2 to 64 cells apart. Each is shifted so that their zeros do not meet.
fn terrain(cell: vec2i) -> vec2i {
  var sum = vec2i(1200, 0);
  for (var octave = 1; octave <= 6; octave++) {
    let shifted = cell + octave * vec2i(11, 7);
    let point = shifted >> vec2u(u32(octave) & 31u);
    let t = (shifted << vec2u(u32(8 - octave) & 31u)) & vec2i(255);
    let top = blend(corner(point, octave, t), corner(point + vec2i(1, 0), octave, t - vec2i(256, 0)), t.x);
    let bottom = blend(
      corner(point + vec2i(0, 1), octave, t - vec2i(0, 256)),
      corner(point + 1, octave, t - 256),
      t.x
    );
    sum += blend(top, bottom, t.y) >> vec2u(u32(max(5 - octave, 0)) & 31u);
  }
  return sum;
}

// `roll` is from 0 to 999.
fn thing_on(height: i32, moisture: i32, roll: i32) -> i32 {
  if (height < 1100) { return select(NOTHING, BOAT, height < -2500 && roll < 4); }
  if (height > 13000) { return select(NOTHING, BOULDER, height < 17000 && roll < 50); }
  if (roll < clamp(moisture >> 3u, 20, 850)) { return select(OAK, PINE, height + 6 * roll > 8000); }
  return select(NOTHING, COTTAGE, height < 4500 && roll >= 975);
}

// #region
// A cell's numbers depend on the seed and its coordinates, and on
// nothing else: not on what was drawn before, nor on who asks.
fn make_cell(cell: vec2i) -> vec4i {
  let ground = terrain(cell); // height and moisture, by rng_at too
  var rng = rng_at(params.seed, vec3i(cell, 0));
  let thing = thing_on(ground.x, ground.y, rng_integer(&rng, 0, 999));
  let variant = rng_integer(&rng, 0, 0xffffff);
  return vec4i(ground, thing, variant);
}
// #endregion

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (all(id.xy < textureDimensions(cells))) {
    textureStore(cells, id.xy, make_cell(params.origin + vec2i(id.xy)));
  }
}
