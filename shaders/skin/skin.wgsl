// Points on meshes that morph, bend with a skeleton and move.
import package::distributions::inTriangle::rng_barycentrics_from;
import package::distributions::onMesh::{rng_mesh_rescale, rng_mesh_unit};
import package::math::alias::{rng_alias_mask, rng_alias_pick};
import package::math::wide::rng_scale;

// What never changes. A triangle has two items: its alias entry, and where its vertices start. A vertex has
//   its position, and how many morph targets change it;
//   its normal, and where its mesh's motion is in the pose;
//   where its four bones' motions are, and their weights;
//   for each of those targets: its change of position and where its influence is, and its change of normal.
var<storage, read> rng_skin_table: array<vec4u>;

// One frame. It starts with the seconds since the last. A motion is three rows of a matrix, and their
// changes in a second. A mesh's is followed by the rows of its normal matrix. An influence has its value,
// and its change in a second.
var<storage, read> rng_skin_pose: array<vec4f>;

struct RngSkinPoint {
  position: vec3f,
  normal: vec3f,
  velocity: vec3f,
}

fn rng_skin_rows(at: u32, v: vec4f) -> vec3f {
  return vec3f(dot(rng_skin_pose[at], v), dot(rng_skin_pose[at + 1u], v), dot(rng_skin_pose[at + 2u], v));
}

// The velocity is the step between two frames, by a product rule, so no two near positions are subtracted.
fn rng_skin_move(point: RngSkinPoint, motion: u32, normals: u32) -> RngSkinPoint {
  let earlier = point.position - rng_skin_pose[0].x * point.velocity;
  return RngSkinPoint(
    rng_skin_rows(motion, vec4f(point.position, 1.0)),
    rng_skin_rows(normals, vec4f(point.normal, 0.0)),
    rng_skin_rows(motion, vec4f(point.velocity, 0.0)) + rng_skin_rows(motion + 3u, vec4f(earlier, 1.0)),
  );
}

fn rng_skin_add(sum: RngSkinPoint, weight: f32, more: RngSkinPoint) -> RngSkinPoint {
  return RngSkinPoint(sum.position + weight * more.position, sum.normal + weight * more.normal, sum.velocity + weight * more.velocity);
}

fn rng_skin_vector(at: u32) -> vec3f {
  return bitcast<vec3f>(rng_skin_table[at].xyz);
}

fn rng_skin_vertex(at: u32) -> RngSkinPoint {
  var rest = RngSkinPoint(rng_skin_vector(at), rng_skin_vector(at + 1u), vec3f());
  let end = at + 4u + 2u * rng_skin_table[at].w;
  for (var morph = at + 4u; morph < end; morph += 2u) {
    let influence = rng_skin_pose[rng_skin_table[morph].w];
    let shift = rng_skin_vector(morph);
    rest.position += influence.x * shift;
    rest.normal += influence.x * rng_skin_vector(morph + 1u);
    rest.velocity += influence.y * shift;
  }
  let bones = rng_skin_table[at + 2u];
  let weights = bitcast<vec4f>(rng_skin_table[at + 3u]);
  var bent = RngSkinPoint(vec3f(), vec3f(), vec3f());
  for (var i = 0u; i < 4u; i++) {
    if weights[i] != 0.0 {
      bent = rng_skin_add(bent, weights[i], rng_skin_move(rest, bones[i], bones[i]));
    }
  }
  let mesh = rng_skin_table[at + 1u].w;
  let placed = rng_skin_move(bent, mesh, mesh + 6u);
  return RngSkinPoint(placed.position, rng_mesh_unit(placed.normal), placed.velocity);
}

// It takes its words as rng_mesh_point does.
fn rng_skin_point(words: vec4u, count: u32) -> RngSkinPoint {
  let scaled = rng_scale(words.xy, count);
  let triangle = rng_alias_pick(scaled, rng_skin_table[2u * scaled.x].xy, rng_alias_mask(count));
  let corners = rng_skin_table[2u * triangle + 1u];
  let a = rng_skin_vertex(corners.x);
  let b = rng_skin_vertex(corners.y);
  let c = rng_skin_vertex(corners.z);
  let weights = rng_barycentrics_from(words.zw);
  let point = rng_skin_add(rng_skin_add(rng_skin_add(RngSkinPoint(vec3f(), vec3f(), vec3f()), weights.x, a), weights.y, b), weights.z, c);
  let face = cross(rng_mesh_rescale(b.position - a.position), rng_mesh_rescale(c.position - a.position));
  let normal = select(face, point.normal, any(abs(point.normal) > vec3f(1e-30)));
  return RngSkinPoint(point.position, rng_mesh_unit(normal), point.velocity);
}
