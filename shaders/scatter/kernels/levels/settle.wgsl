// The second step of a round: a dart becomes a point unless another is too near and no later.
import package::scatter::kernels::board::rng_scatter_job;
import package::scatter::levels::{RNG_SCATTER_AROUND, RNG_SCATTER_TIME, rng_scatter_extent, rng_scatter_inset, rng_scatter_neighbour, rng_scatter_radius_of, rng_scatter_reach, rng_scatter_slot, rng_scatter_slots, rng_scatter_square};

@compute @workgroup_size(RNG_SCATTER_WIDTH, RNG_SCATTER_HEIGHT)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (any(id >= rng_scatter_extent(rng_scatter_job.margin))) {
    return;
  }
  let cell = rng_scatter_inset(id, rng_scatter_job.margin);
  let slot = rng_scatter_slot(cell);
  let dart = rng_scatter_slots[rng_scatter_job.level.darts + slot];
  let time = dart.w & RNG_SCATTER_TIME;
  var alive = time != 0;
  for (var n = 0u; (n < RNG_SCATTER_AROUND) & alive; n++) {
    let other = rng_scatter_slots[rng_scatter_job.level.darts + rng_scatter_neighbour(cell, n)];
    let apart = rng_scatter_square(other - dart);
    let reach = rng_scatter_reach(rng_scatter_radius_of(other));
    let others_time = other.w & RNG_SCATTER_TIME;
    let rival = (n != RNG_SCATTER_AROUND / 2u) & (others_time != 0) & (others_time <= time);
    alive = !(rival & (apart.x + apart.y + apart.z < reach));
  }
  if (alive) {
    rng_scatter_slots[rng_scatter_job.level.points + slot] = dart;
  }
}
