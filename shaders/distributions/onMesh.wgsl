// Points on a triangle mesh, by area.
// The table holds an alias or CDF entry for each triangle, then each triangle's corners, then the total area.
// If it has attributes, these come before the area: three vertices for each triangle; perhaps each
// triangle's mesh and instance; the normals, UVs and colours that it has; where each of those three
// starts, or 0; and the number of triangles. The area's sign bit is then set.
import package::generator::{Rng, rng_u32x4};
import package::math::alias::{rng_alias_mask, rng_alias_pick};
import package::math::cdf::{rng_cdf_narrow, rng_is_cdf};
import package::math::wide::{rng_mul_high, rng_scale};
import package::distributions::inTriangle::{rng_barycentrics_from, rng_in_triangle_from};

var<storage, read> rng_mesh_table: array<u32>;

struct RngMeshPoint {
  position: vec3f,
  triangle: u32,
  // The weights of the triangle's three corners, in the mesh's order.
  barycentrics: vec3f,
}

fn rng_mesh_last(back: u32) -> u32 {
  return rng_mesh_table[arrayLength(&rng_mesh_table) - back];
}

fn rng_mesh_has_attributes() -> bool {
  return rng_mesh_last(1u) >= 0x80000000u;
}

fn rng_mesh_triangles() -> u32 {
  return select(arrayLength(&rng_mesh_table) / 11u, rng_mesh_last(2u), rng_mesh_has_attributes());
}

// Where the normals, the UVs and the colours start.
fn rng_mesh_starts() -> vec3u {
  return select(vec3u(), vec3u(rng_mesh_last(5u), rng_mesh_last(4u), rng_mesh_last(3u)), rng_mesh_has_attributes());
}

fn rng_mesh_vector(at: u32) -> vec3f {
  return bitcast<vec3f>(vec3u(rng_mesh_table[at], rng_mesh_table[at + 1u], rng_mesh_table[at + 2u]));
}

fn rng_mesh_corner(triangle: u32, corner: u32, count: u32) -> vec3f {
  return rng_mesh_vector(2u * count + 9u * triangle + 3u * corner);
}

fn rng_mesh_search(word: u32, count: u32) -> u32 {
  let bucket = rng_mul_high(word, count);
  let before = rng_mesh_table[2u * (max(bucket, 1u) - 1u)];
  var range = vec2u(select(before, 1u, bucket == 0u), rng_mesh_table[2u * bucket]);
  while (range.x < range.y) {
    range = rng_cdf_narrow(range, rng_mesh_table[(range.x + range.y) | 1u], word);
  }
  return range.x - 1u;
}

fn rng_mesh_pick(words: vec2u, count: u32) -> u32 {
  if (rng_is_cdf(vec2u(rng_mesh_table[0], rng_mesh_table[1]))) {
    return rng_mesh_search(words.x, count);
  }
  let scaled = rng_scale(words, count);
  let entry = vec2u(rng_mesh_table[2u * scaled.x], rng_mesh_table[2u * scaled.x + 1u]);
  return rng_alias_pick(scaled, entry, rng_alias_mask(count));
}

fn rng_mesh_point(words: vec4u, count: u32) -> RngMeshPoint {
  let triangle = rng_mesh_pick(words.xy, count);
  let a = rng_mesh_corner(triangle, 0u, count);
  let b = rng_mesh_corner(triangle, 1u, count);
  let c = rng_mesh_corner(triangle, 2u, count);
  let position = rng_in_triangle_from(words.zw, a, b, c);
  return RngMeshPoint(position, triangle, rng_barycentrics_from(words.zw));
}

// rng_on_mesh of any words, such as Sobol's. x and y pick the triangle, and z and w the point on it. A
// stratified table ignores y, and its triangle rises with x.
fn rng_on_mesh_from(words: vec4u) -> RngMeshPoint {
  return rng_mesh_point(words, rng_mesh_triangles());
}

fn rng_on_mesh(rng: ptr<function, Rng>) -> RngMeshPoint {
  return rng_on_mesh_from(rng_u32x4(rng));
}

