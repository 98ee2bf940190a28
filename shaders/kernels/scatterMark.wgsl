// Settles the last round, and marks the cells whose points are in the region.
import package::kernels::scatterBoard::{rng_scatter_board, rng_scatter_cell, rng_scatter_index, rng_scatter_job, rng_scatter_position};
import package::kernels::scatterSettle::rng_scatter_settle;

var<workgroup> rng_scatter_marks: array<atomic<u32>, RNG_SCATTER_GROUP / 32u>;

@compute @workgroup_size(RNG_SCATTER_GROUP)
fn rng_main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let cell = rng_scatter_cell(group.x * RNG_SCATTER_GROUP + lane);
  if (u32(cell.y) < rng_scatter_job.size.y) {
    rng_scatter_settle(cell);
    let point = rng_scatter_board.points[rng_scatter_index(cell)];
    let at = rng_scatter_position(cell, point);
    if (point != 0u && all(at >= rng_scatter_job.low) && all(at < rng_scatter_job.high)) {
      atomicOr(&rng_scatter_marks[lane / 32u], 1u << (lane & 31u));
    }
  }
  workgroupBarrier();
  if (lane < RNG_SCATTER_GROUP / 32u) {
    rng_scatter_board.groups[group.x].marks[lane] = atomicLoad(&rng_scatter_marks[lane]);
  }
}
