// Empties a level's board, and probes the density at every RNG_SCATTER_PITCH-th cell each way.
import package::scatter::kernels::board::rng_scatter_job;
import package::scatter::levels::{RNG_SCATTER_FLAG, rng_scatter_extent, rng_scatter_locate, rng_scatter_radius, rng_scatter_slot, rng_scatter_slots};

@compute @workgroup_size(RNG_SCATTER_WIDTH, RNG_SCATTER_HEIGHT)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (any(id >= rng_scatter_extent(rng_scatter_job.level.border))) {
    return;
  }
  let cell = rng_scatter_locate(id);
  var flag = 0;
  if (rng_scatter_job.level.inherited > 0u && all(cell.wrapped % RNG_SCATTER_PITCH == vec3u())) {
    let middle = cell.home + vec3i(cell.width / (2u * RNG_SCATTER_COARSEST) * RNG_SCATTER_COARSEST);
    flag = select(0, RNG_SCATTER_FLAG, rng_scatter_radius(middle) < rng_scatter_job.level.most);
  }
  rng_scatter_slots[rng_scatter_job.level.points + rng_scatter_slot(id)] = vec4i(0, 0, 0, flag);
}
