// For selfTest, which puts it after wgsl(), declares SEED and calls one function from 64 invocations.
@group(0) @binding(0) var<storage, read_write> out: array<u32>;

// Later invocations have weights that are further apart, up to a factor of 2^64.
fn reservoirs(index: u32) {
  var rng = rng_init(vec2u(SEED, 0u), vec2u(index, 0u), vec2u());
  var reservoir = RngReservoir();
  for (var i = 0u; i < 32u; i++) {
    let weight = bitcast<f32>(0x20000000u + rng_u32(&rng) % ((index + 1u) << 23u));
    rng_reservoir_update(&rng, &reservoir, i, weight, f32(i + 1u));
  }
  let sum = bitcast<u32>(reservoir.weight_sum);
  let words = array(reservoir.sample, bitcast<u32>(reservoir.target_value), reservoir.count, sum, reservoir.weight_rest);
  for (var i = 0u; i < 5u; i++) {
    out[5u * index + i] = words[i];
  }
}

// Merging and capping divide, so their last bits may vary. These results are whole numbers.
fn merges(index: u32) {
  var old = RngReservoir(7u, 4.0, 100u + index, 8.0 * f32(100u + index), 0u);
  rng_reservoir_cap(&old, 20u);
  var merged = RngReservoir(9u, 1.0, 5u, 40.0, 0u);
  // The old one now weighs 120, for a chance of 3/4.
  rng_reservoir_merge_from((index << 26u) + 0x2000000u, &merged, old, 3.0);
  out[5u * index] = merged.sample;
  out[5u * index + 1u] = merged.count;
  out[5u * index + 2u] = u32(round(1000.0 * merged.weight_sum));
  out[5u * index + 3u] = u32(round(15000.0 * rng_reservoir_weight(merged)));
  out[5u * index + 4u] = bitcast<u32>(rng_reservoir_weight(RngReservoir()));
}
