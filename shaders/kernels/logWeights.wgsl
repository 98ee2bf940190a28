// Two passes that turn log-weights into weights, of which the largest is 1. They read bits, since a
// GPU may make anything of a NaN or an infinity. The host declares RNG_WORKGROUP.
import package::math::exactDecay::rng_exact_weight;
import package::math::rank::{rng_log_is_finite, rng_log_rank, rng_log_unrank};

struct RngLogJob {
  // The items of this dispatch.
  start: u32,
  end: u32,
  // Where item `start` is, and how far apart items are, in words.
  first: u32,
  stride: u32,
}

@group(0) @binding(0) var<uniform> rng_log_job: RngLogJob;
@group(0) @binding(1) var<storage, read> rng_logs: array<u32>;
// The rank of the largest finite log-weight. It starts at 0, which is below them all.
@group(0) @binding(2) var<storage, read_write> rng_log_top: atomic<u32>;
@group(0) @binding(3) var<storage, read_write> rng_log_weights: array<u32>;

fn rng_log_bits(item: u32) -> u32 {
  return rng_logs[rng_log_job.first + (item - rng_log_job.start) * rng_log_job.stride];
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_log_largest(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  var top = 0u;
  for (var item = rng_log_job.start + id.x; item < rng_log_job.end; item += groups.x * RNG_WORKGROUP) {
    let bits = rng_log_bits(item);
    top = max(top, select(0u, rng_log_rank(bits), rng_log_is_finite(bits)));
  }
  atomicMax(&rng_log_top, top);
}

// -Infinity gives 0. A NaN or +Infinity stays as it is, and so is a bad weight.
@compute @workgroup_size(RNG_WORKGROUP)
fn rng_log_raise(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let top = rng_log_unrank(atomicLoad(&rng_log_top));
  for (var item = rng_log_job.start + id.x; item < rng_log_job.end; item += groups.x * RNG_WORKGROUP) {
    let bits = rng_log_bits(item);
    let finite = rng_log_is_finite(bits);
    let weight = rng_exact_weight(bitcast<f32>(select(0u, bits, finite)), top);
    rng_log_weights[item] = select(select(bits, 0u, bits == 0xff800000u), bitcast<u32>(weight), finite);
  }
}
