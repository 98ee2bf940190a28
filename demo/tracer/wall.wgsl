// A round wall of glowing tiles, at night.
const FLOOR = vec3f(0.13, 0.13, 0.15);
const WALL_RADIUS = 5.0;
const WALL_BOTTOM = 0.12;
const WALL_HEIGHT = 1.96;
// The share of a tile's width and height that glows.
const TILE_FILL = 0.72;

struct Surface {
  point: vec3f,
  normal: vec3f,
}

struct Beam {
  light: vec3f,
  // The way to the tile, and how far it is.
  ray: vec3f,
  span: f32,
}

// From a point inside the wall.
fn wall_distance(origin: vec3f, ray: vec3f) -> f32 {
  let level = max(dot(ray.xz, ray.xz), 1e-6);
  let along = dot(origin.xz, ray.xz);
  let room = WALL_RADIUS * WALL_RADIUS - dot(origin.xz, origin.xz);
  return (sqrt(max(along * along + level * room, 0.0)) - along) / level;
}

fn sky(ray: vec3f) -> vec3f {
  return mix(vec3f(0.002, 0.002, 0.007), vec3f(0.05, 0.065, 0.17), saturate(ray.y) * saturate(ray.y));
}

fn wall_glow(point: vec3f) -> vec3f {
  let around = min(atan2(point.x, point.z) / (2.0 * PI) + 0.5, 0.999999);
  let place = vec2f(around, (point.y - WALL_BOTTOM) / WALL_HEIGHT) * vec2f(params.tiles);
  let on_tile = all(abs(fract(place) - 0.5) < vec2f(0.5 * TILE_FILL));
  if (!on_tile || place.y < 0.0 || place.y >= f32(params.tiles.y)) { return vec3f(); }
  return lights[u32(max(place.x, 0.0)) * params.tiles.y + u32(place.y)].radiance;
}

// What a white surface would scatter if all of a tile shone from its point `uv`, and nothing hid it.
fn beam_from(index: u32, uv: vec2f, surface: Surface) -> Beam {
  let tile = vec2f(vec2u(index / params.tiles.y, index % params.tiles.y));
  let place = (tile + 0.5 + (uv - 0.5) * TILE_FILL) / vec2f(params.tiles);
  let angle = (place.x - 0.5) * 2.0 * PI;
  let outward = vec3f(sin(angle), 0.0, cos(angle));
  let size = TILE_FILL * vec2f(2.0 * PI * WALL_RADIUS, WALL_HEIGHT) / vec2f(params.tiles);
  let position = WALL_RADIUS * outward + vec3f(0.0, WALL_BOTTOM + place.y * WALL_HEIGHT, 0.0);
  let span = max(distance(position, surface.point), 1e-3);
  let ray = (position - surface.point) / span;
  let facing = saturate(dot(ray, surface.normal)) * saturate(dot(ray, outward));
  // The tile's own area in the divisor keeps the floor right under it from sparkling.
  let area = size.x * size.y;
  return Beam(lights[index].radiance * facing * area / (PI * span * span + area), ray, span);
}

// The same, with its shadow.
fn light_from(index: u32, uv: vec2f, surface: Surface) -> vec3f {
  let beam = beam_from(index, uv, surface);
  return beam.light * f32(intersect(surface.point, beam.ray).distance >= beam.span);
}
