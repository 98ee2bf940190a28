// Blends one path a pixel into what the last frame showed of the same point.
struct Params {
  // From clip space to the world.
  unproject: mat4x4f,
  eye: vec3f,
  frame: u32,
  // From the world to the last frame's clip space.
  last_project: mat4x4f,
  last_eye: vec3f,
  // The weight of this frame.
  blend: f32,
  // One for each layer.
  seeds: vec4u,
  size: vec2u,
  sky_size: vec2u,
}

override PANE: u32;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> averages: array<vec4f>;
@group(0) @binding(2) var<storage, read> history: array<vec4f>;

fn index_of(pixel: vec2u, layer: u32) -> u32 {
  return (layer * params.size.y + pixel.y) * params.size.x + pixel.x;
}

// Between the four pixels nearest to `place`.
fn history_at(place: vec2f, layer: u32) -> vec4f {
  let at = clamp(place * vec2f(params.size) - 0.5, vec2f(), vec2f(params.size - 1u));
  let low = vec2u(at);
  let high = min(low + 1u, params.size - 1u);
  let top = mix(history[index_of(low, layer)], history[index_of(vec2u(high.x, low.y), layer)], fract(at.x));
  let bottom = mix(history[index_of(vec2u(low.x, high.y), layer)], history[index_of(high, layer)], fract(at.x));
  return mix(top, bottom, fract(at.y));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= params.size)) { return; }
  let layer = 2u * PANE + id.z;
  let radiance = trace(select(params.seeds.xy, params.seeds.zw, id.z == 1u), id.xy);

  let ray = ray_through((vec2f(id.xy) + 0.5) / vec2f(params.size));
  let point = params.eye + intersect(params.eye, ray).distance * ray;
  let clip = params.last_project * vec4f(point, 1.0);
  let place = 0.5 + vec2f(0.5, -0.5) * clip.xy / max(clip.w, 1e-6);
  // A point that was far off the picture, or behind a sphere, has a poor history.
  let span = distance(point, params.last_eye);
  let hidden = intersect(params.last_eye, (point - params.last_eye) / span).distance < 0.9 * span;
  let outside = any(abs(place - 0.5) > 0.5 + 2.0 / vec2f(params.size));
  let blend = select(params.blend, max(params.blend, 0.5), hidden || outside);
  averages[index_of(id.xy, layer)] = mix(history_at(place, layer), vec4f(radiance, brightness(radiance)), blend);
}
