// Writes the marked points in order, so that neighbouring invocations write neighbouring points.
import package::scatter::kernels::board::{rng_scatter_board, rng_scatter_job, rng_scatter_marked, rng_scatter_point};

@group(0) @binding(1) var<storage, read_write> rng_scatter_out: array<f32>;

@compute @workgroup_size(RNG_SCATTER_GROUP)
fn rng_main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  if ((rng_scatter_board.groups[group.x].marks[lane / 32u] & (1u << (lane & 31u))) == 0u) {
    return;
  }
  let slot = rng_scatter_board.groups[group.x].start + rng_scatter_marked(group.x, lane);
  if (slot < rng_scatter_job.capacity) {
    // Nothing is rounded: the point was snapped to what an f32 holds, and the unit is a power of two.
    let at = vec3f(rng_scatter_point(group.x * RNG_SCATTER_GROUP + lane).xyz) * rng_scatter_job.unit;
    let first = slot * rng_scatter_job.stride;
    rng_scatter_out[first] = at.x;
    rng_scatter_out[first + 1u] = at.y;
    if (rng_scatter_job.dimensions == 3u) {
      rng_scatter_out[first + 2u] = at.z;
    }
  }
}
