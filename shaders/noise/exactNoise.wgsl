// noise.wgsl in integers. Offsets from a corner and an octave's value count units of 2^-20, and its
// gradient units of 2^-18. No value passes 444, nor gradient 1400, so their differences are
// "fractions" as exact.wgsl has them.
import package::math::exact::{rng_exact_mul, rng_exact_round, rng_exact_unpack};
import package::noise::lattice::{
  RNG_NOISE_SHIFT, rng_noise_depth, rng_noise_direction2, rng_noise_direction3, rng_noise_frequency,
  rng_noise_layer, rng_noise_octaves, rng_noise_shift, rng_noise_square,
};

fn rng_exact_noise_offset(fraction: u32) -> i32 {
  return i32(fraction >> 10u);
}

// With u = 2t - 1, the fade is 1/2 + u (15 - 10 u^2 + 3 u^4) / 16.
fn rng_exact_noise_fade(fraction: u32) -> i32 {
  let u = i32(fraction) * 2 - 0x40000000;
  let square = rng_exact_mul(u, u);
  return 0x20000000 + rng_exact_mul(u, 0x3c000000 + rng_exact_mul(square, (square >> 4u) * 3 - 0x28000000));
}

fn rng_exact_noise_mix(a: i32, b: i32, fade: i32) -> i32 {
  return a + rng_exact_mul(b - a, fade);
}

// 128 times rng_noise_norm, as a fraction. The constant is 64 / 222.
fn rng_exact_noise_norm(octaves: u32) -> i32 {
  return i32(309547192u + 309547192u / ((1u << (rng_noise_octaves(octaves) & 31u)) - 1u));
}

// A multiple of 2^-24 from -1 to 1, which an f32 holds exactly.
fn rng_exact_noise_height(sum: i32, octaves: u32) -> f32 {
  return f32(rng_exact_mul(sum, rng_exact_noise_norm(octaves) >> 3u)) * 0x1p-24f;
}

// A sum of slopes, in units of 2^-15, as a derivative by position.
fn rng_exact_noise_rate(sum: i32, octaves: u32, frequency: f32) -> f32 {
  let scale = rng_exact_unpack(rng_noise_frequency(frequency));
  return rng_exact_round(vec2i(rng_exact_mul(sum, rng_exact_mul(rng_exact_noise_norm(octaves), scale.x)), scale.y + 8));
}

fn rng_exact_noise_dot2(corner: u32, x: i32, y: i32) -> i32 {
  let direction = rng_noise_direction2(corner);
  return direction.x * x + direction.y * y;
}

fn rng_exact_noise_dot3(corner: u32, x: i32, y: i32, z: i32) -> i32 {
  let direction = rng_noise_direction3(corner);
  return direction.x * x + direction.y * y + direction.z * z;
}

fn rng_exact_noise_octave2(key: vec4u, x: vec3u, y: vec3u) -> i32 {
  let corners = rng_noise_square(key, x, y);
  let near = vec2i(rng_exact_noise_offset(x.y), rng_exact_noise_offset(y.y));
  let far = near - 0x100000;
  let across = rng_exact_noise_fade(x.y);
  return rng_exact_noise_mix(
    rng_exact_noise_mix(rng_exact_noise_dot2(corners.x, near.x, near.y), rng_exact_noise_dot2(corners.y, far.x, near.y), across),
    rng_exact_noise_mix(rng_exact_noise_dot2(corners.z, near.x, far.y), rng_exact_noise_dot2(corners.w, far.x, far.y), across),
    rng_exact_noise_fade(y.y),
  );
}

// The blend of four corners of a cube that are `z` from the position.
fn rng_exact_noise_face(corners: vec4u, near: vec2i, z: i32, fades: vec2i) -> i32 {
  let far = near - 0x100000;
  return rng_exact_noise_mix(
    rng_exact_noise_mix(rng_exact_noise_dot3(corners.x, near.x, near.y, z), rng_exact_noise_dot3(corners.y, far.x, near.y, z), fades.x),
    rng_exact_noise_mix(rng_exact_noise_dot3(corners.z, near.x, far.y, z), rng_exact_noise_dot3(corners.w, far.x, far.y, z), fades.x),
    fades.y,
  );
}

