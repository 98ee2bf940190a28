// The first step of a round: each empty cell enters the earliest of its darts that is clear of every point.
import package::engines::threefry12::rng_threefry12;
import package::kernels::scatterBoard::{rng_scatter_board, rng_scatter_covers, rng_scatter_index, rng_scatter_job, rng_scatter_offset};

const RNG_SCATTER_NEVER = 0x1ffu;

// Clears the bits that an f32 could not hold from an offset in this column or row of the plane.
fn rng_scatter_snap(offsets: vec4u, cell: i32) -> vec4u {
  let farthest = u32(max(-cell, cell + 1) * rng_scatter_job.side - 1);
  var lost = min(farthest >> 24u, RNG_SCATTER_COARSEST - 1u);
  lost |= lost >> 1u;
  lost |= (lost >> 2u) | (lost >> 4u);
  return offsets & vec4u(~lost);
}

// Which of four darts in a cell are too near a point.
fn rng_scatter_blocked(cell: vec2i, x: vec4i, y: vec4i) -> vec4<bool> {
  var least = vec4i(rng_scatter_job.radius * rng_scatter_job.radius);
  let allowed = least;
  for (var n = 0u; n < RNG_SCATTER_NEIGHBOURS; n++) {
    let step = RNG_SCATTER_AROUND[n];
    let point = rng_scatter_board.points[rng_scatter_index(cell + step)];
    // A point that is not there is put out of range.
    let at = select(step * rng_scatter_job.side + rng_scatter_offset(point), vec2i(4096), point == 0u);
    least = min(least, (x - at.x) * (x - at.x) + (y - at.y) * (y - at.y));
  }
  return least < allowed;
}

fn rng_scatter_throw(cell: vec2i) -> u32 {
  let place = rng_scatter_job.corner + cell;
  let counter = vec4u(bitcast<vec2u>(place), rng_scatter_job.round, 0u);
  let words = rng_threefry12(rng_scatter_job.key, counter);
  if (((words.x ^ words.y ^ words.z ^ words.w) & 15u) < RNG_SCATTER_RESTS) {
    return 0u;
  }
  // Each half of a word gives a coordinate, and what is left over from both gives the time.
  let across = (words >> vec4u(16u)) * u32(rng_scatter_job.side);
  let down = (words & vec4u(0xffffu)) * u32(rng_scatter_job.side);
  let x = rng_scatter_snap(across >> vec4u(16u), place.x);
  let y = rng_scatter_snap(down >> vec4u(16u), place.y);
  var times = 1u + (((across >> vec4u(8u)) & vec4u(0xf0u)) | ((down >> vec4u(12u)) & vec4u(0xfu)));
  if (rng_scatter_job.round > 0u) {
    times = select(times, vec4u(RNG_SCATTER_NEVER), rng_scatter_blocked(cell, vec4i(x), vec4i(y)));
  }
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
    dart = rng_scatter_throw(cell);
  }
  rng_scatter_board.darts[index] = dart;
}
