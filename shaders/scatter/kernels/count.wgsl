// One workgroup gives each group of cells the index of its first point, and writes the count so far.
import package::scatter::kernels::board::{rng_scatter_board, rng_scatter_groups, rng_scatter_job, rng_scatter_marked};

@group(0) @binding(1) var<storage, read_write> rng_scatter_counts: array<u32>;

var<workgroup> rng_scatter_sums: array<u32, RNG_SCATTER_GROUP>;

@compute @workgroup_size(RNG_SCATTER_GROUP)
fn rng_main(@builtin(local_invocation_index) lane: u32) {
  let groups = rng_scatter_groups();
  let share = (groups + RNG_SCATTER_GROUP - 1u) / RNG_SCATTER_GROUP;
  let end = min((lane + 1u) * share, groups);
  // Only the first lane reads the total, and the barrier keeps that ahead of the write.
  var before = 0u;
  if (lane == 0u && rng_scatter_job.tile > 0u) {
    before = rng_scatter_board.total;
  }
  var sum = before;
  for (var group = lane * share; group < end; group++) {
    sum += rng_scatter_marked(group, RNG_SCATTER_GROUP);
  }
  rng_scatter_sums[lane] = sum;
  workgroupBarrier();
  storageBarrier();

  for (var other = 0u; other < lane; other++) {
    before += rng_scatter_sums[other];
  }
  for (var group = lane * share; group < end; group++) {
    rng_scatter_board.groups[group].start = before;
    before += rng_scatter_marked(group, RNG_SCATTER_GROUP);
  }
  if (lane == RNG_SCATTER_GROUP - 1u) {
    rng_scatter_board.total = before;
    rng_scatter_counts[rng_scatter_job.count_at] = min(before, rng_scatter_job.capacity);
  }
}
