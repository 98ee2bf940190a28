// Simplex noise (Perlin, 2001). Each point of a lattice has a random slope g, and adds t^3 (g . d) at the
// offset d, where t = 1 - |d|^2 / r^2 is positive. Kernels are round, so no direction is favoured.
//
// The lattices repeat with the cells, as in Gustavson and McEwan's "Tiling simplex noise and flow noise in
// two and three dimensions" (2022), so nothing is skewed and every period tiles:
// - 1D: the ends of the cells, with r = 1.
// - 2D: triangles, with r = 1. Odd rows are moved by half a cell.
// - 3D and 4D: the corners and the centres of the cells, with r^2 = 1/2 and 2/3.
// Offsets, their squares and t count units of 2^-20.
import package::noise::bases::directions::{rng_perlin_direction2, rng_perlin_direction3, rng_perlin_signed};
import package::noise::bases::sites::{rng_site_cell, rng_site_ends, rng_site_y};
import package::noise::exactSum::RngExactNoiseSum;
import package::noise::lattice::{RngOctave, rng_noise_mix, rng_noise_move};

// a * b / 2^10, rounded down, for numbers up to about 2^20.
fn rng_simplex_times(a: i32, b: i32) -> i32 {
  return (a >> 10u) * b + (((a & 1023) * b) >> 10u);
}

// a * b / 2^20 for numbers from 0 to 2^20. The masks tell a compiler that 24-bit products will do.
fn rng_simplex_product(a: i32, b: i32) -> i32 {
  let x = u32(a) & 0x1fffffu;
  let y = u32(b) & 0x1fffffu;
  return i32(((x >> 10u) * y + (((x & 1023u) * y) >> 10u)) >> 10u);
}

fn rng_simplex_square(offset: i32) -> i32 {
  return rng_simplex_product(abs(offset), abs(offset));
}

fn rng_simplex_add(a: RngExactNoiseSum, b: RngExactNoiseSum) -> RngExactNoiseSum {
  return RngExactNoiseSum(a.value + b.value, a.slope + b.slope);
}

// Each factor is 2^15 over the most that its sum can be, in units of 2^20. So no value passes 128.
fn rng_simplex_total(a: RngExactNoiseSum, b: RngExactNoiseSum, factor: i32) -> RngExactNoiseSum {
  let sum = rng_simplex_add(a, b);
  return RngExactNoiseSum((sum.value >> 8u) * factor, (sum.slope >> vec4u(8u)) * factor);
}

// `room` is t, `rise` is g . d, and `fall` is 6 / r^2. The derivative is t^3 g - fall t^2 (g . d) d.
fn rng_simplex_kernel(room: i32, rise: i32, g: vec4i, d: vec4i, fall: i32) -> RngExactNoiseSum {
  let t = max(room, 0);
  let square = rng_simplex_product(t, t);
  let cube = rng_simplex_product(square, t);
  let pull = rng_simplex_times(square, rise >> 8u) >> 10u;
  let inward = vec4i(rng_simplex_times(pull, d.x), rng_simplex_times(pull, d.y), rng_simplex_times(pull, d.z), rng_simplex_times(pull, d.w));
  return RngExactNoiseSum(rng_simplex_times(cube, rise >> 8u), g * cube - (inward >> vec4u(2u)) * fall);
}

// The slope is an odd number from -255 to 255.
fn rng_simplex_point1(corner: u32, x: i32) -> RngExactNoiseSum {
  let g = (i32(rng_noise_mix(corner)) >> 23u) | 1;
  return rng_simplex_kernel(0x100000 - rng_simplex_square(x), g * x, vec4i(g, 0, 0, 0), vec4i(x, 0, 0, 0), 6);
}

fn rng_simplex1(at: RngOctave) -> RngExactNoiseSum {
  let ends = rng_site_ends(at).x;
  let x = i32(at.x.y >> 10u);
  return rng_simplex_total(rng_simplex_point1(ends.x, x), rng_simplex_point1(ends.y, x - 0x100000), 76);
}

fn rng_simplex_point2(corner: u32, room: i32, x: i32, y: i32) -> RngExactNoiseSum {
  let g = rng_perlin_direction2(corner);
  return rng_simplex_kernel(room, g.x * x + g.y * y, vec4i(g, 0, 0), vec4i(x, y, 0, 0), 6);
}

// The two points of a row that are in reach. Rows need not alternate, so a period may be odd.
fn rng_simplex_row(at: RngOctave, step: i32, y: i32, room: i32) -> RngExactNoiseSum {
  var row = at;
  row.x = rng_noise_move(at.x, (rng_site_cell(at.y, step) & 1u) << 29u);
  let corners = rng_site_ends(row).x ^ vec2u(rng_site_y(at, step));
  let x = i32(row.x.y >> 10u);
  let left = room - rng_simplex_product(x, x);
  return rng_simplex_add(rng_simplex_point2(corners.x, left, x, y), rng_simplex_point2(corners.y, left + 2 * x - 0x100000, x - 0x100000, y));
}

fn rng_simplex2(at: RngOctave) -> RngExactNoiseSum {
  let y = i32(at.y.y >> 10u);
  let room = 0x100000 - rng_simplex_product(y, y);
  return rng_simplex_total(rng_simplex_row(at, 0, y, room), rng_simplex_row(at, 1, y - 0x100000, room + 2 * y - 0x100000), 61);
}

// The lattice of the cells' centres, as corners.
fn rng_simplex_centers(at: RngOctave) -> RngOctave {
  var moved = at;
  moved.x = rng_noise_move(at.x, 0x20000000u);
  moved.y = rng_noise_move(at.y, 0x20000000u);
  moved.z = rng_noise_move(at.z, 0x20000000u);
  moved.w = rng_noise_move(at.w, 0x20000000u);
  return moved;
}

