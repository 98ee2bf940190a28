// Moves values into a buffer as halves. They go in runs, which have gaps between them, so no two runs
// share a word. An invocation has one word, and keeps whatever half of it is not wanted.
import package::kernels::narrowing::{rng_input, rng_kept_levels, rng_values};
import package::math::half::rng_half_level;

struct RngNarrowJob {
  // In halves: where the first run goes, how far apart runs are, and how long.
  first: u32,
  stride: u32,
  size: u32,
  runs: u32,
  // Ranges repeat after `period` components. The channels are the four from `base` on.
  period: u32,
  base: u32,
}

@group(0) @binding(2) var<storage, read_write> rng_output: array<u32>;

// The bits of the half at a place in a run, or 2^16 if it is not wanted.
fn rng_half_bits(run: u32, place: u32) -> u32 {
  let job = rng_input.job;
  let index = run * job.size + min(place, job.size - 1u);
  var channel = 0u;
  if (job.period > 1u) { channel = index % job.period - job.base; }
  let value = rng_values[index];
  let level = rng_kept_levels(vec4f(value), vec4i(rng_half_level(value)))[channel & 3u];
  return select(0x10000u, u32(select(level, 0x8000 - level, level < 0)), place < job.size && channel < 4u);
}

@compute @workgroup_size(128)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  let job = rng_input.job;
  let words = job.size / 2u + 1u;
  if (id.x >= job.runs * words) { return; }
  // GPUs have no integer division, and the usual fill, of one run and one range, needs none.
  var run = 0u;
  if (job.runs > 1u) { run = id.x / words; }
  let start = job.first + run * job.stride;
  let word = start / 2u + id.x - run * words;
  // The place before a run wraps round to a huge one.
  var halves = vec2u(rng_half_bits(run, 2u * word - start), rng_half_bits(run, 2u * word + 1u - start));
  let kept = halves > vec2u(0xffffu);
  if (all(kept)) { return; }
  if (any(kept)) {
    halves = select(halves, vec2u(rng_output[word] & 0xffffu, rng_output[word] >> 16u), kept);
  }
  rng_output[word] = halves.x | (halves.y << 16u);
}
