// The film has two layers for each pane: the picture on show, and a control made from another seed.
struct Film {
  // Of one pane.
  size: vec2u,
  samples: f32,
  // The canvas's pixels across one of the film's.
  grain: u32,
}

@group(0) @binding(0) var<uniform> film: Film;
@group(0) @binding(1) var<storage, read> sums: array<vec4f>;

// The radiance, and the brightness of the part of it that comes from sampling the lights.
fn mean_at(pixel: vec2u, layer: u32) -> vec4f {
  return sums[(layer * film.size.y + pixel.y) * film.size.x + pixel.x] / film.samples;
}
