// Sorts each run's items into the lists, and leaves in its tally the sum of all runs before it.
import package::kernels::aliasLists::{rng_alias_items, rng_alias_lights};
import package::kernels::aliasScale::rng_alias_clear_sums;
import package::kernels::aliasWork::{RNG_LEVELS, RngAliasTally, rng_alias_entries, rng_alias_job, rng_alias_join, rng_alias_level, rng_alias_work};

fn rng_alias_pack_run(run: u32) {
  if (run == 0u) {
    rng_alias_clear_sums();
  }
  var tally = RngAliasTally();
  var group = run;
  for (var level = 0u; level < RNG_LEVELS; level++) {
    tally = rng_alias_join(tally, rng_alias_work.tallies[rng_alias_level(level) + group]);
    group /= RNG_RUN;
  }
  rng_alias_work.tallies[run] = tally;

  // As in aliasTally, the array's length is found ahead of the loop.
  let end = min((run + 1u) * RNG_RUN, arrayLength(&rng_alias_items));
  let lights = rng_alias_lights();
  var kinds = rng_alias_entries[run].x;
  var before = tally.lights;
  var item = run * RNG_RUN;
  loop {
    let light = bitcast<i32>(kinds) < 0;
    rng_alias_items[select(lights + item - before, before, light)] = item;
    before += u32(light);
    kinds += kinds;
    item++;
    continuing { break if item == end; }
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
