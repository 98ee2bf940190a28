// Perlin's basis, in floats: "An image synthesizer" (1985) and "Improving noise" (2002). No value passes 222.
import package::noise::bases::directions::{rng_perlin_direction2, rng_perlin_direction3};
import package::noise::lattice::{RngOctave, rng_noise_ends};
import package::noise::sum::RngNoiseSum;

fn rng_perlin_corner2(corner: u32, x: f32, y: f32) -> RngNoiseSum {
  let direction = vec2f(rng_perlin_direction2(corner));
  return RngNoiseSum(dot(direction, vec2f(x, y)), vec4f(direction, 0, 0));
}

fn rng_perlin_corner3(corner: u32, x: f32, y: f32, z: f32) -> RngNoiseSum {
  let direction = vec3f(rng_perlin_direction3(corner));
  return RngNoiseSum(dot(direction, vec3f(x, y, z)), vec4f(direction, 0));
}

// Blends along an axis, by the product rule.
fn rng_perlin_join(a: RngNoiseSum, b: RngNoiseSum, t: f32, along: vec4f) -> RngNoiseSum {
  let fade = t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
  let bump = t - t * t;
  return RngNoiseSum(mix(a.value, b.value, fade), mix(a.slope, b.slope, fade) + along * (30.0 * bump * bump * (b.value - a.value)));
}

fn rng_perlin_square(a: RngNoiseSum, b: RngNoiseSum, c: RngNoiseSum, d: RngNoiseSum, t: vec2f) -> RngNoiseSum {
  let x = vec4f(1, 0, 0, 0);
  return rng_perlin_join(rng_perlin_join(a, b, t.x, x), rng_perlin_join(c, d, t.x, x), t.y, x.yxzw);
}

fn rng_perlin2(at: RngOctave) -> RngNoiseSum {
  let ends = rng_noise_ends(at);
  let corners = ends.x.xyxy ^ ends.y.xxyy;
  let near = vec2f(f32(i32(at.x.y)), f32(i32(at.y.y))) * 0x1p-30f;
  let far = near - 1.0;
  return rng_perlin_square(
    rng_perlin_corner2(corners.x, near.x, near.y), rng_perlin_corner2(corners.y, far.x, near.y),
    rng_perlin_corner2(corners.z, near.x, far.y), rng_perlin_corner2(corners.w, far.x, far.y), near);
}

// The four corners of a cube that are `z` from the position.
fn rng_perlin_face(corners: vec4u, near: vec2f, z: f32) -> RngNoiseSum {
  let far = near - 1.0;
  return rng_perlin_square(
    rng_perlin_corner3(corners.x, near.x, near.y, z), rng_perlin_corner3(corners.y, far.x, near.y, z),
    rng_perlin_corner3(corners.z, near.x, far.y, z), rng_perlin_corner3(corners.w, far.x, far.y, z), near);
}

fn rng_perlin3(at: RngOctave) -> RngNoiseSum {
  let ends = rng_noise_ends(at);
  let corners = ends.x.xyxy ^ ends.y.xxyy;
  let t = vec3f(f32(i32(at.x.y)), f32(i32(at.y.y)), f32(i32(at.z.y))) * 0x1p-30f;
  let front = rng_perlin_face(corners ^ ends.z.xxxx, t.xy, t.z);
  return rng_perlin_join(front, rng_perlin_face(corners ^ ends.z.yyyy, t.xy, t.z - 1.0), t.z, vec4f(0, 0, 1, 0));
}
