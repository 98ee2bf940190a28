// #region
struct Birth { position: vec3f, phase: f32 }

fn emit(birth: Birth) -> vec3f {
  return birth.position;
}
// #endregion

fn drift(p: vec3f, dt: f32) -> vec3f {
  return p + 0.03 * dt * swirl(p + 0.015 * dt * swirl(p));
}

fn glow(p: vec3f, life: f32) -> vec2f {
  return mix(vec2f(0.0, 1.6), vec2f(2.0, 0.0), smoothstep(0.55, 1.0, life));
}
