// The corners of gradient.wgsl, blended in integers.
import package::noise::bases::blend::{rng_blend_fade, rng_blend_join, rng_blend_square};
import package::noise::bases::directions::{rng_perlin_direction2, rng_perlin_direction3};
import package::noise::exactSum::RngExactNoiseSum;
import package::noise::lattice::{RngOctave, rng_noise_ends};

// Offsets from a corner count units of 2^-20.
fn rng_exact_perlin_corner2(corner: u32, x: i32, y: i32) -> RngExactNoiseSum {
  let direction = rng_perlin_direction2(corner);
  return RngExactNoiseSum(direction.x * x + direction.y * y, vec4i(direction * 0x40000, 0, 0));
}

fn rng_exact_perlin_corner3(corner: u32, x: i32, y: i32, z: i32) -> RngExactNoiseSum {
  let direction = rng_perlin_direction3(corner);
  return RngExactNoiseSum(direction.x * x + direction.y * y + direction.z * z, vec4i(direction * 0x40000, 0));
}

fn rng_exact_perlin2(at: RngOctave) -> RngExactNoiseSum {
  let ends = rng_noise_ends(at);
  let corners = ends.x.xyxy ^ ends.y.xxyy;
  let near = vec2i(i32(at.x.y >> 10u), i32(at.y.y >> 10u));
  let far = near - 0x100000;
  return rng_blend_square(
    rng_exact_perlin_corner2(corners.x, near.x, near.y), rng_exact_perlin_corner2(corners.y, far.x, near.y),
    rng_exact_perlin_corner2(corners.z, near.x, far.y), rng_exact_perlin_corner2(corners.w, far.x, far.y),
    rng_blend_fade(at.x), rng_blend_fade(at.y));
}

// The four corners of a cube that are `z` from the position.
fn rng_exact_perlin_face(corners: vec4u, near: vec2i, z: i32, across: vec2i, up: vec2i) -> RngExactNoiseSum {
  let far = near - 0x100000;
  return rng_blend_square(
    rng_exact_perlin_corner3(corners.x, near.x, near.y, z), rng_exact_perlin_corner3(corners.y, far.x, near.y, z),
    rng_exact_perlin_corner3(corners.z, near.x, far.y, z), rng_exact_perlin_corner3(corners.w, far.x, far.y, z), across, up);
}

fn rng_exact_perlin3(at: RngOctave) -> RngExactNoiseSum {
  let ends = rng_noise_ends(at);
  let corners = ends.x.xyxy ^ ends.y.xxyy;
  let near = vec3i(i32(at.x.y >> 10u), i32(at.y.y >> 10u), i32(at.z.y >> 10u));
  let across = rng_blend_fade(at.x);
  let up = rng_blend_fade(at.y);
  return rng_blend_join(
    rng_exact_perlin_face(corners ^ ends.z.xxxx, near.xy, near.z, across, up),
    rng_exact_perlin_face(corners ^ ends.z.yyyy, near.xy, near.z - 0x100000, across, up),
    rng_blend_fade(at.z), vec4i(0, 0, 1, 0));
}
