// The first step of a round: each empty cell enters the earliest of its darts that is clear of every point.
import package::engines::threefry12::rng_threefry12;
import package::kernels::scatterBoard::{RNG_SCATTER_RINGS, rng_scatter_board, rng_scatter_covers, rng_scatter_index, rng_scatter_job, rng_scatter_offset, rng_scatter_ring, rng_scatter_stride};

const RNG_SCATTER_NEVER = 0x1ffu;

// Clears the bits that an f32 could not hold from an offset in this column or row of the plane.
fn rng_scatter_snap(offsets: vec4u, cell: i32) -> vec4u {
  let farthest = u32(max(-cell, cell + 1) * rng_scatter_job.side - 1);
  var lost = min(farthest >> 24u, RNG_SCATTER_COARSEST - 1u);
  lost |= lost >> 1u;
  lost |= (lost >> 2u) | (lost >> 4u);
  return offsets & vec4u(~lost);
}

// Negative for each of four darts that is too near the point, if there is one, of the cell at `corner`.
fn rng_scatter_gaps(x: vec4i, y: vec4i, point: u32, corner: vec2i, allowed: i32) -> vec4i {
  let at = corner + rng_scatter_offset(point);
  let dx = x - at.x;
  let dy = y - at.y;
  return dx * dx + dy * dy - select(allowed, 0, point == 0u);
}

// Which of four darts in a cell are clear of every point. None is, unless the cell `throws`.
fn rng_scatter_clear(index: i32, x: vec4i, y: vec4i, throws: bool) -> vec4<bool> {
  let side = rng_scatter_job.side;
  let stride = rng_scatter_stride();
  let allowed = rng_scatter_job.radius * rng_scatter_job.radius;
  let rings = select(RNG_SCATTER_RINGS, 0u, rng_scatter_job.round == 0u);
  var gaps = vec4i(select(-1, 0, throws));
  for (var n = 0u; (n < rings) & ((gaps.x & gaps.y & gaps.z & gaps.w) >= 0); n++) {
    let ring = rng_scatter_ring(n, stride, side);
    let at = index + ring.steps;
    gaps |= rng_scatter_gaps(x, y, rng_scatter_board.points[at.x], vec2i(ring.x.x, ring.y.x), allowed)
      | rng_scatter_gaps(x, y, rng_scatter_board.points[at.y], vec2i(ring.x.y, ring.y.y), allowed)
      | rng_scatter_gaps(x, y, rng_scatter_board.points[at.z], vec2i(ring.x.z, ring.y.z), allowed)
      | rng_scatter_gaps(x, y, rng_scatter_board.points[at.w], vec2i(ring.x.w, ring.y.w), allowed);
  }
  return gaps >= vec4i(0);
}

// The dart that a cell enters, or 0.
fn rng_scatter_throw(cell: vec2i, index: i32) -> u32 {
  let place = rng_scatter_job.corner + cell;
  let counter = vec4u(bitcast<vec2u>(place), rng_scatter_job.round, 0u);
  let words = rng_threefry12(rng_scatter_job.key, counter);
  let throws = ((words.x ^ words.y ^ words.z ^ words.w) & 15u) >= RNG_SCATTER_RESTS;
  // Each half of a word gives a coordinate, and what is left over from both gives the time.
  let across = (words >> vec4u(16u)) * u32(rng_scatter_job.side);
  let down = (words & vec4u(0xffffu)) * u32(rng_scatter_job.side);
  let x = rng_scatter_snap(across >> vec4u(16u), place.x);
  let y = rng_scatter_snap(down >> vec4u(16u), place.y);
  let drawn = 1u + (((across >> vec4u(8u)) & vec4u(0xf0u)) | ((down >> vec4u(12u)) & vec4u(0xfu)));
  let clear = rng_scatter_clear(index, vec4i(x), vec4i(y), throws);
  let times = select(vec4u(RNG_SCATTER_NEVER), drawn, clear);
  let darts = (times << vec4u(22u)) | (y << vec4u(11u)) | x;
  let earliest = min(min(times.x, times.y), min(times.z, times.w));
  let is = times == vec4u(earliest);
  let dart = select(select(select(darts.w, darts.z, is.z), darts.y, is.y), darts.x, is.x);
  return select(dart, 0u, earliest == RNG_SCATTER_NEVER);
}

@compute @workgroup_size(RNG_SCATTER_WIDTH, RNG_SCATTER_HEIGHT)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (!rng_scatter_covers(id.xy)) {
    return;
  }
  let cell = vec2i(id.xy) - i32(rng_scatter_job.margin);
  let index = rng_scatter_index(cell);
  if (rng_scatter_job.round == 0u) {
    rng_scatter_board.points[index] = 0u;
  }
  var dart = 0u;
  if (rng_scatter_board.points[index] == 0u) {
    dart = rng_scatter_throw(cell, index);
  }
  rng_scatter_board.darts[index] = dart;
}