// The word of the nearer end of an axis, and the offset from it. Then the same of the other end.
struct RngSimplexSide { word: u32, offset: i32, far_word: u32, far_offset: i32 }

fn rng_simplex_side(axis: vec3u, ends: vec2u) -> RngSimplexSide {
  let offset = i32(axis.y << 2u) >> 12u;
  let up = offset < 0;
  return RngSimplexSide(select(ends.x, ends.y, up), offset, select(ends.y, ends.x, up), offset + select(-0x100000, 0x100000, up));
}

fn rng_simplex_word(side: RngSimplexSide, far: bool) -> u32 {
  return select(side.word, side.far_word, far);
}

fn rng_simplex_offset(side: RngSimplexSide, far: bool) -> i32 {
  return select(side.offset, side.far_offset, far);
}

fn rng_simplex_point3(x: RngSimplexSide, y: RngSimplexSide, z: RngSimplexSide, far: vec3<bool>, salt: u32, room: i32) -> RngExactNoiseSum {
  let g = rng_perlin_direction3(rng_simplex_word(x, far.x) ^ rng_simplex_word(y, far.y) ^ rng_simplex_word(z, far.z) ^ salt);
  let d = vec3i(rng_simplex_offset(x, far.x), rng_simplex_offset(y, far.y), rng_simplex_offset(z, far.z));
  return rng_simplex_kernel(room, dot(g, d), vec4i(g, 0), vec4i(d, 0), 12);
}

// Two corners of a cube can be in reach: the nearest, and the next along the axis of the largest offset.
// If two axes tie for that, the second is out of reach and adds 0.
fn rng_simplex_cube(at: RngOctave, salt: u32) -> RngExactNoiseSum {
  let ends = rng_site_ends(at);
  let x = rng_simplex_side(at.x, ends.x);
  let y = rng_simplex_side(at.y, ends.y);
  let z = rng_simplex_side(at.z, ends.z);
  let sizes = abs(vec3i(x.offset, y.offset, z.offset));
  let most = max(sizes.x, max(sizes.y, sizes.z));
  let room = 0x100000 - 2 * (rng_simplex_square(x.offset) + rng_simplex_square(y.offset) + rng_simplex_square(z.offset));
  return rng_simplex_add(
    rng_simplex_point3(x, y, z, vec3<bool>(), salt, room),
    rng_simplex_point3(x, y, z, sizes == vec3i(most), salt, room + 4 * most - 0x200000));
}

fn rng_simplex3(at: RngOctave) -> RngExactNoiseSum {
  return rng_simplex_total(rng_simplex_cube(at, 0u), rng_simplex_cube(rng_simplex_centers(at), 0x68e31da4u), 151);
}

// One of 64 directions, of length 257: (196, 140, 28, 84), turned round the axes and with any signs.
fn rng_simplex_direction4(corner: u32) -> vec4i {
  let pick = rng_noise_mix(corner) >> 26u;
  let turned = select(vec4i(196, 140, 28, 84), vec4i(140, 28, 84, 196), (pick & 16u) != 0u);
  let g = select(turned, turned.zwxy, pick >= 32u);
  return vec4i(rng_perlin_signed(g.x, pick & 1u), rng_perlin_signed(g.y, pick & 2u), rng_perlin_signed(g.z, pick & 4u), rng_perlin_signed(g.w, pick & 8u));
}

// Four corners can be in reach: the square along the axes of the two largest offsets.
fn rng_simplex_tesseract(at: RngOctave, salt: u32) -> RngExactNoiseSum {
  let ends = rng_site_ends(at);
  let x = rng_simplex_side(at.x, ends.x);
  let y = rng_simplex_side(at.y, ends.y);
  let z = rng_simplex_side(at.z, ends.z);
  let w = rng_simplex_side(at.w, ends.w);
  // The low bits settle ties.
  let ranks = abs(vec4i(x.offset, y.offset, z.offset, w.offset)) * 4 + vec4i(0, 1, 2, 3);
  let highs = max(ranks.xy, ranks.zw);
  let lows = min(ranks.xy, ranks.zw);
  let first = max(highs.x, highs.y);
  let second = max(min(highs.x, highs.y), max(lows.x, lows.y));
  let squares = rng_simplex_square(x.offset) + rng_simplex_square(y.offset) + rng_simplex_square(z.offset) + rng_simplex_square(w.offset);
  let room = 0x100000 - ((3 * squares) >> 1u);
  var sum = RngExactNoiseSum();
  for (var corner = 0; corner < 4; corner++) {
    let flips = vec2i(corner & 1, corner >> 1u);
    let flipped = select(vec2i(-1), vec2i(first, second), flips == vec2i(1));
    let far = (ranks == flipped.xxxx) | (ranks == flipped.yyyy);
    let g = rng_simplex_direction4(rng_simplex_word(x, far.x) ^ rng_simplex_word(y, far.y) ^ rng_simplex_word(z, far.z) ^ rng_simplex_word(w, far.w) ^ salt);
    let d = vec4i(rng_simplex_offset(x, far.x), rng_simplex_offset(y, far.y), rng_simplex_offset(z, far.z), rng_simplex_offset(w, far.w));
    let lost = 3 * dot(flips, vec2i(0x80000) - (vec2i(first, second) >> vec2u(2u)));
    sum = rng_simplex_add(sum, rng_simplex_kernel(room - lost, dot(g, d), g, d, 9));
  }
  return sum;
}

fn rng_simplex4(at: RngOctave) -> RngExactNoiseSum {
  return rng_simplex_total(rng_simplex_tesseract(at, 0u), rng_simplex_tesseract(rng_simplex_centers(at), 0x68e31da4u), 130);
}