fn rng_exact_noise_octave3(key: vec4u, x: vec3u, y: vec3u, z: vec3u) -> i32 {
  let corners = rng_noise_square(key, x, y);
  let depth = rng_noise_depth(key, z);
  let near = vec3i(rng_exact_noise_offset(x.y), rng_exact_noise_offset(y.y), rng_exact_noise_offset(z.y));
  let fades = vec2i(rng_exact_noise_fade(x.y), rng_exact_noise_fade(y.y));
  return rng_exact_noise_mix(
    rng_exact_noise_face(corners ^ depth.xxxx, near.xy, near.z, fades),
    rng_exact_noise_face(corners ^ depth.yyyy, near.xy, near.z - 0x100000, fades),
    rng_exact_noise_fade(z.y),
  );
}

fn rng_exact_noise_corner2(corner: u32, x: i32, y: i32) -> vec4i {
  return vec4i(rng_noise_direction2(corner) * 0x40000, 0, rng_exact_noise_dot2(corner, x, y));
}

fn rng_exact_noise_corner3(corner: u32, x: i32, y: i32, z: i32) -> vec4i {
  return vec4i(rng_noise_direction3(corner) * 0x40000, rng_exact_noise_dot3(corner, x, y, z));
}

// The fade's derivative is 15 (1 - u^2)^2 / 8, and a gradient's unit is four times a value's.
fn rng_exact_noise_join(a: vec4i, b: vec4i, fraction: u32, along: vec4i) -> vec4i {
  let u = i32(fraction) * 2 - 0x40000000;
  let bump = 0x40000000 - rng_exact_mul(u, u);
  let fade = rng_exact_noise_fade(fraction);
  return along * rng_exact_mul(b.w - a.w, rng_exact_mul(bump, (bump >> 5u) * 15)) + vec4i(
    rng_exact_noise_mix(a.x, b.x, fade), rng_exact_noise_mix(a.y, b.y, fade),
    rng_exact_noise_mix(a.z, b.z, fade), rng_exact_noise_mix(a.w, b.w, fade),
  );
}

// The blend of four corners, each as (gradient, value).
fn rng_exact_noise_join4(a: vec4i, b: vec4i, c: vec4i, d: vec4i, x: u32, y: u32) -> vec4i {
  let along = vec4i(1, 0, 0, 0);
  return rng_exact_noise_join(rng_exact_noise_join(a, b, x, along), rng_exact_noise_join(c, d, x, along), y, along.yxzw);
}

fn rng_exact_noise_slope2(key: vec4u, x: vec3u, y: vec3u) -> vec2i {
  let corners = rng_noise_square(key, x, y);
  let near = vec2i(rng_exact_noise_offset(x.y), rng_exact_noise_offset(y.y));
  let far = near - 0x100000;
  return rng_exact_noise_join4(
    rng_exact_noise_corner2(corners.x, near.x, near.y), rng_exact_noise_corner2(corners.y, far.x, near.y),
    rng_exact_noise_corner2(corners.z, near.x, far.y), rng_exact_noise_corner2(corners.w, far.x, far.y),
    x.y, y.y,
  ).xy;
}

fn rng_exact_noise_face_slope(corners: vec4u, x: u32, y: u32, z: i32) -> vec4i {
  let near = vec2i(rng_exact_noise_offset(x), rng_exact_noise_offset(y));
  let far = near - 0x100000;
  return rng_exact_noise_join4(
    rng_exact_noise_corner3(corners.x, near.x, near.y, z), rng_exact_noise_corner3(corners.y, far.x, near.y, z),
    rng_exact_noise_corner3(corners.z, near.x, far.y, z), rng_exact_noise_corner3(corners.w, far.x, far.y, z),
    x, y,
  );
}

fn rng_exact_noise_slope3(key: vec4u, x: vec3u, y: vec3u, z: vec3u) -> vec3i {
  let corners = rng_noise_square(key, x, y);
  let depth = rng_noise_depth(key, z);
  let near = rng_exact_noise_offset(z.y);
  return rng_exact_noise_join(
    rng_exact_noise_face_slope(corners ^ depth.xxxx, x.y, y.y, near),
    rng_exact_noise_face_slope(corners ^ depth.yyyy, x.y, y.y, near - 0x100000),
    z.y, vec4i(0, 0, 1, 0),
  ).xyz;
}

fn rng_exact_noise_value2(key: vec4u, x0: vec3u, y0: vec3u, octaves: u32) -> f32 {
  let count = rng_noise_octaves(octaves);
  var x = x0;
  var y = y0;
  var sum = 0;
  var octave = 0u;
  loop {
    x = rng_noise_shift(x, RNG_NOISE_SHIFT.x);
    y = rng_noise_shift(y, RNG_NOISE_SHIFT.y);
    sum += rng_exact_noise_octave2(rng_noise_layer(key, octave), x, y) >> (octave & 31u);
    x *= 2u;
    y *= 2u;
    octave++;
    continuing { break if octave == count; }
  }
  return rng_exact_noise_height(sum, octaves);
}

