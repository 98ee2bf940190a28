// Writes the marked points in order, so that neighbouring invocations write neighbouring points.
import package::scatter::kernels::board::{rng_scatter_board, rng_scatter_cell, rng_scatter_index, rng_scatter_job, rng_scatter_marked, rng_scatter_position};

@group(0) @binding(1) var<storage, read_write> rng_scatter_out: array<vec2f>;

@compute @workgroup_size(RNG_SCATTER_GROUP)
fn rng_main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  if ((rng_scatter_board.groups[group.x].marks[lane / 32u] & (1u << (lane & 31u))) == 0u) {
    return;
  }
  let slot = rng_scatter_board.groups[group.x].start + rng_scatter_marked(group.x, lane);
  if (slot < rng_scatter_job.capacity) {
    let cell = rng_scatter_cell(group.x * RNG_SCATTER_GROUP + lane);
    let at = rng_scatter_position(cell, rng_scatter_board.cells[rng_scatter_index(cell)]);
    // Nothing is rounded: `at` was snapped to what an f32 holds, and the unit is a power of two.
    rng_scatter_out[slot] = vec2f(at) * rng_scatter_job.unit;
  }
}
