// Cellular noise (Worley, "A cellular texture basis function", 1996), with one site in each cell.
// Sites count units of 2^-10 and offsets 2^-17, both from the middle of the position's cell, so that
// distances compare exactly. Of equal ones, the first in the order of z, y and x wins.
import package::noise::bases::metrics::{rng_metric_border, rng_metric_least, rng_metric_length, rng_metric_most};
import package::noise::bases::sites::{rng_site_x, rng_site_y, rng_site_z};
import package::noise::exactSum::RngExactNoiseSum;
import package::noise::lattice::{RngOctave, rng_noise_mix};

// `size` is 2 or 3, and `jitter` from 0 to 1024.
struct RngCellShape { size: u32, metric: u32, jitter: i32 }

// `rank` grows with the distance.
struct RngCellSite { rank: u32, hash: u32, place: vec3i }

struct RngCellPair { first: RngCellSite, second: RngCellSite }

fn rng_cell_position(at: RngOctave, shape: RngCellShape) -> vec3i {
  return vec3i(i32(at.x.y >> 13u) - 0x10000, i32(at.y.y >> 13u) - 0x10000, select(0, i32(at.z.y >> 13u) - 0x10000, shape.size == 3u));
}

fn rng_cell_offset(at: RngOctave, shape: RngCellShape, site: RngCellSite) -> vec3i {
  return rng_cell_position(at, shape) - site.place * 128;
}

// Unlike those of rng_noise_mix, all its bits are good.
fn rng_cell_hash(words: u32) -> u32 {
  let mixed = rng_noise_mix(words);
  return mixed ^ (mixed >> 15u);
}

fn rng_cell_id(site: RngCellSite) -> u32 {
  return rng_cell_hash(site.hash ^ 0x68e31da4u);
}

fn rng_cell_place(shape: RngCellShape, step: i32, bits: u32) -> i32 {
  return step * 1024 + (((i32(bits & 1023u) - 512) * shape.jitter) >> 10u);
}

fn rng_cell_site(at: RngOctave, shape: RngCellShape, step: vec3i) -> RngCellSite {
  let solid = shape.size == 3u;
  let hash = rng_cell_hash(rng_site_x(at, step.x) ^ rng_site_y(at, step.y) ^ select(0u, rng_site_z(at, step.z), solid));
  let place = vec3i(
    rng_cell_place(shape, step.x, hash >> 22u), rng_cell_place(shape, step.y, hash >> 12u),
    select(0, rng_cell_place(shape, step.z, hash >> 2u), solid));
  let p = rng_cell_position(at, shape);
  let sizes = abs(p - place * 128);
  // The squared distance, less that of p and plus 1, in units of 2^-27.
  var rank = dot(place, place * 128 - 2 * p) + 0x8000000;
  if (shape.metric == 1u) { rank = sizes.x + sizes.y + sizes.z; }
  if (shape.metric == 2u) { rank = rng_metric_most(sizes); }
  return RngCellSite(u32(rank), hash, place);
}

fn rng_cell_choose(a: RngCellSite, b: RngCellSite, second: bool) -> RngCellSite {
  return RngCellSite(select(a.rank, b.rank, second), select(a.hash, b.hash, second), select(a.place, b.place, second));
}

fn rng_cell_keep(pair: RngCellPair, site: RngCellSite) -> RngCellPair {
  let nearest = site.rank < pair.first.rank;
  let other = rng_cell_choose(site, pair.first, nearest);
  return RngCellPair(rng_cell_choose(pair.first, site, nearest), rng_cell_choose(pair.second, other, site.rank < pair.second.rank));
}

fn rng_cell_row(at: RngOctave, shape: RngCellShape, y: i32, z: i32, pair: RngCellPair) -> RngCellPair {
  let left = rng_cell_keep(pair, rng_cell_site(at, shape, vec3i(-1, y, z)));
  let middle = rng_cell_keep(left, rng_cell_site(at, shape, vec3i(0, y, z)));
  return rng_cell_keep(middle, rng_cell_site(at, shape, vec3i(1, y, z)));
}

fn rng_cell_plane(at: RngOctave, shape: RngCellShape, z: i32, pair: RngCellPair) -> RngCellPair {
  return rng_cell_row(at, shape, 1, z, rng_cell_row(at, shape, 0, z, rng_cell_row(at, shape, -1, z, pair)));
}

// The steps to the first and last cells that are within `reach` along each axis.
struct RngCellBox { low: vec3i, high: vec3i }

