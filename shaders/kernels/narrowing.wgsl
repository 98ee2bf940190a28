// What the kernels share that move values into a narrower format. Each declares its RngNarrowJob.
// A format's values are numbered in order, as levels.

// For each of four channels: a value from `start` up is stored as a level from `low` to `high`.
struct RngRange {
  start: vec4f,
  low: vec4i,
  high: vec4i,
}

struct RngNarrowing {
  @size(44) job: RngNarrowJob,
  range_count: u32,
  // In rising order. The first one's start is not read.
  ranges: array<RngRange, 64>,
}

@group(0) @binding(0) var<uniform> rng_input: RngNarrowing;
@group(0) @binding(1) var<storage, read> rng_values: array<f32>;

// The levels of four channels' values, each clamped to the range that its value is in.
fn rng_kept_levels(values: vec4f, levels: vec4i) -> vec4i {
  var kept = clamp(levels, rng_input.ranges[0].low, rng_input.ranges[0].high);
  for (var i = 1u; i < rng_input.range_count; i++) {
    let range = rng_input.ranges[i];
    kept = select(kept, clamp(levels, range.low, range.high), values >= range.start);
  }
  return kept;
}
