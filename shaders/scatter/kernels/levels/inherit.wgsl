// Moves each point of the coarser level's board to its cell of this one. No two share a cell.
import package::scatter::kernels::board::rng_scatter_job;
import package::scatter::levels::{RNG_SCATTER_FLAG, RNG_SCATTER_TIME, rng_scatter_extent, rng_scatter_period, rng_scatter_slot, rng_scatter_slots};

// A position before the board wraps round to a cell far past it.
fn rng_scatter_cell_at(at: vec3i) -> vec3u {
  let width = rng_scatter_job.level.width;
  let period = rng_scatter_period();
  let start = rng_scatter_job.level.first * vec3i(width) + rng_scatter_job.level.lap * vec3i(period);
  let along = bitcast<vec3u>(at - start);
  let within = along % period;
  let wide = min(within / (width + RNG_SCATTER_COARSEST), rng_scatter_job.level.extra);
  let wrapped = select((within - RNG_SCATTER_COARSEST * wide) / width, wide, wide < rng_scatter_job.level.extra);
  return along / period * rng_scatter_job.level.count + wrapped - rng_scatter_job.level.skip;
}

@compute @workgroup_size(RNG_SCATTER_GROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= rng_scatter_job.level.inherited) {
    return;
  }
  let point = rng_scatter_slots[rng_scatter_job.level.darts + id.x];
  let cell = rng_scatter_cell_at(point.xyz);
  if ((point.w & RNG_SCATTER_TIME) != 0 && all(cell < rng_scatter_extent(rng_scatter_job.level.border))) {
    let slot = rng_scatter_job.level.points + rng_scatter_slot(cell);
    let tag = (point.w & ~RNG_SCATTER_FLAG) | rng_scatter_slots[slot].w;
    rng_scatter_slots[slot] = vec4i(point.xyz, tag);
  }
}
