// The first step of a round: each empty cell enters the earliest of its darts that is clear of every point.
// RNG_SCATTER_FIRST is 1 for the first round, which clears the board and has no points to avoid.
import package::engines::threefry12::rng_threefry12;
import package::scatter::kernels::board::{RNG_SCATTER_DARTS, rng_scatter_board, rng_scatter_covers, rng_scatter_index, rng_scatter_job, rng_scatter_offset, rng_scatter_ring, rng_scatter_stride};
import package::scatter::darts::{rng_scatter_rests, rng_scatter_snap};

// Stands for a dart that was stopped. It is later than any other.
const RNG_SCATTER_OUT = 0xffffffffu;

// Negative for each of four darts that is too near the point, if there is one, of the cell at `corner`.
fn rng_scatter_gaps(x: vec4i, y: vec4i, point: u32, corner: vec2i, allowed: i32) -> vec4i {
  let at = corner + rng_scatter_offset(point);
  let dx = x - at.x;
  let dy = y - at.y;
  return dx * dx + dy * dy - select(allowed, 0, point == 0u);
}

// The same for the four cells of a ring.
fn rng_scatter_ring_gaps(index: i32, x: vec4i, y: vec4i, n: u32) -> vec4i {
  let allowed = rng_scatter_job.radius * rng_scatter_job.radius;
  let ring = rng_scatter_ring(n, rng_scatter_stride(), rng_scatter_job.side);
  let at = index + ring.steps;
  return rng_scatter_gaps(x, y, rng_scatter_board.cells[at.x], vec2i(ring.x.x, ring.y.x), allowed)
    | rng_scatter_gaps(x, y, rng_scatter_board.cells[at.y], vec2i(ring.x.y, ring.y.y), allowed)
    | rng_scatter_gaps(x, y, rng_scatter_board.cells[at.z], vec2i(ring.x.z, ring.y.z), allowed)
    | rng_scatter_gaps(x, y, rng_scatter_board.cells[at.w], vec2i(ring.x.w, ring.y.w), allowed);
}

// Whether a dart is too near a point of three cells in a line. `x` and `y` lead from it to their corners.
fn rng_scatter_meets(middle: i32, step: i32, x: vec3i, y: vec3i) -> bool {
  let points = vec3u(
    rng_scatter_board.cells[middle - step],
    rng_scatter_board.cells[middle],
    rng_scatter_board.cells[middle + step],
  );
  let dx = x + vec3i(points & vec3u(0x7ffu));
  let dy = y + vec3i((points >> vec3u(11u)) & vec3u(0x7ffu));
  let near = dx * dx + dy * dy < vec3i(rng_scatter_job.radius * rng_scatter_job.radius);
  return any(near & (points != vec3u(0u)));
}

// Whether a dart is too near a point two cells away. Only the sides that it is nearer to can have one.
fn rng_scatter_meets_outer(index: i32, dart: u32) -> bool {
  let side = rng_scatter_job.side;
  let stride = rng_scatter_stride();
  let own = rng_scatter_offset(dart);
  let toward = select(vec2i(-2), vec2i(2), own + own >= vec2i(side));
  let far = toward * side - own;
  let line = vec3i(-side, 0, side);
  return rng_scatter_meets(index + toward.x, stride, vec3i(far.x), line - own.y)
    | rng_scatter_meets(index + toward.y * stride, 1, line - own.x, vec3i(far.y));
}

// The first of the darts that have the least time.
fn rng_scatter_earliest(darts: vec4u) -> u32 {
  let times = darts | vec4u(0x3fffffu);
  let low = select(darts.x, darts.y, times.y < times.x);
  let high = select(darts.z, darts.w, times.w < times.z);
  return select(low, high, (high | 0x3fffffu) < (low | 0x3fffffu));
}

// The dart that an empty cell enters, or 0.
fn rng_scatter_throw(cell: vec2i, index: i32) -> u32 {
  let place = rng_scatter_job.corner + cell;
  let counter = vec4u(bitcast<vec2u>(place), rng_scatter_job.round, 0u);
  let words = rng_threefry12(rng_scatter_job.key, counter);
  let rests = rng_scatter_rests(words);
  // Each half of a word gives a coordinate, and what is left over from both gives the time.
  let across = (words >> vec4u(16u)) * u32(rng_scatter_job.side);
  let down = (words & vec4u(0xffffu)) * u32(rng_scatter_job.side);
  let x = rng_scatter_snap(across, place.x * rng_scatter_job.side, rng_scatter_job.side);
  let y = rng_scatter_snap(down, place.y * rng_scatter_job.side, rng_scatter_job.side);
  let times = (across & vec4u(0xf000u)) * 0x4000u + (down & vec4u(0xf000u)) * 0x400u + 0x400000u;
  var darts = times + y * 0x800u + x;
  if (RNG_SCATTER_FIRST == 1u) {
    return select(rng_scatter_earliest(darts), 0u, rests);
  }

  // The eight nearest cells stop most darts, so the others are tried on one dart at a time.
  let gaps = rng_scatter_ring_gaps(index, vec4i(x), vec4i(y), 0u)
    | rng_scatter_ring_gaps(index, vec4i(x), vec4i(y), 1u);
  darts = select(darts, vec4u(RNG_SCATTER_OUT), vec4(rests) | (gaps < vec4i(0)));
  var dart = rng_scatter_earliest(darts);
  for (var open = dart != RNG_SCATTER_OUT; open;) {
    let stopped = rng_scatter_meets_outer(index, dart);
    darts = select(darts, vec4u(RNG_SCATTER_OUT), vec4(stopped) & (darts == vec4u(dart)));
    dart = rng_scatter_earliest(darts);
    open = stopped & (dart != RNG_SCATTER_OUT);
  }
  return select(dart, 0u, dart == RNG_SCATTER_OUT);
}

@compute @workgroup_size(RNG_SCATTER_WIDTH, RNG_SCATTER_HEIGHT)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (!rng_scatter_covers(id.xy)) {
    return;
  }
  let cell = vec2i(id.xy) - i32(rng_scatter_job.margin);
  let index = rng_scatter_index(cell);
  if (RNG_SCATTER_FIRST == 1u) {
    rng_scatter_board.cells[index] = 0u;
  }
  var dart = 0u;
  if (rng_scatter_board.cells[index] == 0u) {
    dart = rng_scatter_throw(cell, index);
  }
  rng_scatter_board.cells[RNG_SCATTER_DARTS + index] = dart;
}
