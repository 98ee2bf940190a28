// What the passes of a Poisson-disk fill share. src/scatter/lattice.ts has the method, and
// the host adds its constants. A tile takes throw and settle for each round, and then mark, count and
// write. The throw and settle of this folder are a short cut for an even spacing in the endless plane;
// those of ../levels serve every set.

// One level's board, for ../levels. src/scatter/axis.ts says how the cells lie along an axis.
struct RngScatterLevel {
  // The board starts `skip` cells into period number `lap`, whose first cell has the counter `first`.
  first: vec3i,
  // The cells around the tile that the board has.
  border: u32,
  lap: vec3i,
  // Where the points and the darts start among the cells.
  points: u32,
  skip: vec3u,
  darts: u32,
  count: vec3u,
  // The cells of the coarser level's board, whose points are where the darts will go. 0 for none.
  inherited: u32,
  width: vec3u,
  // The greatest radius of a dart of this level. The least is the job's `radius`.
  most: u32,
  extra: vec3u,
  // Bits that are cleared from every offset.
  coarse: u32,
  // The radius where the density is 0, and how much less it is where the density is 1.
  widest: u32,
  range: u32,
  // 0 is the finest.
  index: u32,
}

struct RngScatterJob {
  // Points from `low` up to `high` are wanted. In units, like `side` and `radius`.
  low: vec3i,
  // The length of a unit, which is a power of two.
  unit: f32,
  high: vec3i,
  // How many points the output holds.
  capacity: u32,
  // The tile's size in cells.
  size: vec3u,
  // Which word takes the count.
  count_at: u32,
  // The tile's first cell.
  corner: vec2i,
  key: vec2u,
  side: i32,
  radius: i32,
  // Tiles before this one.
  tile: u32,
  // The words from one point of the output to the next.
  stride: u32,
  round: u32,
  // The cells around the tile that this pass covers.
  margin: u32,
  // The numbers in a point of the output.
  dimensions: u32,
  level: RngScatterLevel,
}

// RNG_SCATTER_GROUP cells of a tile in a row: a bit for each wanted point, and the first one's index.
struct RngScatterGroup {
  marks: array<u32, RNG_SCATTER_GROUP / 32u>,
  start: u32,
}

struct RngScatterBoard {
  groups: array<RngScatterGroup, RNG_SCATTER_CELLS / RNG_SCATTER_GROUP>,
  // The wanted points of the tiles so far.
  total: u32,
  // Each cell's point and, RNG_SCATTER_DARTS further on, its dart. Both are one word: 1 + the time
  // in the high bits, then y and x in the cell, with 0 for none. HLSL allows no fixed array so long.
  @align(256) cells: array<u32>,
}

const RNG_SCATTER_DARTS = i32(RNG_SCATTER_CELLS);

@group(0) @binding(0) var<uniform> rng_scatter_job: RngScatterJob;
@group(0) @binding(2) var<storage, read_write> rng_scatter_board: RngScatterBoard;

fn rng_scatter_offset(dart: u32) -> vec2i {
  return vec2i(vec2u(dart, dart >> 11u) & vec2u(0x7ffu));
}

fn rng_scatter_stride() -> i32 {
  return i32(rng_scatter_job.size.x + 2u * RNG_SCATTER_MARGIN);
}

// Where a cell is on the board. Here and below, cells are counted from the tile's first.
fn rng_scatter_index(cell: vec2i) -> i32 {
  let margin = i32(RNG_SCATTER_MARGIN);
  return (cell.y + margin) * rng_scatter_stride() + cell.x + margin;
}

// Whether this invocation of a throw or a settle has a cell.
fn rng_scatter_covers(id: vec2u) -> bool {
  return all(id < rng_scatter_job.size.xy + 2u * rng_scatter_job.margin);
}

// The position in units of the point in the tile's `n`th cell, and then 0 if there is none.
fn rng_scatter_point(n: u32) -> vec4i {
  let row = n / rng_scatter_job.size.x;
  let cell = vec2i(vec2u(n - row * rng_scatter_job.size.x, row));
  let point = rng_scatter_board.cells[rng_scatter_index(cell)];
  let at = (rng_scatter_job.corner + cell) * rng_scatter_job.side + rng_scatter_offset(point);
  return vec4i(at, 0, i32(point));
}

fn rng_scatter_cells() -> u32 {
  return rng_scatter_job.size.x * rng_scatter_job.size.y * rng_scatter_job.size.z;
}

fn rng_scatter_groups() -> u32 {
  return (rng_scatter_cells() + RNG_SCATTER_GROUP - 1u) / RNG_SCATTER_GROUP;
}

// How many of a group's first `cells` cells are marked.
fn rng_scatter_marked(group: u32, cells: u32) -> u32 {
  var count = 0u;
  for (var word = 0u; 32u * word < cells; word++) {
    let left = cells - 32u * word;
    let wanted = select((1u << (left & 31u)) - 1u, 0xffffffffu, left >= 32u);
    count += countOneBits(rng_scatter_board.groups[group].marks[word] & wanted);
  }
  return count;
}

// A cell's 20 neighbours are in rings of four, each a quarter turn from the last.
const RNG_SCATTER_RINGS = 5u;

// How far on a ring's cells are: on the board, and along x and y in units.
struct RngScatterRing {
  steps: vec4i,
  x: vec4i,
  y: vec4i,
}

// They start at (1, 0), (1, 1), (2, 0), (2, 1) and (1, 2): nearest first, as those settle most darts.
fn rng_scatter_ring(ring: u32, stride: i32, side: i32) -> RngScatterRing {
  let a = select(1, 2, (ring & 2u) != 0u);
  let b = select(i32(ring & 1u), 2, ring == 4u);
  let steps = vec2i(b * stride + a, a * stride - b);
  let units = vec2i(a, b) * side;
  let x = vec4i(units.x, -units.y, -units.x, units.y);
  return RngScatterRing(vec4i(steps, -steps), x, x.wxyz);
}
