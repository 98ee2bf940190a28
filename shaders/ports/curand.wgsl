// The distributions of cuRAND's device API, on either engine.
import package::ports::curandValues::{rng_curand_log_normal_from, rng_curand_normal_from, rng_curand_uniform_from};
import package::ports::curandXorwow::{curand, curand4, curandState};

alias curandState_t = curandState;

// In (0, 1], from one word.
fn curand_uniform(state: ptr<function, curandState>) -> f32 {
  return rng_curand_uniform_from(curand(state));
}

// Four uniforms.
fn curand_uniform4(state: ptr<function, curandState>) -> vec4f {
  let words = curand4(state);
  return vec4f(rng_curand_uniform_from(words.x), rng_curand_uniform_from(words.y), rng_curand_uniform_from(words.z), rng_curand_uniform_from(words.w));
}

// Two standard normals, from two words. Like all the wide forms, it leaves a spare value alone.
fn curand_normal2(state: ptr<function, curandState>) -> vec2f {
  return rng_curand_normal_from(vec2u(curand(state), curand(state)), 0.0, 1.0);
}

// Four standard normals, from four words.
fn curand_normal4(state: ptr<function, curandState>) -> vec4f {
  let words = curand4(state);
  return vec4f(rng_curand_normal_from(words.xy, 0.0, 1.0), rng_curand_normal_from(words.zw, 0.0, 1.0));
}

// The exponentials of two normals with this mean and stddev.
fn curand_log_normal2(state: ptr<function, curandState>, mean: f32, stddev: f32) -> vec2f {
  return rng_curand_log_normal_from(vec2u(curand(state), curand(state)), mean, stddev);
}

// The exponentials of four normals with this mean and stddev.
fn curand_log_normal4(state: ptr<function, curandState>, mean: f32, stddev: f32) -> vec4f {
  let words = curand4(state);
  return vec4f(rng_curand_log_normal_from(words.xy, mean, stddev), rng_curand_log_normal_from(words.zw, mean, stddev));
}

// Gives the first of a pair, and keeps the second in place of any other spare.
fn rng_curand_hold(pair: vec2f, kind: u32, state: ptr<function, curandState>) -> f32 {
  (*state).held = kind;
  (*state).spare = pair.y;
  return pair.x;
}

// A standard normal. It makes two, and keeps the second in the state for its next call.
fn curand_normal(state: ptr<function, curandState>) -> f32 {
  if ((*state).held != 1u) {
    return rng_curand_hold(curand_normal2(state), 1u, state);
  }
  (*state).held = 0u;
  return (*state).spare;
}

// The exponential of a normal. It keeps a spare too, which has the mean and stddev of the call that made it.
fn curand_log_normal(state: ptr<function, curandState>, mean: f32, stddev: f32) -> f32 {
  if ((*state).held != 2u) {
    return rng_curand_hold(curand_log_normal2(state, mean, stddev), 2u, state);
  }
  (*state).held = 0u;
  return (*state).spare;
}
