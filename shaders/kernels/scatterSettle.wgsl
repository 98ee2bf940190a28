// The second step of a round: a dart becomes a point unless another is too near and no later.
import package::kernels::scatterBoard::{rng_scatter_board, rng_scatter_covers, rng_scatter_index, rng_scatter_job, rng_scatter_offset, rng_scatter_time};

fn rng_scatter_settle(cell: vec2i) {
  let dart = rng_scatter_board.darts[rng_scatter_index(cell)];
  if (dart == 0u) {
    return;
  }
  var beaten = false;
  for (var n = 0u; n < RNG_SCATTER_NEIGHBOURS; n++) {
    let step = RNG_SCATTER_AROUND[n];
    let other = rng_scatter_board.darts[rng_scatter_index(cell + step)];
    let apart = step * rng_scatter_job.side + rng_scatter_offset(other) - rng_scatter_offset(dart);
    let near = dot(apart, apart) < rng_scatter_job.radius * rng_scatter_job.radius;
    beaten |= near & (other != 0u) & (rng_scatter_time(other) <= rng_scatter_time(dart));
  }
  if (!beaten) {
    rng_scatter_board.points[rng_scatter_index(cell)] = dart;
  }
}

@compute @workgroup_size(RNG_SCATTER_WIDTH, RNG_SCATTER_HEIGHT)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (rng_scatter_covers(id.xy)) {
    rng_scatter_settle(vec2i(id.xy) - i32(rng_scatter_job.margin));
  }
}
