// For selfTest, which puts it after wgslWithStates(). Each state stops at another place within a block.
@group(0) @binding(0) var<storage, read_write> out: array<u32>;
@group(0) @binding(1) var<storage, read_write> states: array<RngState>;

@compute @workgroup_size(1) fn resume_draws(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&states) || id.x >= arrayLength(&out)) { return; }
  var rng = rng_load(states[id.x]);
  for (var i = 0u; i < 401u + id.x; i++) {
    out[id.x] = rng_u32(&rng);
  }
  states[id.x] = rng_save(&rng);
}
