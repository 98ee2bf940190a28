// The first step of a round: each open cell enters the earliest of its darts that is clear of every point.
import package::engines::threefry12::rng_threefry12;
import package::scatter::darts::{rng_scatter_rests, rng_scatter_snap};
import package::scatter::kernels::board::rng_scatter_job;
import package::scatter::levels::{RNG_SCATTER_AROUND, RNG_SCATTER_FLAG, RNG_SCATTER_TIME, rng_scatter_extent, rng_scatter_inset, rng_scatter_locate, rng_scatter_neighbour, rng_scatter_radius, rng_scatter_radius_of, rng_scatter_reach, rng_scatter_slot, rng_scatter_slots, rng_scatter_square};

fn rng_scatter_offsets(scaled: vec4u, start: i32, width: u32) -> vec4i {
  return vec4i(rng_scatter_snap(scaled, start, i32(width)) & vec4u(~rng_scatter_job.level.coarse));
}

// What an empty cell enters: a dart, nothing, or RNG_SCATTER_FLAG if no probe near it asks for darts.
fn rng_scatter_enter(id: vec3u) -> vec4i {
  let cell = rng_scatter_locate(id);
  let place = bitcast<vec3u>(rng_scatter_job.level.first) + cell.wrapped;
  let counter = vec4u(place.xy, rng_scatter_job.round + 8u * rng_scatter_job.level.index, place.z);
  let words = rng_threefry12(rng_scatter_job.key, counter);
  // Each half of a word gives a coordinate, and what is left over from both gives the time.
  let across = (words >> vec4u(16u)) * cell.width.x;
  let down = (words & vec4u(0xffffu)) * cell.width.y;
  let times = ((across >> vec4u(8u)) & vec4u(0xf0u)) + ((down >> vec4u(12u)) & vec4u(0xfu)) + 1u;
  let corner = cell.home + cell.shift;
  let x = corner.x + rng_scatter_offsets(across, cell.home.x, cell.width.x);
  let y = corner.y + rng_scatter_offsets(down, cell.home.y, cell.width.y);
  var z = vec4i();
  if (RNG_SCATTER_DIMENSIONS == 3u) {
    let more = rng_threefry12(rng_scatter_job.key, counter + vec4u(0u, 0u, 256u, 0u));
    z = corner.z + rng_scatter_offsets((more >> vec4u(16u)) * cell.width.z, cell.home.z, cell.width.z);
  }

  var stopped = vec4(rng_scatter_rests(words));
  var flags = 0;
  let first = rng_scatter_job.round == 0u;
  let coarsest = rng_scatter_job.level.inherited == 0u;
  for (var n = select(0u, RNG_SCATTER_AROUND, first & coarsest); n < RNG_SCATTER_AROUND; n++) {
    let point = rng_scatter_slots[rng_scatter_job.level.points + rng_scatter_neighbour(id, n)];
    let apart = rng_scatter_square(x - point.x) + rng_scatter_square(y - point.y) + rng_scatter_square(z - point.z);
    let reach = select(rng_scatter_reach(rng_scatter_radius_of(point)), 0u, (point.w & RNG_SCATTER_TIME) == 0);
    stopped |= apart < vec4u(reach);
    flags |= point.w;
  }
  if (first & !coarsest & ((flags & RNG_SCATTER_FLAG) == 0)) {
    return vec4i(0, 0, 0, RNG_SCATTER_FLAG);
  }

  let order = select(4u * times + vec4u(0u, 1u, 2u, 3u), vec4u(0xffffffffu), stopped);
  let earliest = min(min(order.x, order.y), min(order.z, order.w));
  if (all(stopped)) {
    return vec4i();
  }
  let at = vec3i(x[earliest & 3u], y[earliest & 3u], z[earliest & 3u]);
  let radius = rng_scatter_radius(at - cell.shift);
  return select(vec4i(), vec4i(at, i32((radius << 9u) | (earliest >> 2u))), radius <= rng_scatter_job.level.most);
}

@compute @workgroup_size(RNG_SCATTER_WIDTH, RNG_SCATTER_HEIGHT)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (any(id >= rng_scatter_extent(rng_scatter_job.margin))) {
    return;
  }
  let cell = rng_scatter_inset(id, rng_scatter_job.margin);
  let slot = rng_scatter_slot(cell);
  if (rng_scatter_job.round > 0u && rng_scatter_slots[rng_scatter_job.level.darts + slot].w == RNG_SCATTER_FLAG) {
    return;
  }
  var dart = vec4i(0, 0, 0, RNG_SCATTER_FLAG);
  if ((rng_scatter_slots[rng_scatter_job.level.points + slot].w & RNG_SCATTER_TIME) == 0) {
    dart = rng_scatter_enter(cell);
  }
  rng_scatter_slots[rng_scatter_job.level.darts + slot] = dart;
}
