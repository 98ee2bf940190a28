// #region
struct Birth { pixel: vec2f, phase: f32 }

fn emit(birth: Birth) -> vec3f {
  let p = 2.8 * (birth.pixel - 0.5);
  return p.x * vec3f(1, 0, 0) + p.y * vec3f(0, -0.87, 0.5);
}
// #endregion

fn drift(p: vec3f, dt: f32) -> vec3f {
  return p + dt * (0.02 * swirl(2.0 * p) + vec3f(0.0, 0.02, -0.08));
}

fn glow(p: vec3f, life: f32) -> vec2f {
  return mix(vec2f(0.0, 0.7), vec2f(1.2, 0.0), smoothstep(0.6, 1.0, life));
}
