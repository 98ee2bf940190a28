// Moves every particle, and adds its light to the pixel that it lands on.
struct Params {
  camera: mat4x4f,
  seed: vec2u,
  size: vec2u,
  frame: u32,
  seconds: f32,
  kick: f32,
}

struct Particle {
  position: vec3f,
  age: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> particles: array<Particle>;
// Warm and cool light for each pixel.
@group(0) @binding(2) var<storage, read_write> light: array<atomic<u32>>;
@group(0) @binding(3) var<storage, read> births: array<Birth>;

// The emitter's file supplies Birth, emit, drift and glow.
const LIFETIME = 4.0;

// #region
fn advance(index: u32) -> Particle {
  // A stream for each particle and an offset for each frame,
  // so there is no generator state to store.
  var rng = rng_init(params.seed, vec2u(index, 0), vec2u(0, params.frame));
  var p = particles[index];
  var dt = params.seconds;
  if (params.frame == 0) { p.age = (1 + births[index].phase) * LIFETIME; }

  p.age += dt;
  if (p.age >= LIFETIME) {
    let other = rng_integer_u32(&rng, 0, arrayLength(&births) - 1);
    p = Particle(emit(births[select(other, index, params.frame == 0)]), p.age - LIFETIME);
    dt = p.age;
  }
  let kick = rng_normal4(&rng, 0, params.kick * sqrt(dt)).xyz;
  p.position = drift(p.position, dt) + kick;
  return p;
}
// #endregion

fn turn(p: vec3f, angle: f32) -> vec3f {
  return vec3f(cos(angle) * p.x + sin(angle) * p.z, p.y, cos(angle) * p.z - sin(angle) * p.x);
}

// A flow with no sources or sinks, which folds the cloud into sheets.
fn swirl(p: vec3f) -> vec3f {
  return sin(4.0 * p.yzx + 1.0) + 0.6 * cos(7.0 * p.zxy);
}

@compute @workgroup_size(128)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&particles)) { return; }
  let p = advance(id.x);
  particles[id.x] = p;

  let clip = params.camera * vec4f(p.position, 1.0);
  if (clip.w < 0.1 || any(abs(clip.xy) >= vec2f(clip.w))) { return; }
  let pixel = min(vec2u((clip.xy / clip.w * vec2f(0.5, -0.5) + 0.5) * vec2f(params.size)), params.size - 1u);
  let at = 2u * (pixel.y * params.size.x + pixel.x);
  let life = 1.0 - p.age / LIFETIME;
  let brightness = 4096.0 * sqrt(life) / max(clip.w * clip.w, 1.0);
  let amount = vec2u(brightness * glow(p.position, life));
  atomicAdd(&light[at], amount.x);
  atomicAdd(&light[at + 1u], amount.y);
}
