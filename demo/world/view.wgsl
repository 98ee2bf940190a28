// What the ground and the things on it are both drawn from.
struct View {
  // The chunk's first cell, and the canvas's top left corner in cells from that.
  origin: vec2f,
  corner: vec2f,
  size: vec2f,
  pixels_per_cell: f32,
  columns: f32,
}

@group(0) @binding(0) var<uniform> view: View;

fn rgb(hex: u32) -> vec3f {
  return unpack4x8unorm(hex).bgr;
}
