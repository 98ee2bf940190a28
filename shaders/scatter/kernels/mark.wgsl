// Each invocation marks, of 32 cells, those whose points are in the region.
import package::scatter::kernels::board::{rng_scatter_board, rng_scatter_cells, rng_scatter_groups, rng_scatter_job, rng_scatter_point};

@compute @workgroup_size(RNG_SCATTER_GROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  let words = RNG_SCATTER_GROUP / 32u;
  if (id.x >= words * rng_scatter_groups()) {
    return;
  }
  let end = min(32u * id.x + 32u, rng_scatter_cells());
  var marks = 0u;
  for (var n = 32u * id.x; n < end; n++) {
    let point = rng_scatter_point(n);
    let inside = all((point.xyz >= rng_scatter_job.low) & (point.xyz < rng_scatter_job.high));
    marks |= u32(inside & (point.w != 0)) << (n & 31u);
  }
  rng_scatter_board.groups[id.x / words].marks[id.x % words] = marks;
}
