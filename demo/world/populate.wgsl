// Decides what stands on each site. No float is rounded, so chunk.ts gets the same bits on the CPU.
struct Params {
  thing_seed: vec2u,
  loot_seed: vec2u,
  origin: vec2i,
  size: vec2i,
}

struct Thing {
  position: vec2f,
  kind: i32,
  variant: i32,
  loot: vec2u,
}

// The arguments of the indirect draw.
struct Draw {
  vertices: u32,
  instances: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
// The height and moisture of each cell.
@group(0) @binding(1) var<storage, read> terrain: array<vec2f>;
@group(0) @binding(2) var<storage, read> sites: array<vec2f>;
@group(0) @binding(3) var<storage, read> draw: Draw;
@group(0) @binding(4) var<storage, read_write> things: array<Thing>;

const NOTHING = 0;
const PINE = 1;
const OAK = 2;
const BOULDER = 3;
const COTTAGE = 4;
const BOAT = 5;
const CHEST = 6;

fn levels_under(position: vec2f) -> vec2i {
  let cell = vec2i(floor(position)) - params.origin;
  return vec2i(1024.0 * terrain[cell.y * params.size.x + cell.x]);
}

// `roll` is from 0 to 999.
fn kind_on(height: i32, moisture: i32, roll: i32) -> i32 {
  if (height < 21) { return select(NOTHING, BOAT, height < -48 && roll < 5); }
  if (roll >= 990) { return CHEST; }
  if (height > 250) { return select(NOTHING, BOULDER, height < 330 && roll < 60); }
  if (roll < clamp(7 * moisture, 20, 950)) { return select(OAK, PINE, 8 * height + roll > 1300); }
  return select(NOTHING, COTTAGE, height < 86 && roll >= 960);
}

// #region
// A site has the same bits on every device, so they can be its address.
// Its numbers depend neither on what was drawn before, nor on who asks.
fn thing_at(position: vec2f) -> Thing {
  let cell = vec3i(bitcast<vec2i>(position), 0);
  var rng = rng_at(params.thing_seed, cell);
  let ground = levels_under(position);
  let kind = kind_on(ground.x, ground.y, rng_integer(&rng, 0, 999));
  var thing = Thing(position, kind, rng_integer(&rng, 0, 0xffffff), vec2u());
  if (kind == CHEST) {
    var chest = rng_at(params.loot_seed, cell);
    thing.loot = vec2u(rng_discrete(&chest), rng_discrete(&chest));
  }
  return thing;
}
// #endregion

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x < draw.instances) { things[id.x] = thing_at(sites[id.x]); }
}
