// Tallies each run, and writes which items are light, their prefixes and their probabilities.
import package::kernels::aliasLists::rng_alias_prefixes;
import package::kernels::aliasScale::rng_alias_find_scale;
import package::kernels::aliasShare::{rng_alias_run_start, rng_alias_share, rng_alias_weights};
import package::kernels::aliasWork::{RNG_BIN, RNG_EXCESS, RNG_LACKING, RNG_LIGHTS, RNG_TALLY, RngAliasScale, rng_alias_entries, rng_alias_is_light, rng_alias_job};
import package::kernels::prefixSum::rows::rng_prefix_rows;
import package::math::wide::rng_add64;

@group(0) @binding(6) var<storage, read_write> rng_alias_probabilities: array<f32>;

fn rng_alias_tally_run(run: u32, scale: RngAliasScale) {
  let job = rng_alias_job;
  let unit = 0x1p-38f / f32(job.count);
  // SwiftShader divides to find an array's length at each access, unless it has that already.
  let room = min(arrayLength(&rng_alias_prefixes), arrayLength(&rng_alias_probabilities));
  let end = min((run + 1u) * RNG_RUN, room);
  var at = min(rng_alias_run_start(run), arrayLength(&rng_alias_weights) - 1u);
  var lacking = vec2u();
  var excess = vec2u();
  // The latest item is in the lowest bit.
  var lights = 0u;
  var item = run * RNG_RUN;
  loop {
    let share = rng_alias_share(rng_alias_weights[at], scale);
    let surplus = vec2u(share.x, share.y - RNG_BIN.y);
    let light = rng_alias_is_light(surplus.y);
    let prefix = rng_add64(select(excess, lacking, light), surplus);
    lacking = select(lacking, prefix, light);
    excess = select(prefix, excess, light);
    lights += lights + u32(light);
    rng_alias_prefixes[item] = prefix;
    rng_alias_probabilities[item] = (f32(i32(share.y)) * 0x1p32f + f32(share.x)) * unit;
    continuing {
      at += job.stride;
      item++;
      break if item == end;
    }
  }
  let row = (run + 1u) * RNG_TALLY;
  rng_prefix_rows[row + RNG_LACKING] = lacking;
  rng_prefix_rows[row + RNG_EXCESS] = excess;
  rng_prefix_rows[row + RNG_LIGHTS] = vec2u(countOneBits(lights), 0u);
  rng_alias_entries[run].x = lights << ((0u - end) & 31u);
}

// Does every `apart`th run from `first` on.
fn rng_alias_tally_runs(first: u32, apart: u32) {
  let scale = rng_alias_find_scale(first);
  for (var run = first; run < rng_alias_job.end; run += apart) {
    rng_alias_tally_run(run, scale);
  }
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  rng_alias_tally_runs(rng_alias_job.start + id.x, groups.x * RNG_WORKGROUP);
}
