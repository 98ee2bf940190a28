// For selfTest, which puts it after wgsl(), declares SEED and calls one function from 64 invocations.
@group(0) @binding(0) var<storage, read_write> out: array<u32>;

// Pixels across an 8K image, with every size of batch.
fn blue_noise(index: u32) {
  let pixel = vec2u(7679u, 4319u) - index * vec2u(121u, 66u);
  var sobol = rng_sobol_blue_init(vec2u(SEED, 0u), pixel, index * 0x3ffffffu, index % 33u);
  for (var call = 0u; call < 5u; call++) {
    out[5u * index + call] = rng_sobol_u32x2(&sobol).y;
  }
}

// Pixels and frames from all of their range.
fn temporal_noise(index: u32) {
  var sobol = rng_sobol_temporal_init(vec2u(SEED, 0u), index * vec2u(121u, 0x3456789u), index * 0x3ffffffu);
  for (var call = 0u; call < 5u; call++) {
    out[5u * index + call] = rng_sobol_u32x2(&sobol).y;
  }
}
