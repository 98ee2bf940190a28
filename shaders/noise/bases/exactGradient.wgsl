// The corners of gradient.wgsl, blended in integers.
import package::math::exact::rng_exact_mul;
import package::noise::bases::gradient::{rng_perlin_direction2, rng_perlin_direction3};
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

// The fade, and a quarter of its derivative, since a slope's unit is four times a value's. With
// u = 2t - 1, the fade is 1/2 + u (15 - 10 u^2 + 3 u^4) / 16 and its derivative 15 (1 - u^2)^2 / 8.
fn rng_exact_perlin_fade(axis: vec3u) -> vec2i {
  let u = i32(axis.y) * 2 - 0x40000000;
  let square = rng_exact_mul(u, u);
  let bump = 0x40000000 - square;
  let fade = 0x20000000 + rng_exact_mul(u, 0x3c000000 + rng_exact_mul(square, (square >> 4u) * 3 - 0x28000000));
  return vec2i(fade, rng_exact_mul(bump, (bump >> 5u) * 15));
}

// Blends along an axis, by the product rule.
fn rng_exact_perlin_join(a: RngExactNoiseSum, b: RngExactNoiseSum, fade: vec2i, along: vec4i) -> RngExactNoiseSum {
  let rise = b.value - a.value;
  let turn = b.slope - a.slope;
  let slope = a.slope + vec4i(rng_exact_mul(turn.x, fade.x), rng_exact_mul(turn.y, fade.x), rng_exact_mul(turn.z, fade.x), 0);
  return RngExactNoiseSum(a.value + rng_exact_mul(rise, fade.x), slope + along * rng_exact_mul(rise, fade.y));
}

fn rng_exact_perlin_square(a: RngExactNoiseSum, b: RngExactNoiseSum, c: RngExactNoiseSum, d: RngExactNoiseSum, across: vec2i, up: vec2i) -> RngExactNoiseSum {
  let x = vec4i(1, 0, 0, 0);
  return rng_exact_perlin_join(rng_exact_perlin_join(a, b, across, x), rng_exact_perlin_join(c, d, across, x), up, x.yxzw);
}

fn rng_exact_perlin2(at: RngOctave) -> RngExactNoiseSum {
  let ends = rng_noise_ends(at);
  let corners = ends.x.xyxy ^ ends.y.xxyy;
  let near = vec2i(i32(at.x.y >> 10u), i32(at.y.y >> 10u));
  let far = near - 0x100000;
  return rng_exact_perlin_square(
    rng_exact_perlin_corner2(corners.x, near.x, near.y), rng_exact_perlin_corner2(corners.y, far.x, near.y),
    rng_exact_perlin_corner2(corners.z, near.x, far.y), rng_exact_perlin_corner2(corners.w, far.x, far.y),
    rng_exact_perlin_fade(at.x), rng_exact_perlin_fade(at.y));
}

// The four corners of a cube that are `z` from the position.
fn rng_exact_perlin_face(corners: vec4u, near: vec2i, z: i32, across: vec2i, up: vec2i) -> RngExactNoiseSum {
  let far = near - 0x100000;
  return rng_exact_perlin_square(
    rng_exact_perlin_corner3(corners.x, near.x, near.y, z), rng_exact_perlin_corner3(corners.y, far.x, near.y, z),
    rng_exact_perlin_corner3(corners.z, near.x, far.y, z), rng_exact_perlin_corner3(corners.w, far.x, far.y, z), across, up);
}

fn rng_exact_perlin3(at: RngOctave) -> RngExactNoiseSum {
  let ends = rng_noise_ends(at);
  let corners = ends.x.xyxy ^ ends.y.xxyy;
  let near = vec3i(i32(at.x.y >> 10u), i32(at.y.y >> 10u), i32(at.z.y >> 10u));
  let across = rng_exact_perlin_fade(at.x);
  let up = rng_exact_perlin_fade(at.y);
  return rng_exact_perlin_join(
    rng_exact_perlin_face(corners ^ ends.z.xxxx, near.xy, near.z, across, up),
    rng_exact_perlin_face(corners ^ ends.z.yyyy, near.xy, near.z - 0x100000, across, up),
    rng_exact_perlin_fade(at.z), vec4i(0, 0, 1, 0));
}
