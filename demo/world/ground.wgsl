// Paints the cells as a shaded relief map.
@group(0) @binding(1) var<storage, read> terrain: array<vec3f>;

// The colours of each biome: where it is dry, and where it is wet.
const SOILS = array(
  vec2u(0xb9cb74, 0x5f9f5c),
  vec2u(0x9db8a0, 0x4f8672),
  vec2u(0xefd192, 0xdcae6e),
  vec2u(0xd6c070, 0xa8924a),
);

// The height, scaled so that the snow line is at 17, and the colour of the soil.
fn ground_at(cell: vec2i) -> vec4f {
  let layers = terrain[cell.y * i32(view.columns) + cell.x];
  let soil = SOILS[biome_of(layers.z)];
  return vec4f(53.0 * layers.x, mix(rgb(soil.x), rgb(soil.y), layers.y));
}

fn row_at(cell: vec2i) -> mat3x4f {
  return mat3x4f(ground_at(cell - vec2i(1, 0)), ground_at(cell), ground_at(cell + vec2i(1, 0)));
}

// The weights of a quadratic B-spline, and their derivatives.
fn spline(t: f32) -> mat2x3f {
  return mat2x3f(
    vec3f(0.5 * (1.0 - t) * (1.0 - t), 0.5 + t * (1.0 - t), 0.5 * t * t),
    vec3f(t - 1.0, 1.0 - 2.0 * t, t)
  );
}

// Covers the pixels where `height` is a multiple of `spacing`. It changes by `rise` in a pixel.
fn contour(height: f32, spacing: f32, rise: f32) -> f32 {
  return saturate(1.0 - abs(fract(height / spacing + 0.5) - 0.5) * spacing / rise);
}

fn sea(depth: f32, rise: f32) -> vec3f {
  var colour = mix(rgb(0x8fdcc8), rgb(0x3a9fa8), smoothstep(0.0, 2.6, depth));
  colour = mix(colour, rgb(0x1c5a7a), smoothstep(1.5, 8.0, depth));
  colour = mix(colour, rgb(0x12304f), smoothstep(6.0, 17.0, depth));
  let ripples = contour(depth, 1.1, rise) * 0.3 * exp(-0.45 * depth);
  return mix(colour, rgb(0xf4fbf2), ripples + 0.6 * saturate(1.0 - depth / (3.0 * rise)));
}

fn land(height: f32, soil: vec3f, slope: vec2f, rise: f32) -> vec3f {
  var colour = mix(rgb(0xf0dfae), soil, smoothstep(0.4, 0.9, height));
  colour = mix(colour, rgb(0xa89880), smoothstep(7.5, 12.5, height));
  colour = mix(colour, rgb(0xf5f2ec), smoothstep(16.8, 17.4, height));
  // Relief is exaggerated with height, which turns the highlands into crags.
  let normal = normalize(vec3f(-slope * (0.16 + 0.035 * height), 1.0));
  let sun = saturate(dot(normal, vec3f(-0.55, -0.45, 0.7)));
  colour *= mix(vec3f(0.46, 0.52, 0.7), vec3f(1.17, 1.13, 1.04), sun);
  return colour * (1.0 - 0.1 * contour(height, 2.0, rise));
}

@fragment
fn paint(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let place = view.corner + pixel.xy / view.pixels_per_cell;
  let cell = vec2i(place);
  let across = spline(fract(place.x));
  let down = spline(fract(place.y));
  let above = row_at(cell - vec2i(0, 1)) * across;
  let level = row_at(cell) * across;
  let below = row_at(cell + vec2i(0, 1)) * across;
  let values = mat3x4f(above[0], level[0], below[0]) * down;
  let height = values[0].x;
  let slope = vec2f(dot(vec3f(above[1].x, level[1].x, below[1].x), down[0]), values[1].x);
  let rise = max(length(slope) / view.pixels_per_cell, 1e-4);
  let shore = saturate(0.5 + height / rise);
  return vec4f(mix(sea(max(-height, 0.0), rise), land(height, values[0].yzw, slope, rise), shore), 1.0);
}
