// The lattice of gradient noise: where a position lies in it, and the gradient at each of its points.
// Float steps here have results that an f32 holds exactly, so all devices agree.
//
// A "fixed" vec2u is a signed number in units of 2^-32, as (fraction, whole part).
// An "axis" vec3u is one coordinate in one octave: (cell, fraction in units of 2^-30, period in cells).
import package::engines::threefry12::rng_threefry12;
import package::math::wide::{rng_add64, rng_mul_high};

// Each octave is moved by this much of a cell, or all would be 0 together at whole positions.
const RNG_NOISE_SHIFT = vec3u(0x1a827999u, 0x2ed9eba1u, 0x0f1bbcdcu);

fn rng_noise_key(seed: vec2u) -> vec4u {
  return rng_threefry12(seed, vec4u(0u, 0x40000001u, 0u, 0u));
}

// The key of a later octave. The three fields behind a 3D curl are 16 layers apart.
fn rng_noise_layer(key: vec4u, layer: u32) -> vec4u {
  return key + layer * vec4u(0x9e3779b9u, 0xbb67ae85u, 0x3c6ef373u, 0xa54ff53bu);
}

fn rng_noise_octaves(octaves: u32) -> u32 {
  return min(max(octaves, 1u), 16u);
}

// Cut to a multiple of 2^-31, as by rng_noise_fixed, so that every form of the noise has one scale.
fn rng_noise_frequency(frequency: f32) -> f32 {
  return trunc(frequency * 0x1p31f) * 0x1p-31f;
}

// cell + fraction, with the fraction cut to a multiple of 2^-31.
fn rng_noise_fixed(cell: i32, fraction: f32) -> vec2u {
  let whole = i32(fraction);
  let rest = i32((fraction - f32(whole)) * 0x1p31f);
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

// The first octave's axis for a fixed position.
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

// For a cell below twice the period. A period of 0 changes nothing.
fn rng_noise_wrap(cell: u32, period: u32) -> u32 {
  return min(cell, cell - period);
}

// Moves an axis and carries into its cell. Twice the result is the next octave's axis.
fn rng_noise_shift(axis: vec3u, shift: u32) -> vec3u {
  let sum = axis.y + shift;
  return vec3u(rng_noise_wrap(axis.x + (sum >> 30u), axis.z), sum & 0x3fffffffu, axis.z);
}

// Hashes of the cell's two ends. Half of the key goes in after the first mixing step, so that no key
// gives a shifted copy of another's field. Each axis has its own factors, so that none mirrors another.
fn rng_noise_ends(axis: vec3u, key: vec2u, factors: vec2u) -> vec2u {
  let spread = vec2u(axis.x, rng_noise_wrap(axis.x + 1u, axis.z)) * factors.x + key.x;
  return (spread ^ (spread >> vec2u(16u)) ^ key.yy) * factors.y;
}

// The hashes of x and y for the four corners of a square, with x changing first.
fn rng_noise_square(key: vec4u, x: vec3u, y: vec3u) -> vec4u {
  return rng_noise_ends(x, key.xy, vec2u(0x9e3779b1u, 0x85ebca6bu)).xyxy
    ^ rng_noise_ends(y, key.zw, vec2u(0xcc9e2d51u, 0xc2b2ae35u)).xxyy;
}

fn rng_noise_depth(key: vec4u, z: vec3u) -> vec2u {
  return rng_noise_ends(z, key.yz, vec2u(0x27d4eb2fu, 0x165667b1u));
}

// The high bits of the result are the good ones. The factors are from Wellons's hash prospector.
fn rng_noise_mix(corner: u32) -> u32 {
  let spread = corner * 0x21f0aaadu;
  return (spread ^ (spread >> 15u)) * 0x735a2d97u;
}

fn rng_noise_signed(size: i32, bit: u32) -> i32 {
  return select(size, -size, bit != 0u);
}

// One of 32 directions, of length 308 to 312. A parabola stands in for each quarter of the circle.
fn rng_noise_direction2(corner: u32) -> vec2i {
  let pick = rng_noise_mix(corner) >> 26u;
  let turn = i32(pick & 14u) - 7;
  let middle = 219 - turn * turn;
  return vec2i(rng_noise_signed(middle + 20 * turn, pick & 16u), rng_noise_signed(middle - 20 * turn, pick & 32u));
}

// One of 48 directions, of length 256: (222, 108, 68) in any order and with any signs. These are
// McLaren's snub cube (1963) and its mirror image, which have a sphere's moments up to the seventh.
fn rng_noise_direction3(corner: u32) -> vec3i {
  let pick = (rng_noise_mix(corner) >> 8u) * 3u;
  let lesser = select(108, 68, (pick & 0x800000u) != 0u);
  let x = select(lesser, 222, pick < 0x1000000u);
  let z = select(176 - lesser, 222, pick >= 0x2000000u);
  return vec3i(
    rng_noise_signed(x, pick & 0x100000u),
    rng_noise_signed(398 - x - z, pick & 0x200000u),
    rng_noise_signed(z, pick & 0x400000u),
  );
}
