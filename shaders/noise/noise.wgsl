// Gradient noise in floats: Perlin, "An image synthesizer" (1985) and "Improving noise" (2002).
// lattice.wgsl says what an axis is.
import package::noise::lattice::{
  RNG_NOISE_SHIFT, rng_noise_cells, rng_noise_depth, rng_noise_direction2, rng_noise_direction3,
  rng_noise_frequency, rng_noise_layer, rng_noise_octaves, rng_noise_shift, rng_noise_square,
};

// The axis of an f32 coordinate. Its one rounding loses about as much as the coordinate already has.
fn rng_noise_axis_near(p: f32, frequency: f32, period: u32) -> vec3u {
  var near = p;
  if (period != 0u) {
    let size = abs(p);
    near = sign(p) * (f32(i32(u32(i32(size)) % period)) + fract(size));
  }
  let place = near * rng_noise_frequency(frequency);
  let cell = floor(place);
  let cells = rng_noise_cells(frequency, period);
  return vec3u(u32(i32(cell)) + select(0u, cells, cell < 0.0), u32(i32((place - cell) * 0x1p30f)), cells);
}

fn rng_noise_offset(fraction: u32) -> f32 {
  return f32(i32(fraction)) * 0x1p-30f;
}

fn rng_noise_fade(fraction: u32) -> f32 {
  let t = rng_noise_offset(fraction);
  return t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
}

// No octave passes 222, and the octaves' weights add up to 2 - 2^(1 - count).
fn rng_noise_norm(octaves: u32) -> f32 {
  let whole = f32(1u << (rng_noise_octaves(octaves) & 31u));
  return whole / (444.0 * (whole - 1.0));
}

fn rng_noise_dot2(corner: u32, x: f32, y: f32) -> f32 {
  return dot(vec2f(rng_noise_direction2(corner)), vec2f(x, y));
}

fn rng_noise_dot3(corner: u32, x: f32, y: f32, z: f32) -> f32 {
  return dot(vec3f(rng_noise_direction3(corner)), vec3f(x, y, z));
}

fn rng_noise_octave2(key: vec4u, x: vec3u, y: vec3u) -> f32 {
  let corners = rng_noise_square(key, x, y);
  let near = vec2f(rng_noise_offset(x.y), rng_noise_offset(y.y));
  let far = near - 1.0;
  let across = rng_noise_fade(x.y);
  return mix(
    mix(rng_noise_dot2(corners.x, near.x, near.y), rng_noise_dot2(corners.y, far.x, near.y), across),
    mix(rng_noise_dot2(corners.z, near.x, far.y), rng_noise_dot2(corners.w, far.x, far.y), across),
    rng_noise_fade(y.y),
  );
}

// The blend of four corners of a cube that are `z` from the position.
fn rng_noise_face(corners: vec4u, near: vec2f, z: f32, fades: vec2f) -> f32 {
  let far = near - 1.0;
  return mix(
    mix(rng_noise_dot3(corners.x, near.x, near.y, z), rng_noise_dot3(corners.y, far.x, near.y, z), fades.x),
    mix(rng_noise_dot3(corners.z, near.x, far.y, z), rng_noise_dot3(corners.w, far.x, far.y, z), fades.x),
    fades.y,
  );
}

fn rng_noise_octave3(key: vec4u, x: vec3u, y: vec3u, z: vec3u) -> f32 {
  let corners = rng_noise_square(key, x, y);
  let depth = rng_noise_depth(key, z);
  let near = vec3f(rng_noise_offset(x.y), rng_noise_offset(y.y), rng_noise_offset(z.y));
  let fades = vec2f(rng_noise_fade(x.y), rng_noise_fade(y.y));
  return mix(
    rng_noise_face(corners ^ depth.xxxx, near.xy, near.z, fades),
    rng_noise_face(corners ^ depth.yyyy, near.xy, near.z - 1.0, fades),
    rng_noise_fade(z.y),
  );
}

fn rng_noise_corner2(corner: u32, x: f32, y: f32) -> vec4f {
  return vec4f(vec2f(rng_noise_direction2(corner)), 0.0, rng_noise_dot2(corner, x, y));
}

fn rng_noise_corner3(corner: u32, x: f32, y: f32, z: f32) -> vec4f {
  return vec4f(vec3f(rng_noise_direction3(corner)), rng_noise_dot3(corner, x, y, z));
}

// Blends two of (gradient, value) along an axis, by the product rule.
fn rng_noise_join(a: vec4f, b: vec4f, fraction: u32, along: vec4f) -> vec4f {
  let t = rng_noise_offset(fraction);
  let bump = t - t * t;
  return mix(a, b, rng_noise_fade(fraction)) + along * (30.0 * bump * bump * (b.w - a.w));
}

// The blend of four corners, each as (gradient, value).
fn rng_noise_join4(a: vec4f, b: vec4f, c: vec4f, d: vec4f, x: u32, y: u32) -> vec4f {
  let along = vec4f(1, 0, 0, 0);
  return rng_noise_join(rng_noise_join(a, b, x, along), rng_noise_join(c, d, x, along), y, along.yxzw);
}

fn rng_noise_slope2(key: vec4u, x: vec3u, y: vec3u) -> vec2f {
  let corners = rng_noise_square(key, x, y);
  let near = vec2f(rng_noise_offset(x.y), rng_noise_offset(y.y));
  let far = near - 1.0;
  return rng_noise_join4(
    rng_noise_corner2(corners.x, near.x, near.y), rng_noise_corner2(corners.y, far.x, near.y),
    rng_noise_corner2(corners.z, near.x, far.y), rng_noise_corner2(corners.w, far.x, far.y),
    x.y, y.y,
  ).xy;
}

