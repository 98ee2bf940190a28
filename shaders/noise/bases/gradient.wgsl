// Perlin's basis, in floats: "An image synthesizer" (1985) and "Improving noise" (2002). No value passes 222.
import package::noise::lattice::{RngOctave, rng_noise_ends, rng_noise_mix};
import package::noise::sum::RngNoiseSum;

fn rng_perlin_signed(size: i32, bit: u32) -> i32 {
  return select(size, -size, bit != 0u);
}

// One of 32 directions, of length 308 to 312. A parabola stands in for each quarter of the circle.
fn rng_perlin_direction2(corner: u32) -> vec2i {
  let pick = rng_noise_mix(corner) >> 26u;
  let turn = i32(pick & 14u) - 7;
  let middle = 219 - turn * turn;
  return vec2i(rng_perlin_signed(middle + 20 * turn, pick & 16u), rng_perlin_signed(middle - 20 * turn, pick & 32u));
}

// One of 48 directions, of length 256: (222, 108, 68) in any order and with any signs. These are
// McLaren's snub cube (1963) and its mirror image, which have a sphere's moments up to the seventh.
fn rng_perlin_direction3(corner: u32) -> vec3i {
  let pick = (rng_noise_mix(corner) >> 8u) * 3u;
  let lesser = select(108, 68, (pick & 0x800000u) != 0u);
  let x = select(lesser, 222, pick < 0x1000000u);
  let z = select(176 - lesser, 222, pick >= 0x2000000u);
  return vec3i(
    rng_perlin_signed(x, pick & 0x100000u),
    rng_perlin_signed(398 - x - z, pick & 0x200000u),
    rng_perlin_signed(z, pick & 0x400000u),
  );
}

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
