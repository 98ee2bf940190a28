// The passes of a prefix sum. The totals of runs go up to a shorter list, whose own prefix sum then
// starts each run on the way down. The host declares RNG_WORKGROUP.
import package::kernels::prefixSum::rows::{RNG_PREFIX_RUN, rng_prefix_accumulate, rng_prefix_span, rng_prefix_together, rng_prefix_total};

// (rows, columns)
@group(0) @binding(0) var<uniform> rng_prefix_size: vec2u;
// A row for each run.
@group(0) @binding(2) var<storage, read_write> rng_prefix_totals: array<vec2u>;

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_prefix_up(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&rng_prefix_totals)) {
    return;
  }
  rng_prefix_totals[id.x] = rng_prefix_total(rng_prefix_span(rng_prefix_size, RNG_PREFIX_RUN, id.x));
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_prefix_top(@builtin(local_invocation_index) invocation: u32) {
  rng_prefix_together(rng_prefix_size, invocation);
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_prefix_down(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&rng_prefix_totals)) {
    return;
  }
  let span = rng_prefix_span(rng_prefix_size, RNG_PREFIX_RUN, id.x);
  let before = rng_prefix_totals[max(id.x, span.step) - span.step];
  rng_prefix_accumulate(span, select(vec2u(), before, id.x >= span.step));
}
