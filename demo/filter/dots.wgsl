// Each particle is a small square of light, which fades with its weight.
struct Dot {
  @builtin(position) position: vec4f,
  @location(0) light: f32,
}

@vertex
fn place(@builtin(vertex_index) corner: u32, @location(0) particle: vec3f) -> Dot {
  let offset = 2.0 * vec2f(f32(corner & 1u), f32(corner >> 1u)) - 1.0;
  let pixel = particle.xy * view.pixels_per_km + offset * max(0.025 * view.pixels_per_km, 0.8);
  return Dot(vec4f(2.0 * pixel / view.size, 0.0, 1.0), view.brightness * exp(clamp(particle.z, -9.0, 0.0)));
}

@fragment
fn shine(@location(0) light: f32) -> @location(0) vec4f {
  return vec4f(1.0, 0.71, 0.35, light);
}
