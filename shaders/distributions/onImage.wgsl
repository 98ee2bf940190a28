// Points on an image, by brightness.
// The table holds an alias entry for each pixel, then each pixel's probability, then width and height.
// A stratified table has a CDF for each row in place of the alias entries, and that of the rows before the width.
import package::generator::{Rng, rng_u32x2};
import package::math::alias::{rng_alias_mask, rng_alias_pick};
import package::math::cdf::{RNG_CDF_END, rng_cdf_narrow, rng_cdf_within, rng_is_cdf};
import package::math::trig::{rng_cos_sin, rng_sin_pi};
import package::math::wide::{rng_mul_high, rng_scale};
import package::distributions::uniform::rng_unit;

var<storage, read> rng_image_table: array<u32>;

// More than rounding can move u or v, from drawing a direction to looking it up.
const RNG_IMAGE_SLACK = 0x1p-20f;

fn rng_image_size() -> vec2u {
  let end = arrayLength(&rng_image_table);
  return vec2u(rng_image_table[end - 2u], rng_image_table[end - 1u]);
}

// A spot is a pixel's column and row, and then two words for the place within it.
fn rng_image_alias_spot(words: vec4u, size: vec2u) -> vec4u {
  let count = size.x * size.y;
  let scaled = rng_scale(words.xy, count);
  let entry = vec2u(rng_image_table[2u * scaled.x], rng_image_table[2u * scaled.x + 1u]);
  let index = rng_alias_pick(scaled, entry, rng_alias_mask(count));
  let row = index / size.x;
  return vec4u(index - row * size.x, row, words.zw);
}

// The item that a word picks from the CDF at `at`, and the word for the place within it.
fn rng_image_search(word: u32, at: u32, count: u32) -> vec2u {
  let bucket = rng_mul_high(word, count);
  let before = rng_image_table[at + 2u * (max(bucket, 1u) - 1u)];
  var range = vec2u(select(before, 1u, bucket == 0u), rng_image_table[at + 2u * bucket]);
  while (range.x < range.y) {
    range = rng_cdf_narrow(range, rng_image_table[at + ((range.x + range.y) | 1u)], word);
  }
  let next = at + 2u * range.x + 1u;
  let end = select(rng_image_table[next], RNG_CDF_END, range.x == count);
  return vec2u(range.x - 1u, rng_cdf_within(word, vec2u(rng_image_table[next - 2u], end)));
}

fn rng_image_stratified_spot(words: vec2u, size: vec2u) -> vec4u {
  let row = rng_image_search(words.y, 3u * size.x * size.y, size.y);
  let column = rng_image_search(words.x, 2u * size.x * row.x, size.x);
  return vec4u(column.x, row.x, column.y, row.y);
}

fn rng_image_is_cdf() -> bool {
  return rng_is_cdf(vec2u(rng_image_table[0], rng_image_table[1]));
}

fn rng_image_spot(words: vec4u) -> vec4u {
  if (rng_image_is_cdf()) {
    return rng_image_stratified_spot(words.xy, rng_image_size());
  }
  return rng_image_alias_spot(words, rng_image_size());
}

fn rng_image_pixel_at(uv: vec2f, size: vec2u) -> vec2u {
  return min(vec2u(saturate(uv) * vec2f(size)), size - 1u);
}

// A place in cell `index` of `cells`, in units of 2^-24. It keeps a unit or two from the edges, so
// that no rounding of u * cells can lead to the next cell, which may be black.
fn rng_image_place(word: u32, index: u32, cells: u32) -> u32 {
  let width = 0x1000000u / cells;
  let start = index * width + index * (0x1000000u - width * cells) / cells;
  return start + 1u + rng_mul_high(word, width - 2u);
}

// The density over the unit square.
fn rng_image_flat_density(pixel: vec2u, size: vec2u) -> f32 {
  let count = size.x * size.y;
  return bitcast<f32>(rng_image_table[2u * count + pixel.y * size.x + pixel.x]) * f32(count);
}

// The density per steradian, from that over the unit square.
// A pixel covers 2 pi / width * 2 sin(polar angle) sin(pi / 2 height).
fn rng_image_sphere_density(density: f32, pixel: vec2u, size: vec2u) -> f32 {
  let half_row = 0.5 / f32(size.y);
  let from_pole = f32(2u * min(pixel.y, size.y - 1u - pixel.y) + 1u) * half_row;
  let band = 12.5663706 * rng_sin_pi(from_pole) * rng_sin_pi(half_row);
  return density / (band * f32(size.y));
}

// (u, v, density) at a spot.
fn rng_image_point(spot: vec4u, size: vec2u) -> vec3f {
  let pixel = spot.xy;
  let u = rng_image_place(spot.z, pixel.x, size.x);
  let v = rng_image_place(spot.w, pixel.y, size.y);
  return vec3f(vec2f(vec2u(u, v)) * 0x1p-24f, rng_image_flat_density(pixel, size));
}

// sin^2 and cos^2 of half the polar angle at the top of a row. Both are linear in y, and between
// them they keep their precision at either pole.
fn rng_image_latitude(row: u32, rows: u32) -> vec2f {
  let t = vec2f(vec2u(row, rows - row)) * (0.5 / f32(rows));
  let sines = vec2f(rng_sin_pi(t.x), rng_sin_pi(t.y));
  return sines * sines;
}

