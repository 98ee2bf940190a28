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
// The height, moisture and biome of each cell.
@group(0) @binding(1) var<storage, read> terrain: array<vec3f>;
@group(0) @binding(2) var<storage, read> sites: array<vec2f>;
@group(0) @binding(3) var<storage, read> draw: Draw;
@group(0) @binding(4) var<storage, read_write> things: array<Thing>;

const NOTHING = 0;
// The four biomes' trees are 1 to 4.
const OAK = 1;
const PINE = 2;
const CACTUS = 3;
const BOULDER = 5;
const COTTAGE = 6;
const BOAT = 7;
const CHEST = 8;

fn ground_under(position: vec2f) -> vec3f {
  let cell = vec2i(floor(position)) - params.origin;
  return terrain[cell.y * params.size.x + cell.x];
}

// `roll` is from 0 to 999.
fn kind_on(ground: vec3f, roll: i32) -> i32 {
  let height = i32(1024.0 * ground.x);
  let moisture = i32(1024.0 * ground.y);
  if (height < 16) { return select(NOTHING, BOAT, height < -48 && roll < 8); }
  if (roll >= 985) { return CHEST; }
  if (height > 220) { return select(NOTHING, BOULDER, height < 300 && roll < 60); }
  if (height < 86 && moisture < 400 && roll >= 900) { return COTTAGE; }
  if (8 * height + roll > 1850) { return NOTHING; }
  let tree = select(OAK + biome_of(ground.z), PINE, height > 150);
  return select(NOTHING, tree, roll < select(450 + moisture, 200, tree == CACTUS));
}

// #region
// A site has the same bits on every device, so they can be its address.
// Its numbers depend neither on what was drawn before, nor on who asks.
fn thing_at(position: vec2f) -> Thing {
  let cell = vec3i(bitcast<vec2i>(position), 0);
  var rng = rng_at(params.thing_seed, cell);
  let kind = kind_on(ground_under(position), rng_integer(&rng, 0, 999));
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
