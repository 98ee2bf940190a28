// Copies each particle's ancestor, flies it on, and weighs it by the altimeter.
struct Particle {
  at: vec2f,
  log_weight: f32,
}

struct Reading {
  flown: vec2f,
  height: f32,
  noise: f32,
}

struct Status {
  ok: u32,
  all_zero: u32,
  bad_weights: u32,
  first_bad: i32,
  effective_size: f32,
  log_sum: f32,
  resampled: u32,
}

@group(0) @binding(0) var<uniform> reading: Reading;
@group(0) @binding(1) var<uniform> status: Status;
@group(0) @binding(2) var<storage, read> ancestors: array<u32>;
@group(0) @binding(3) var<storage, read> winds: array<vec2f>;
@group(0) @binding(4) var<storage, read> before: array<Particle>;
@group(0) @binding(5) var<storage, read_write> after: array<Particle>;

// #region
@compute @workgroup_size(128)
fn advance(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&after)) { return; }
  let parent = before[ancestors[id.x]];
  let at = parent.at + reading.flown + winds[id.x];

  // Resampling makes all weights equal. Without it they carry on.
  let mean = status.log_sum - log(f32(arrayLength(&after)));
  let kept = select(parent.log_weight - mean, 0.0, status.resampled == 1u);

  let miss = (terrain_value2(at) - reading.height) / reading.noise;
  after[id.x] = Particle(at, kept - 0.5 * miss * miss);
}
// #endregion
