// Sorts each run's items into the lists.
import package::kernels::aliasLists::{rng_alias_before, rng_alias_items, rng_alias_lights};
import package::kernels::aliasScale::rng_alias_clear_sums;
import package::kernels::aliasWork::{RNG_LIGHTS, rng_alias_entries, rng_alias_job};

fn rng_alias_pack_run(run: u32) {
  if (run == 0u) {
    rng_alias_clear_sums();
  }
  let kinds = rng_alias_entries[run].x;
  let first = run * RNG_RUN;
  let heavy_start = rng_alias_lights() + first;
  var lights = rng_alias_before(run, RNG_LIGHTS).x;
  // Items past the last count as heavy, and so land after all others.
  for (var i = 0u; i < RNG_RUN; i++) {
    let heavy = (kinds & (0x80000000u >> (i & 31u))) == 0u;
    rng_alias_items[select(lights, heavy_start + i - lights, heavy)] = first + i;
    lights += select(1u, 0u, heavy);
  }
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  let run = rng_alias_job.start + id.x;
  if (run >= rng_alias_job.end) {
    return;
  }
  rng_alias_pack_run(run);
}
