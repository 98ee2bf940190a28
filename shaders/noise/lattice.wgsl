// Where a position lies in the lattice of each octave, for any basis. Float steps here have results
// that an f32 holds exactly, so all devices agree, but in rng_noise_axis_near.
//
// A "fixed" vec2u is a signed number in units of 2^-32, as (fraction, whole part).
// An "axis" vec3u is one coordinate in one octave: (cell, fraction in units of 2^-30, period in cells).
import package::engines::threefry12::rng_threefry12;
import package::math::wide::{rng_add64, rng_mul_high};

// A position in one octave: what a basis is given. Compilers drop the members that it does not read,
// which not all do for the components of a vector.
struct RngOctave {
  x: vec3u,
  y: vec3u,
  z: vec3u,
  w: vec3u,
  index: u32,
  count: u32,
  // These two are the first octave's.
  key: vec4u,
  frequency: f32,
}

fn rng_noise_key(seed: vec2u) -> vec4u {
  return rng_threefry12(seed, vec4u(0u, 0x40000001u, 0u, 0u));
}

// Cut to a multiple of 2^-31, as by rng_noise_fixed, so that every form of the noise has one scale.
fn rng_noise_frequency(frequency: f32) -> f32 {
  return trunc(frequency * 0x1p31f) * 0x1p-31f;
}

// cell + x, with x cut to a multiple of 2^-31. x is scaled by its bits, and is in no float operation: a
// compiler may fuse a subtraction with the caller's product, which would then not be rounded to an f32.
fn rng_noise_fixed(cell: i32, x: f32) -> vec2u {
  let scaled = bitcast<f32>(bitcast<u32>(x) + (31u << 23u));
  let whole = i32(scaled * 0x1p-31f);
  let rest = i32(scaled - f32(whole) * 0x1p31f);
  return vec2u(u32(rest) * 2u, u32(cell) + u32(whole) - u32(rest < 0));
}

// The product of fixed numbers, rounded down. b is not negative.
fn rng_noise_times(a: vec2u, b: vec2u) -> vec2u {
  let first = vec2u(a.y * b.x, rng_mul_high(a.y, b.x) - select(0u, b.x, i32(a.y) < 0));
  let second = vec2u(a.x * b.y, rng_mul_high(a.x, b.y));
  return rng_add64(rng_add64(first, second), vec2u(rng_mul_high(a.x, b.x), a.y * b.y));
}

// The one product that rounds. It is within 1/32 of a whole number, so every device finds that number.
fn rng_noise_cells(frequency: f32, period: u32) -> u32 {
  return u32(i32(f32(i32(period)) * frequency + 0.5));
}

// The axis of a fixed position.
fn rng_noise_axis(position: vec2u, frequency: f32, period: u32) -> vec3u {
  let scale = rng_noise_fixed(0, frequency);
  var whole = position.y;
  if (period != 0u) {
    let negative = i32(whole) < 0;
    let rest = select(whole, ~whole, negative) % period;
    whole = select(rest, period - 1u - rest, negative);
  }
  let place = rng_noise_times(vec2u(position.x, whole), scale);
  return vec3u(place.y, place.x >> 2u, rng_noise_cells(frequency, period));
}

fn rng_noise_axis_at(cell: i32, fraction: f32, frequency: f32, period: u32) -> vec3u {
  return rng_noise_axis(rng_noise_fixed(cell, fraction), frequency, period);
}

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

// The first octave, before its shift.
fn rng_noise_start(key: vec4u, octaves: u32, frequency: f32, x: vec3u, y: vec3u, z: vec3u, w: vec3u) -> RngOctave {
  return RngOctave(x, y, z, w, 0u, min(max(octaves, 1u), 16u), key, rng_noise_frequency(frequency));
}

// For a cell below twice the period. A period of 0 changes nothing.
fn rng_noise_wrap(cell: u32, period: u32) -> u32 {
  return min(cell, cell - period);
}

fn rng_noise_move(axis: vec3u, by: u32) -> vec3u {
  let sum = axis.y + by;
  return vec3u(rng_noise_wrap(axis.x + (sum >> 30u), axis.z), sum & 0x3fffffffu, axis.z);
}

// Each octave is moved by part of a cell, or all would be 0 together at whole positions.
fn rng_noise_shift(at: RngOctave) -> RngOctave {
  return RngOctave(
    rng_noise_move(at.x, 0x1a827999u), rng_noise_move(at.y, 0x2ed9eba1u), rng_noise_move(at.z, 0x0f1bbcdcu),
    rng_noise_move(at.w, 0x2953fd4eu), at.index, at.count, at.key, at.frequency);
}

// The next octave, before its shift.
fn rng_noise_next(at: RngOctave) -> RngOctave {
  return RngOctave(at.x * 2u, at.y * 2u, at.z * 2u, at.w * 2u, at.index + 1u, at.count, at.key, at.frequency);
}

// The key of a later octave.
fn rng_noise_layer(key: vec4u, layer: u32) -> vec4u {
  return key + layer * vec4u(0x9e3779b9u, 0xbb67ae85u, 0x3c6ef373u, 0xa54ff53bu);
}

// The same position in an independent field.
fn rng_noise_other(at: RngOctave, field: u32) -> RngOctave {
  return RngOctave(at.x, at.y, at.z, at.w, at.index, at.count, rng_noise_layer(at.key, 16u * field), at.frequency);
}

// Half of the key goes in after the first mixing step, so that no key gives a shifted copy of another's
// field. Each axis has its own factors, so that none mirrors another.
fn rng_noise_hash(axis: vec3u, key: vec2u, factors: vec2u) -> vec2u {
  let spread = vec2u(axis.x, rng_noise_wrap(axis.x + 1u, axis.z)) * factors.x + key.x;
  return (spread ^ (spread >> vec2u(16u)) ^ key.yy) * factors.y;
}

// Hashes of the cell's two ends. Join a corner's by exclusive or, and pass that to rng_noise_mix.
struct RngNoiseEnds { x: vec2u, y: vec2u, z: vec2u, w: vec2u }

fn rng_noise_ends(at: RngOctave) -> RngNoiseEnds {
  let key = rng_noise_layer(at.key, at.index);
  return RngNoiseEnds(
    rng_noise_hash(at.x, key.xy, vec2u(0x9e3779b1u, 0x85ebca6bu)), rng_noise_hash(at.y, key.zw, vec2u(0xcc9e2d51u, 0xc2b2ae35u)),
    rng_noise_hash(at.z, key.yz, vec2u(0x27d4eb2fu, 0x165667b1u)), rng_noise_hash(at.w, key.wx, vec2u(0x2c1b3c6du, 0x297a2d39u)));
}

// The high bits of the result are the good ones. The factors are from Wellons's hash prospector.
fn rng_noise_mix(corner: u32) -> u32 {
  let spread = corner * 0x21f0aaadu;
  return (spread ^ (spread >> 15u)) * 0x735a2d97u;
}
