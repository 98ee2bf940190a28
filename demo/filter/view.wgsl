struct View {
  size: vec2f,
  truth: vec2f,
  pixels_per_km: f32,
  brightness: f32,
}

@group(0) @binding(0) var<uniform> view: View;
