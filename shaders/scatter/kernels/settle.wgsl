// The second step of a round: a dart becomes a point unless another is too near and no later.
import package::scatter::kernels::board::{RNG_SCATTER_DARTS, RNG_SCATTER_RINGS, rng_scatter_board, rng_scatter_covers, rng_scatter_index, rng_scatter_job, rng_scatter_offset, rng_scatter_ring, rng_scatter_stride};

@compute @workgroup_size(RNG_SCATTER_WIDTH, RNG_SCATTER_HEIGHT)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (!rng_scatter_covers(id.xy)) {
    return;
  }
  let index = rng_scatter_index(vec2i(id.xy) - i32(rng_scatter_job.margin));
  let dart = rng_scatter_board.cells[RNG_SCATTER_DARTS + index];
  let own = rng_scatter_offset(dart);
  let side = rng_scatter_job.side;
  let stride = rng_scatter_stride();
  let allowed = vec4i(rng_scatter_job.radius * rng_scatter_job.radius);
  var alive = dart != 0u;
  for (var n = 0u; (n < RNG_SCATTER_RINGS) & alive; n++) {
    let ring = rng_scatter_ring(n, stride, side);
    let at = RNG_SCATTER_DARTS + index + ring.steps;
    let others = vec4u(
      rng_scatter_board.cells[at.x],
      rng_scatter_board.cells[at.y],
      rng_scatter_board.cells[at.z],
      rng_scatter_board.cells[at.w],
    );
    let dx = ring.x + vec4i(others & vec4u(0x7ffu)) - own.x;
    let dy = ring.y + vec4i((others >> vec4u(11u)) & vec4u(0x7ffu)) - own.y;
    // Where there is no dart, the subtraction wraps round to later than any.
    let no_later = others - 1u < vec4u(dart | 0x3fffffu);
    alive = !any(no_later & (dx * dx + dy * dy < allowed));
  }
  if (alive) {
    rng_scatter_board.cells[index] = dart;
  }
}
