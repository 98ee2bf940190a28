// All passes before the sweep, for so few weights that one workgroup is enough.
import package::kernels::aliasPack::rng_alias_pack_run;
import package::kernels::aliasSum::rng_alias_sum_run;
import package::kernels::aliasSums::RngAliasSums;
import package::kernels::aliasTally::rng_alias_tally_runs;
import package::kernels::aliasWork::{RNG_TALLY, rng_alias_job};
import package::kernels::prefixSum::rows::rng_prefix_together;

// It replaces the buffer of that name.
var<workgroup> rng_alias_sums: RngAliasSums;

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(local_invocation_index) invocation: u32) {
  let runs = rng_alias_job.end;
  for (var run = invocation; run < runs; run += RNG_WORKGROUP) {
    rng_alias_sum_run(run);
  }
  workgroupBarrier();
  rng_alias_tally_runs(invocation, RNG_WORKGROUP);
  workgroupBarrier();
  storageBarrier();
  rng_prefix_together(vec2u(runs + 1u, RNG_TALLY), invocation);
  for (var run = invocation; run < runs; run += RNG_WORKGROUP) {
    rng_alias_pack_run(run);
  }
}