// Without weights, the density of every point is 1 over this.
fn rng_on_mesh_area() -> f32 {
  return bitcast<f32>(rng_mesh_last(1u) & 0x7fffffffu);
}

// Scaled so that its square can neither overflow nor vanish.
fn rng_mesh_rescale(v: vec3f) -> vec3f {
  return v / max(max(abs(v.x), abs(v.y)), max(abs(v.z), 1e-37));
}

fn rng_mesh_unit(v: vec3f) -> vec3f {
  let scaled = rng_mesh_rescale(v);
  return scaled * inverseSqrt(max(dot(scaled, scaled), 1e-30));
}

fn rng_mesh_face_normal(triangle: u32, count: u32) -> vec3f {
  let a = rng_mesh_corner(triangle, 0u, count);
  let first = rng_mesh_rescale(rng_mesh_corner(triangle, 1u, count) - a);
  let second = rng_mesh_rescale(rng_mesh_corner(triangle, 2u, count) - a);
  return rng_mesh_unit(cross(first, second));
}

// The unit normal on the side from which the corners run counter-clockwise; 0 if there is no area.
// On a mesh from Babylon.js's builders, that side is the back.
fn rng_on_mesh_normal(triangle: u32) -> vec3f {
  return rng_mesh_face_normal(triangle, rng_mesh_triangles());
}

// The attribute from `start` on, of `size` numbers a vertex, at a point. With a size of 2, z is no part of it.
fn rng_mesh_blend(point: RngMeshPoint, count: u32, start: u32, size: u32) -> vec3f {
  let at = 11u * count + 3u * point.triangle;
  let a = rng_mesh_vector(start + size * rng_mesh_table[at]);
  let b = rng_mesh_vector(start + size * rng_mesh_table[at + 1u]);
  let c = rng_mesh_vector(start + size * rng_mesh_table[at + 2u]);
  return c + (point.barycentrics.x * (a - c) + point.barycentrics.y * (b - c));
}

fn rng_mesh_normal(point: RngMeshPoint, count: u32, start: u32) -> vec3f {
  if (start > 0u) {
    let normal = rng_mesh_blend(point, count, start, 3u);
    if (any(abs(normal) > vec3f(1e-30))) {
      return rng_mesh_unit(normal);
    }
  }
  return rng_mesh_face_normal(point.triangle, count);
}

// The vertices' normals at a point from rng_on_mesh, at length 1. Where they cancel, or the table has
// none, it is the face's. The table has those attributes that onMesh's `output` names.
fn rng_on_mesh_normal_at(point: RngMeshPoint) -> vec3f {
  return rng_mesh_normal(point, rng_mesh_triangles(), rng_mesh_starts().x);
}

// The texture coordinates at a point. They are 0 unless onMesh's `output` names 'uv'.
fn rng_on_mesh_uv_at(point: RngMeshPoint) -> vec2f {
  let start = rng_mesh_starts().y;
  if (start == 0u) {
    return vec2f();
  }
  return rng_mesh_blend(point, rng_mesh_triangles(), start, 2u).xy;
}

// Red, green and blue at a point. They are 1 unless onMesh's `output` names 'color'.
fn rng_on_mesh_color_at(point: RngMeshPoint) -> vec3f {
  let start = rng_mesh_starts().z;
  if (start == 0u) {
    return vec3f(1.0);
  }
  return rng_mesh_blend(point, rng_mesh_triangles(), start, 3u);
}

fn rng_mesh_origin(triangle: u32, count: u32) -> vec2f {
  return rng_mesh_vector(14u * count + 2u * triangle).xy;
}

// Which of a scene's meshes a point is on, and which instance of it. They are 0 unless onMesh's `output`
// names 'mesh'.
fn rng_on_mesh_origin_at(point: RngMeshPoint) -> vec2u {
  let count = rng_mesh_triangles();
  // Without them, an attribute starts in their place.
  if (!rng_mesh_has_attributes() || any(rng_mesh_starts() == vec3u(14u * count))) {
    return vec2u();
  }
  return vec2u(rng_mesh_origin(point.triangle, count));
}
