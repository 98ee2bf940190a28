// Each invocation marks, of 32 cells, those whose points are in the region.
import package::scatter::kernels::board::{rng_scatter_board, rng_scatter_cell, rng_scatter_groups, rng_scatter_index, rng_scatter_job, rng_scatter_position};

@compute @workgroup_size(RNG_SCATTER_GROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  let words = RNG_SCATTER_GROUP / 32u;
  if (id.x >= words * rng_scatter_groups()) {
    return;
  }
  let size = vec2i(rng_scatter_job.size);
  var cell = rng_scatter_cell(32u * id.x);
  var marks = 0u;
  for (var bit = 1u; (bit != 0u) & (cell.y < size.y); bit *= 2u) {
    let point = rng_scatter_board.cells[rng_scatter_index(cell)];
    let at = rng_scatter_position(cell, point);
    let inside = all((at >= rng_scatter_job.low) & (at < rng_scatter_job.high));
    marks |= select(0u, bit, inside & (point != 0u));
    cell = select(vec2i(0, cell.y + 1), vec2i(cell.x + 1, cell.y), cell.x + 1 < size.x);
  }
  rng_scatter_board.groups[id.x / words].marks[id.x % words] = marks;
}