fn rng_noise_face_slope(corners: vec4u, x: u32, y: u32, z: f32) -> vec4f {
  let near = vec2f(rng_noise_offset(x), rng_noise_offset(y));
  let far = near - 1.0;
  return rng_noise_join4(
    rng_noise_corner3(corners.x, near.x, near.y, z), rng_noise_corner3(corners.y, far.x, near.y, z),
    rng_noise_corner3(corners.z, near.x, far.y, z), rng_noise_corner3(corners.w, far.x, far.y, z),
    x, y,
  );
}

fn rng_noise_slope3(key: vec4u, x: vec3u, y: vec3u, z: vec3u) -> vec3f {
  let corners = rng_noise_square(key, x, y);
  let depth = rng_noise_depth(key, z);
  let near = rng_noise_offset(z.y);
  return rng_noise_join(
    rng_noise_face_slope(corners ^ depth.xxxx, x.y, y.y, near),
    rng_noise_face_slope(corners ^ depth.yyyy, x.y, y.y, near - 1.0),
    z.y, vec4f(0, 0, 1, 0),
  ).xyz;
}

// Loops over octaves test at the bottom. SwiftShader would run the body once more after a test at the top.
fn rng_noise_value2(key: vec4u, x0: vec3u, y0: vec3u, octaves: u32) -> f32 {
  let count = rng_noise_octaves(octaves);
  var x = x0;
  var y = y0;
  var sum = 0.0;
  var weight = 1.0;
  var octave = 0u;
  loop {
    x = rng_noise_shift(x, RNG_NOISE_SHIFT.x);
    y = rng_noise_shift(y, RNG_NOISE_SHIFT.y);
    sum += weight * rng_noise_octave2(rng_noise_layer(key, octave), x, y);
    weight *= 0.5;
    x *= 2u;
    y *= 2u;
    octave++;
    continuing { break if octave == count; }
  }
  return sum * rng_noise_norm(octaves);
}

fn rng_noise_value3(key: vec4u, x0: vec3u, y0: vec3u, z0: vec3u, octaves: u32) -> f32 {
  let count = rng_noise_octaves(octaves);
  var x = x0;
  var y = y0;
  var z = z0;
  var sum = 0.0;
  var weight = 1.0;
  var octave = 0u;
  loop {
    x = rng_noise_shift(x, RNG_NOISE_SHIFT.x);
    y = rng_noise_shift(y, RNG_NOISE_SHIFT.y);
    z = rng_noise_shift(z, RNG_NOISE_SHIFT.z);
    sum += weight * rng_noise_octave3(rng_noise_layer(key, octave), x, y, z);
    weight *= 0.5;
    x *= 2u;
    y *= 2u;
    z *= 2u;
    octave++;
    continuing { break if octave == count; }
  }
  return sum * rng_noise_norm(octaves);
}

// An octave has half the height and twice the frequency of the last, so their slopes weigh the same.
fn rng_noise_slopes2(key: vec4u, x0: vec3u, y0: vec3u, octaves: u32) -> vec2f {
  let count = rng_noise_octaves(octaves);
  var x = x0;
  var y = y0;
  var sum = vec2f();
  var octave = 0u;
  loop {
    x = rng_noise_shift(x, RNG_NOISE_SHIFT.x);
    y = rng_noise_shift(y, RNG_NOISE_SHIFT.y);
    sum += rng_noise_slope2(rng_noise_layer(key, octave), x, y);
    x *= 2u;
    y *= 2u;
    octave++;
    continuing { break if octave == count; }
  }
  return sum;
}

fn rng_noise_slopes3(key: vec4u, x0: vec3u, y0: vec3u, z0: vec3u, octaves: u32) -> vec3f {
  let count = rng_noise_octaves(octaves);
  var x = x0;
  var y = y0;
  var z = z0;
  var sum = vec3f();
  var octave = 0u;
  loop {
    x = rng_noise_shift(x, RNG_NOISE_SHIFT.x);
    y = rng_noise_shift(y, RNG_NOISE_SHIFT.y);
    z = rng_noise_shift(z, RNG_NOISE_SHIFT.z);
    sum += rng_noise_slope3(rng_noise_layer(key, octave), x, y, z);
    x *= 2u;
    y *= 2u;
    z *= 2u;
    octave++;
    continuing { break if octave == count; }
  }
  return sum;
}

fn rng_noise_gradient2(key: vec4u, x: vec3u, y: vec3u, octaves: u32, frequency: f32) -> vec2f {
  return rng_noise_slopes2(key, x, y, octaves) * (rng_noise_norm(octaves) * rng_noise_frequency(frequency));
}

fn rng_noise_gradient3(key: vec4u, x: vec3u, y: vec3u, z: vec3u, octaves: u32, frequency: f32) -> vec3f {
  return rng_noise_slopes3(key, x, y, z, octaves) * (rng_noise_norm(octaves) * rng_noise_frequency(frequency));
}

fn rng_noise_curl2(key: vec4u, x: vec3u, y: vec3u, octaves: u32, frequency: f32) -> vec2f {
  let a = rng_noise_slopes2(key, x, y, octaves);
  return vec2f(a.y, -a.x) * (rng_noise_norm(octaves) * rng_noise_frequency(frequency));
}

fn rng_noise_curl3(key: vec4u, x: vec3u, y: vec3u, z: vec3u, octaves: u32, frequency: f32) -> vec3f {
  let a = rng_noise_slopes3(key, x, y, z, octaves);
  let b = rng_noise_slopes3(rng_noise_layer(key, 16u), x, y, z, octaves);
  let c = rng_noise_slopes3(rng_noise_layer(key, 32u), x, y, z, octaves);
  return vec3f(c.y - b.z, a.z - c.x, b.x - a.y) * (rng_noise_norm(octaves) * rng_noise_frequency(frequency));
}