// (x, y, z, density), uniform in solid angle within the pixel.
fn rng_image_direction(spot: vec4u, size: vec2u) -> vec4f {
  let pixel = spot.xy;
  let around = rng_cos_sin(rng_image_place(spot.z, pixel.x, size.x) << 8u);
  let top = rng_image_latitude(pixel.y, size.y);
  let bottom = rng_image_latitude(pixel.y + 1u, size.y);
  let squares = top * rng_unit(~spot.w) + bottom * rng_unit(spot.w) + (top + bottom) * 0x1p-25f;
  let level = -2.0 * sqrt(squares.x * squares.y) * around;
  let density = rng_image_sphere_density(rng_image_flat_density(pixel, size), pixel, size);
  return vec4f(level.x, squares.y - squares.x, level.y, density);
}

fn rng_on_image_from(words: vec4u, size: vec2u) -> vec3f {
  return rng_image_point(rng_image_alias_spot(words, size), size);
}

fn rng_on_image_direction_from(words: vec4u, size: vec2u) -> vec4f {
  return rng_image_direction(rng_image_alias_spot(words, size), size);
}

// rng_on_image of any words, such as Sobol's. A stratified table reads only x, for u, and y, for v.
fn rng_on_image_from_words(words: vec4u) -> vec3f {
  return rng_image_point(rng_image_spot(words), rng_image_size());
}

// The same for rng_on_image_direction.
fn rng_on_image_direction_from_words(words: vec4u) -> vec4f {
  return rng_image_direction(rng_image_spot(words), rng_image_size());
}

// (u, v, density over the unit square). v is 0 at the first row. It takes four words, or two if stratified.
fn rng_on_image(rng: ptr<function, Rng>) -> vec3f {
  var words = rng_u32x2(rng).xyxy;
  if (!rng_image_is_cdf()) {
    words = vec4u(words.xy, rng_u32x2(rng));
  }
  return rng_on_image_from_words(words);
}

fn rng_on_image_density(uv: vec2f) -> f32 {
  let size = rng_image_size();
  let inside = all(uv == saturate(uv));
  return select(0.0, rng_image_flat_density(rng_image_pixel_at(uv, size), size), inside);
}

// (unit direction, density per steradian), for an equirectangular image.
fn rng_on_image_direction(rng: ptr<function, Rng>) -> vec4f {
  var words = rng_u32x2(rng).xyxy;
  if (!rng_image_is_cdf()) {
    words = vec4u(words.xy, rng_u32x2(rng));
  }
  return rng_on_image_direction_from_words(words);
}

// atan2 in turns, to 1e-7. WGSL allows its own atan an error of 4096 ULP.
fn rng_image_turns(y: f32, x: f32) -> f32 {
  let small = min(abs(x), abs(y));
  let large = max(max(abs(x), abs(y)), 1e-30);
  // The Taylor series, about an eighth of a turn if that is nearer than 0.
  let far = small > 0.414213562 * large;
  let t = select(small, small - large, far) / select(large, small + large, far);
  let s = t * t;
  var p = 1.0f / 13.0;
  p = p * s - 1.0 / 11.0;
  p = p * s + 1.0 / 9.0;
  p = p * s - 1.0 / 7.0;
  p = p * s + 1.0 / 5.0;
  p = p * s - 1.0 / 3.0;
  let eighth = (t + t * s * p) * 0.159154943 + select(0.0, 0.125, far);
  let quarter = select(eighth, 0.25 - eighth, abs(y) > abs(x));
  let half = select(quarter, 0.5 - quarter, x < 0.0);
  return select(half, -half, y < 0.0);
}

// Where a direction meets an equirectangular image: +y is the first row, and +x the middle column.
fn rng_on_image_uv(direction: vec3f) -> vec2f {
  let u = rng_image_turns(direction.z, direction.x) + 0.5;
  return vec2f(u, 2.0 * rng_image_turns(length(direction.xz), direction.y));
}

// Never 0 for a direction that was drawn, though rounding may have put it just inside a black pixel.
fn rng_on_image_direction_density(direction: vec3f) -> f32 {
  let size = rng_image_size();
  let uv = rng_on_image_uv(direction);
  let cells = uv * vec2f(size);
  let at_edge = any(abs(cells - floor(cells + 0.5)) <= RNG_IMAGE_SLACK * vec2f(size));
  var at = uv;
  var pixel: vec2u;
  var density: f32;
  // The point itself, and if need be the four corners of a tiny square about it.
  for (var corner = 0u; corner < 5u; corner++) {
    pixel = rng_image_pixel_at(at, size);
    density = rng_image_flat_density(pixel, size);
    if ((density > 0.0) | !at_edge) {
      break;
    }
    at = uv + select(vec2f(-RNG_IMAGE_SLACK), vec2f(RNG_IMAGE_SLACK), vec2((corner & 1u) == 1u, corner > 1u));
    at.x = fract(at.x);
  }
  return rng_image_sphere_density(density, pixel, size);
}
