// Writes each weight's share, to be summed. With a `step` of 2, a second column counts those above 0.
import package::kernels::aliasScale::rng_alias_find_scale;
import package::kernels::aliasShare::{rng_alias_share, rng_alias_weights};
import package::kernels::aliasWork::rng_alias_job;
import package::kernels::prefixSum::rows::rng_prefix_rows;

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let job = rng_alias_job;
  let start = job.start * RNG_RUN;
  let end = min(job.end * RNG_RUN, job.count);
  let scale = rng_alias_find_scale(start + id.x);
  for (var item = start + id.x; item < end; item += groups.x * RNG_WORKGROUP) {
    let share = rng_alias_share(rng_alias_weights[job.first + (item - start) * job.stride], scale);
    rng_prefix_rows[item * job.step] = share;
    if (job.step == 2u) {
      rng_prefix_rows[2u * item + 1u] = vec2u(u32(any(share != vec2u())), 0u);
    }
  }
}
