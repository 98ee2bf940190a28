// Follows curandWgsl() and a SEED. Each invocation draws from a stored state, and from one of its own.
@group(0) @binding(0) var<storage, read_write> out: array<vec4u>;
@group(0) @binding(1) var<storage, read> states: array<curandState>;

@compute @workgroup_size(1)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&states) || id.x >= arrayLength(&out)) { return; }
  var state = states[id.x];
  let first = curand(&state);
  curand_normal(&state);
  let second = curand_uniform(&state);
  curand_init(vec2u(SEED, 0u), vec2u(id.x, 1u), vec2u(1001u, id.x), &state);
  let four = curand4(&state);
  out[id.x] = vec4u(first, bitcast<u32>(second), four.w, bitcast<u32>(curand_uniform(&state)));
}