fn rng_cell_box(at: RngOctave, shape: RngCellShape, reach: i32) -> RngCellBox {
  let p = rng_cell_position(at, shape) + 0x10000;
  let reaches = vec3i(reach, reach, select(0, reach, shape.size == 3u));
  return RngCellBox((p - reaches) >> vec3u(17u), (p + reaches) >> vec3u(17u));
}

// After the last cell, z is past the box.
fn rng_cell_next(box: RngCellBox, step: vec3i) -> vec3i {
  let wraps = step.xy == box.high.xy;
  let moved = step + vec3i(1, i32(wraps.x), i32(all(wraps)));
  return vec3i(select(moved.xy, box.low.xy, moved.xy > box.high.xy), moved.z);
}

// No less than a site's distance. (d^2 + 1) / 2 is that, and is closest near 1, where it matters.
fn rng_cell_reach(at: RngOctave, shape: RngCellShape, site: RngCellSite) -> i32 {
  if (shape.metric != 0u) { return i32(site.rank); }
  let p = (abs(rng_cell_position(at, shape)) >> vec3u(7u)) + 1;
  return i32(site.rank >> 11u) + (dot(p, p) >> 4u) + 2;
}

// The nearest site, and the second nearest if `both`. They are nearly always in the cells that touch the
// position's. If any other cell is near enough to hold one, the search starts again, as wide as it must be.
fn rng_cell_search(at: RngOctave, shape: RngCellShape, both: bool) -> RngCellPair {
  let none = RngCellSite(0xffffffffu, 0u, vec3i());
  var pair = RngCellPair(none, none);
  if (shape.size == 2u) {
    pair = rng_cell_plane(at, shape, 0, pair);
  } else {
    for (var z = -1; z < 2; z++) { pair = rng_cell_plane(at, shape, z, pair); }
  }
  let box = rng_cell_box(at, shape, rng_cell_reach(at, shape, rng_cell_choose(pair.first, pair.second, both)));
  if (rng_metric_most(max(-box.low, box.high)) > 1) {
    pair = RngCellPair(none, none);
    for (var step = box.low; step.z <= box.high.z; step = rng_cell_next(box, step)) {
      pair = rng_cell_keep(pair, rng_cell_site(at, shape, step));
    }
  }
  return pair;
}

// 128 stands for one cell.
fn rng_cell_octave(measure: vec4i) -> RngExactNoiseSum {
  return RngExactNoiseSum(measure.w * 1024, vec4i(measure.xyz * 256, 0));
}

fn rng_cell_nearest(at: RngOctave, shape: RngCellShape) -> RngExactNoiseSum {
  return rng_cell_octave(rng_metric_length(shape.metric, rng_cell_offset(at, shape, rng_cell_search(at, shape, false).first)));
}

fn rng_cell_second(at: RngOctave, shape: RngCellShape) -> RngExactNoiseSum {
  return rng_cell_octave(rng_metric_length(shape.metric, rng_cell_offset(at, shape, rng_cell_search(at, shape, true).second)));
}

fn rng_cell_cell(at: RngOctave, shape: RngCellShape) -> RngExactNoiseSum {
  return RngExactNoiseSum((i32(rng_cell_id(rng_cell_search(at, shape, false).first)) >> 12u) * 256 + 128, vec4i());
}

// The nearest border need not be the second site's. But a site whose border is e away is at most 2e
// further than the nearest site, and in the Euclidean metric that is below 2 sqrt(3) in all.
fn rng_cell_edge(at: RngOctave, shape: RngCellShape) -> RngExactNoiseSum {
  let pair = rng_cell_search(at, shape, true);
  let near = rng_cell_offset(at, shape, pair.first);
  let bound = rng_metric_border(shape.metric, shape.size, near, rng_cell_offset(at, shape, pair.second)).w;
  let reach = rng_metric_length(shape.metric, near).w + 2 * bound + 16;
  let box = rng_cell_box(at, shape, min(reach, select(0xc0010, 0x70000, shape.metric == 0u)));
  var edge = vec4i(0x7fffffff);
  for (var step = box.low; step.z <= box.high.z; step = rng_cell_next(box, step)) {
    let far = rng_cell_offset(at, shape, rng_cell_site(at, shape, step));
    edge = select(edge, rng_metric_least(edge, rng_metric_border(shape.metric, shape.size, near, far)), any(far != near));
  }
  return rng_cell_octave(edge);
}
