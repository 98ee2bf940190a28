// #region
struct Birth { pixel: vec2f, lift: f32, phase: f32 }

fn emit(birth: Birth) -> vec3f {
  let p = 3.2 * (birth.pixel - 0.5);
  let bulge = 0.008 + 0.09 * exp(-12 * dot(p, p));
  return vec3f(p.x, birth.lift * bulge, p.y);
}
// #endregion

fn drift(p: vec3f, dt: f32) -> vec3f {
  return turn(p, 0.09 * dt / (0.3 + length(p.xz)));
}

fn glow(p: vec3f, life: f32) -> vec2f {
  let radius = length(p);
  let warm = 30.0 * exp(-16.0 * radius) + 1.0 * exp(-3.2 * radius * radius) + 0.8 * smoothstep(0.88, 1.0, life);
  return vec2f(warm, 2.2 * smoothstep(0.15, 1.0, radius));
}