fn rng_exact_noise_value3(key: vec4u, x0: vec3u, y0: vec3u, z0: vec3u, octaves: u32) -> f32 {
  let count = rng_noise_octaves(octaves);
  var x = x0;
  var y = y0;
  var z = z0;
  var sum = 0;
  var octave = 0u;
  loop {
    x = rng_noise_shift(x, RNG_NOISE_SHIFT.x);
    y = rng_noise_shift(y, RNG_NOISE_SHIFT.y);
    z = rng_noise_shift(z, RNG_NOISE_SHIFT.z);
    sum += rng_exact_noise_octave3(rng_noise_layer(key, octave), x, y, z) >> (octave & 31u);
    x *= 2u;
    y *= 2u;
    z *= 2u;
    octave++;
    continuing { break if octave == count; }
  }
  return rng_exact_noise_height(sum, octaves);
}

fn rng_exact_noise_slopes2(key: vec4u, x0: vec3u, y0: vec3u, octaves: u32) -> vec2i {
  let count = rng_noise_octaves(octaves);
  var x = x0;
  var y = y0;
  var sum = vec2i();
  var octave = 0u;
  loop {
    x = rng_noise_shift(x, RNG_NOISE_SHIFT.x);
    y = rng_noise_shift(y, RNG_NOISE_SHIFT.y);
    sum += rng_exact_noise_slope2(rng_noise_layer(key, octave), x, y) >> vec2u(3u);
    x *= 2u;
    y *= 2u;
    octave++;
    continuing { break if octave == count; }
  }
  return sum;
}

fn rng_exact_noise_slopes3(key: vec4u, x0: vec3u, y0: vec3u, z0: vec3u, octaves: u32) -> vec3i {
  let count = rng_noise_octaves(octaves);
  var x = x0;
  var y = y0;
  var z = z0;
  var sum = vec3i();
  var octave = 0u;
  loop {
    x = rng_noise_shift(x, RNG_NOISE_SHIFT.x);
    y = rng_noise_shift(y, RNG_NOISE_SHIFT.y);
    z = rng_noise_shift(z, RNG_NOISE_SHIFT.z);
    sum += rng_exact_noise_slope3(rng_noise_layer(key, octave), x, y, z) >> vec3u(3u);
    x *= 2u;
    y *= 2u;
    z *= 2u;
    octave++;
    continuing { break if octave == count; }
  }
  return sum;
}

fn rng_exact_noise_rates2(sum: vec2i, octaves: u32, frequency: f32) -> vec2f {
  return vec2f(rng_exact_noise_rate(sum.x, octaves, frequency), rng_exact_noise_rate(sum.y, octaves, frequency));
}

fn rng_exact_noise_rates3(sum: vec3i, octaves: u32, frequency: f32) -> vec3f {
  return vec3f(rng_exact_noise_rates2(sum.xy, octaves, frequency), rng_exact_noise_rate(sum.z, octaves, frequency));
}

fn rng_exact_noise_gradient2(key: vec4u, x: vec3u, y: vec3u, octaves: u32, frequency: f32) -> vec2f {
  return rng_exact_noise_rates2(rng_exact_noise_slopes2(key, x, y, octaves), octaves, frequency);
}

fn rng_exact_noise_gradient3(key: vec4u, x: vec3u, y: vec3u, z: vec3u, octaves: u32, frequency: f32) -> vec3f {
  return rng_exact_noise_rates3(rng_exact_noise_slopes3(key, x, y, z, octaves), octaves, frequency);
}

fn rng_exact_noise_curl2(key: vec4u, x: vec3u, y: vec3u, octaves: u32, frequency: f32) -> vec2f {
  let a = rng_exact_noise_slopes2(key, x, y, octaves);
  return rng_exact_noise_rates2(vec2i(a.y, -a.x), octaves, frequency);
}

fn rng_exact_noise_curl3(key: vec4u, x: vec3u, y: vec3u, z: vec3u, octaves: u32, frequency: f32) -> vec3f {
  let a = rng_exact_noise_slopes3(key, x, y, z, octaves);
  let b = rng_exact_noise_slopes3(rng_noise_layer(key, 16u), x, y, z, octaves);
  let c = rng_exact_noise_slopes3(rng_noise_layer(key, 32u), x, y, z, octaves);
  return rng_exact_noise_rates3(vec3i(c.y - b.z, a.z - c.x, b.x - a.y), octaves, frequency);
}
