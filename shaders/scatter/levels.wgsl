// The board of one level of a Poisson-disk set. src/scatter/levels.ts has the method. Each level takes
// clear, inherit if it has a coarser one, and then throw and settle for each round.
import package::scatter::kernels::board::rng_scatter_job;

// A point or a dart: its position in units, and then its radius above 9 bits of time. Time 0 is none.
@group(0) @binding(3) var<storage, read_write> rng_scatter_slots: array<vec4i>;

const RNG_SCATTER_TIME = 0x1ff;
// Among the points, it marks a probe that asks for this level. Among the darts, a cell that is done.
const RNG_SCATTER_FLAG = 0x40000000;
const RNG_SCATTER_AXES = vec3u(1u, 1u, RNG_SCATTER_DIMENSIONS - 2u);

// From 0 to RNG_SCATTER_FULL. A set with a density replaces this.
fn rng_scatter_density(at: vec2i) -> u32 {
  return 0u;
}

fn rng_scatter_radius(at: vec3i) -> u32 {
  let less = rng_scatter_job.level.range * rng_scatter_density(at.xy) / RNG_SCATTER_FULL;
  return rng_scatter_job.level.widest - less;
}

fn rng_scatter_radius_of(slot: vec4i) -> u32 {
  return (u32(slot.w) >> 9u) & 0xffffu;
}

// The size of the tile with this many cells around it.
fn rng_scatter_extent(margin: u32) -> vec3u {
  return rng_scatter_job.size + 2u * margin * RNG_SCATTER_AXES;
}

// The cell of the board for an invocation of a pass that covers `margin` cells around the tile.
fn rng_scatter_inset(id: vec3u, margin: u32) -> vec3u {
  return id + (rng_scatter_job.level.border - margin) * RNG_SCATTER_AXES;
}

fn rng_scatter_slot(cell: vec3u) -> u32 {
  let size = rng_scatter_extent(rng_scatter_job.level.border);
  return (cell.z * size.y + cell.y) * size.x + cell.x;
}

// In units.
fn rng_scatter_period() -> vec3u {
  return rng_scatter_job.level.count * rng_scatter_job.level.width + RNG_SCATTER_COARSEST * rng_scatter_job.level.extra;
}

struct RngScatterCell {
  // Its number within its period.
  wrapped: vec3u,
  // Where its copy in the period at the origin starts, and how far it is from that copy.
  home: vec3i,
  shift: vec3i,
  width: vec3u,
}

fn rng_scatter_locate(cell: vec3u) -> RngScatterCell {
  let count = rng_scatter_job.level.count;
  let width = rng_scatter_job.level.width;
  let extra = rng_scatter_job.level.extra;
  let laps = (cell + rng_scatter_job.level.skip) / count;
  let wrapped = cell + rng_scatter_job.level.skip - laps * count;
  let within = wrapped * width + RNG_SCATTER_COARSEST * min(wrapped, extra);
  return RngScatterCell(
    wrapped,
    rng_scatter_job.level.first * vec3i(width) + vec3i(within),
    (rng_scatter_job.level.lap + vec3i(laps)) * vec3i(rng_scatter_period()),
    width + RNG_SCATTER_COARSEST * vec3u(wrapped < extra),
  );
}

// A cell and those that can hold a point that is too near it. Loops go over them in one count.
const RNG_SCATTER_AROUND = 25u + 100u * RNG_SCATTER_AXES.z;

fn rng_scatter_neighbour(cell: vec3u, n: u32) -> u32 {
  return rng_scatter_slot(cell + vec3u(n % 5u, n / 5u % 5u, n / 25u) - 2u * RNG_SCATTER_AXES);
}

// No radius is above 2^15, and so the sum of three of these cannot overflow.
fn rng_scatter_square(apart: vec4i) -> vec4u {
  let held = vec4u(min(abs(apart), vec4i(0x8000)));
  return held * held;
}

// The square of the distance within which a radius keeps others out, on this level.
fn rng_scatter_reach(radius: u32) -> u32 {
  let reach = clamp(radius, u32(rng_scatter_job.radius), rng_scatter_job.level.most);
  return reach * reach;
}

// For mark and write, in place of the plane's.
fn rng_scatter_point(n: u32) -> vec4i {
  let size = rng_scatter_job.size;
  let row = n / size.x;
  let cell = rng_scatter_inset(vec3u(n - row * size.x, row % size.y, row / size.y), 0u);
  let point = rng_scatter_slots[rng_scatter_job.level.points + rng_scatter_slot(cell)];
  return vec4i(point.xyz, point.w & RNG_SCATTER_TIME);
}
