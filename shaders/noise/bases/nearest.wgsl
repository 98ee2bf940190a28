// The nearest site of cellular noise's first octave, in units of position.
import package::math::exact::{rng_exact_mul, rng_exact_round};
import package::math::rounded::{rng_rounded_add, rng_rounded_mul};
import package::noise::bases::cellular::{RngCellShape, rng_cell_id, rng_cell_offset, rng_cell_search};
import package::noise::bases::metrics::rng_metric_length;
import package::noise::lattice::{RngOctave, rng_noise_axis, rng_noise_fixed, rng_noise_shift, rng_noise_start};

struct RngNearest2 { id: u32, center: vec2f, distance: f32 }
struct RngNearest3 { id: u32, center: vec3f, distance: f32 }

// `width` is that of a cell along each axis, and `share` is that over `widest`, as a fraction.
struct RngNearestGrid { key: vec4u, frequency: vec3f, period: vec3u, width: vec3f, share: vec3i, widest: f32 }

// With `unrolled`, cells are counted on through the tiles.
fn rng_nearest_axis(cell: i32, fraction: f32, frequency: f32, period: u32, unrolled: bool) -> vec3u {
  let position = rng_noise_fixed(cell, fraction);
  let axis = rng_noise_axis(position, frequency, period);
  let negative = u32(i32(position.y) >> 31u);
  let tile = ((position.y ^ negative) / max(period, 1u)) ^ negative;
  return select(axis, vec3u(axis.x + tile * axis.z, axis.y, 0u), unrolled);
}

fn rng_nearest_octave(cell: vec3i, fraction: vec3f, grid: RngNearestGrid, unrolled: bool) -> RngOctave {
  return rng_noise_shift(rng_noise_start(grid.key, 1u, 1.0,
    rng_nearest_axis(cell.x, fraction.x, grid.frequency.x, grid.period.x, unrolled),
    rng_nearest_axis(cell.y, fraction.y, grid.frequency.y, grid.period.y, unrolled),
    rng_nearest_axis(cell.z, fraction.z, grid.frequency.z, grid.period.z, unrolled), vec3u()));
}

// It is worked out from the site's cell, so it has the same bits throughout that site's region.
// Where cells are too many to count, they are also too small for an f32 to tell from the position.
fn rng_nearest_center(here: vec3u, origin: vec3u, place: i32, fraction: f32, frequency: f32, width: f32) -> f32 {
  let whole = i32(here.x - origin.x) + ((place + 512) >> 10u);
  let rest = ((place + 512) & 1023) * 0x100000 - i32(origin.y);
  let cells = rng_rounded_add(rng_exact_round(vec2i(whole, 30)), rng_exact_round(vec2i(rest, 0)));
  return select(fraction, rng_rounded_mul(cells, width), abs(rng_rounded_mul(fraction, frequency)) < 0x1p30f);
}

// The centre is measured from `cell`.
fn rng_nearest3(cell: vec3i, fraction: vec3f, grid: RngNearestGrid, shape: RngCellShape) -> RngNearest3 {
  let at = rng_nearest_octave(cell, fraction, grid, false);
  let here = rng_nearest_octave(cell, fraction, grid, true);
  let origin = rng_nearest_octave(cell, vec3f(), grid, true);
  let site = rng_cell_search(at, shape, false).first;
  let center = vec3f(
    rng_nearest_center(here.x, origin.x, site.place.x, fraction.x, grid.frequency.x, grid.width.x),
    rng_nearest_center(here.y, origin.y, site.place.y, fraction.y, grid.frequency.y, grid.width.y),
    rng_nearest_center(here.z, origin.z, site.place.z, fraction.z, grid.frequency.z, grid.width.z));
  let offset = rng_cell_offset(at, shape, site);
  let scaled = vec3i(rng_exact_mul(offset.x, grid.share.x), rng_exact_mul(offset.y, grid.share.y), rng_exact_mul(offset.z, grid.share.z));
  let span = rng_exact_round(vec2i(rng_metric_length(shape.metric, scaled).w, 13));
  return RngNearest3(rng_cell_id(site), center, rng_rounded_mul(span, grid.widest));
}

fn rng_nearest2(cell: vec2i, fraction: vec2f, grid: RngNearestGrid, shape: RngCellShape) -> RngNearest2 {
  let found = rng_nearest3(vec3i(cell, 0), vec3f(fraction, 0), grid, shape);
  return RngNearest2(found.id, found.center.xy, found.distance);
}
