// Fills the bins, by the parallel sweep of Hübschle-Schneider and Sanders (arXiv:1903.00227).
//
// What the heavy items so far have to spare is the surplus of all items so far, light and heavy.
// While that is a full bin or more, the latest heavy item tops up the next light one. Then the rest
// goes into the bin of the next heavy item, which takes over. So the sweep is a merge of two sorted
// lists, each step writes the bin of the item that it takes, and a search can find any step's state.
import package::kernels::aliasLists::{rng_alias_before, rng_alias_items, rng_alias_lights, rng_alias_prefixes};
import package::kernels::aliasWork::{RNG_BIN, RNG_EXCESS, RNG_LACKING, rng_alias_entries, rng_alias_job, rng_alias_minus};
import package::math::wide::rng_add64;

// The surplus of the first `light` light items, and of the heavy ones before place `heavy`.
fn rng_alias_spare(light: u32, heavy: u32, lights: u32) -> vec2u {
  let last = vec2u(rng_alias_items[max(light, 1u) - 1u], rng_alias_items[max(heavy, 1u) - 1u]);
  let lacking = rng_add64(rng_alias_before(last.x / RNG_RUN, RNG_LACKING), rng_alias_prefixes[last.x]);
  let excess = rng_add64(rng_alias_before(last.y / RNG_RUN, RNG_EXCESS), rng_alias_prefixes[last.y]);
  return rng_add64(select(vec2u(), lacking, light > 0u), select(vec2u(), excess, heavy > lights));
}

fn rng_alias_can_spare(spare: vec2u) -> bool {
  return bitcast<i32>(spare.y) >= i32(RNG_BIN.y);
}

// An item's surplus is its prefix less this, which is the prefix of the one before it in its list and run.
fn rng_alias_base(item: u32, before: u32, prefix_before: vec2u) -> vec2u {
  return select(vec2u(), prefix_before, (item ^ before) < RNG_RUN);
}

// How many of the first `steps` steps take a light item.
fn rng_alias_split(steps: u32, lights: u32, heavies: u32) -> u32 {
  var low = steps - min(steps, heavies);
  var high = min(steps, lights);
  while (low < high) {
    let light = (low + high) >> 1u;
    let taken = rng_alias_can_spare(rng_alias_spare(light, lights + steps - light - 1u, lights));
    low = select(low, light + 1u, taken);
    high = select(light, high, taken);
  }
  return low;
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= rng_alias_job.end) {
    return;
  }
  // As in aliasTally, the arrays' lengths are found ahead of the loop.
  let count = min(min(arrayLength(&rng_alias_entries), arrayLength(&rng_alias_prefixes)), arrayLength(&rng_alias_items));
  let lights = rng_alias_lights();
  let first = id.x * rng_alias_job.step;
  let end = min(first + rng_alias_job.step, count);
  var light = rng_alias_split(first, lights, count - lights);
  var heavy = lights + first - light;
  var spare = rng_alias_spare(light, heavy, lights);
  var giver = rng_alias_items[max(heavy, 1u) - 1u];
  // Each list's next item is loaded a step early, so that a step waits for memory only once.
  let last = count - 1u;
  var next_light = rng_alias_items[min(light, last)];
  var next_heavy = rng_alias_items[min(heavy, last)];
  let taker = rng_alias_items[max(light, 1u) - 1u];
  var light_base = select(vec2u(), rng_alias_base(next_light, taker, rng_alias_prefixes[taker]), light > 0u);
  var heavy_base = select(vec2u(), rng_alias_base(next_heavy, giver, rng_alias_prefixes[giver]), heavy > lights);

  for (var step = first; step < end; step++) {
    let is_light = rng_alias_can_spare(spare) | (heavy == count);
    let item = select(next_heavy, next_light, is_light);
    let prefix = rng_alias_prefixes[item];
    let surplus = rng_alias_minus(prefix, select(heavy_base, light_base, is_light));
    light += u32(is_light);
    heavy = lights + step + 1u - light;
    let next = rng_alias_items[min(select(heavy, light, is_light), last)];
    // The bin keeps 2^38 less what it is given. A full bin wraps round to 0, and is its own alias.
    let kept = select(rng_alias_minus(vec2u(), spare), surplus, is_light);
    let other = select(giver, item, (kept.x | kept.y) == 0u);
    // SwiftShader multiplies four lanes at once, but shifts them one by one.
    let raised = kept * 0x4000000u;
    rng_alias_entries[item] = vec2u(raised.y | (kept.x >> 6u), raised.x | other);

    spare = rng_add64(spare, surplus);
    giver = select(item, giver, is_light);
    next_light = select(next_light, next, is_light);
    next_heavy = select(next, next_heavy, is_light);
    let base = rng_alias_base(next, item, prefix);
    light_base = select(light_base, base, is_light);
    heavy_base = select(base, heavy_base, is_light);
  }
}
