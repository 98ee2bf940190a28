// Levels of a prefix sum. In each group, a tally becomes the sum of those before it, and the
// group's total goes up a level. aliasPack adds the levels together, so there is no way back down.
import package::kernels::aliasWork::{RngAliasTally, rng_alias_job, rng_alias_join, rng_alias_level, rng_alias_work};

fn rng_alias_scan_group(level: u32, group: u32) {
  let first = rng_alias_level(level) + group * RNG_RUN;
  let above = rng_alias_level(level + 1u);
  var sum = RngAliasTally();
  for (var at = first; at < min(first + RNG_RUN, above); at++) {
    let tally = rng_alias_work.tallies[at];
    rng_alias_work.tallies[at] = sum;
    sum = rng_alias_join(sum, tally);
  }
  rng_alias_work.tallies[above + group] = sum;
}

// Only a dispatch of one workgroup may do more than one level.
fn rng_alias_scan(start: u32, end: u32, invocation: u32, invocations: u32) {
  for (var level = start; level < end; level++) {
    let size = rng_alias_level(level + 1u) - rng_alias_level(level);
    for (var group = invocation; group * RNG_RUN < size; group += invocations) {
      rng_alias_scan_group(level, group);
    }
    storageBarrier();
  }
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  rng_alias_scan(rng_alias_job.start, rng_alias_job.end, id.x, groups.x * RNG_WORKGROUP);
}
