// Sobol points with no table, padded as in Burley, "Practical Hash-based Owen Scrambling" (2020):
// each call gives up to four dimensions from a set of its own, shuffled and scrambled apart from
// the rest. The dimensions are Joe and Kuo's first four. scripts/sobol-data.js makes the masks.
import package::distributions::uniform::rng_unit;
import package::engines::threefry12::rng_threefry12;
import package::math::leap::rng_leap;
import package::math::owen::{RngSobolPoint, rng_owen_point, rng_owen_set_keys, rng_owen_shuffle, rng_owen_words};
import package::math::zCurve::rng_z_curve;

struct RngSobol {
  key: vec4u,
  index: u32,
  next_set: u32,
  // If `temporal` is not 0, `index` is a frame, and the pixel at `place` leaps from that frame's point.
  temporal: u32,
  place: u32,
}

// Point `index` of the sequence that seed and stream pick, each as (low, high). Give each pixel a
// stream. No generator's counter has this second word, so the key is none of the stream's words.
fn rng_sobol_init(seed: vec2u, stream: vec2u, index: u32) -> RngSobol {
  return RngSobol(rng_threefry12(seed, vec4u(0u, 0xffffffffu, stream)), index, 0u, 0u, 0u);
}

// Takes the next set.
fn rng_sobol_next_point(sobol: ptr<function, RngSobol>) -> RngSobolPoint {
  var point = rng_owen_point((*sobol).key, (*sobol).next_set, (*sobol).index);
  if ((*sobol).temporal != 0u) {
    let keys = rng_owen_set_keys((*sobol).key, (*sobol).next_set);
    point.index ^= rng_leap(rng_owen_shuffle(keys, (*sobol).place));
  }
  (*sobol).next_set++;
  return point;
}

// Read the index as a polynomial over GF(2). A dimension's bits, reversed, are then its digits in
// the base of that dimension's primitive polynomial p. As p(x)^2 = p(x^2), halving finds them.

// In base x + 1.
fn rng_sobol_second(index: u32) -> u32 {
  var x = index;
  x ^= (x & 0xffff0000u) >> 16u;
  x ^= (x & 0xff00ff00u) >> 8u;
  x ^= (x & 0xf0f0f0f0u) >> 4u;
  x ^= (x & 0xccccccccu) >> 2u;
  return x ^ ((x & 0xaaaaaaaau) >> 1u);
}

// One step of two long divisions: by x^2 + x + 1 and by x^3 + x + 1, where x is `step` bits.
fn rng_sobol_divide(x: vec2u, mask: vec2u, step: u32) -> vec2u {
  let quotient = x & mask;
  let near = (step * vec2u(1u, 2u)) & vec2u(31u);
  let far = (step * vec2u(2u, 3u)) & vec2u(31u);
  return x ^ (quotient >> near) ^ (quotient >> far);
}

fn rng_sobol_third_and_fourth(index: u32) -> vec2u {
  var x = vec2u(index);
  x = rng_sobol_divide(x, vec2u(0xff000000u, 0x00000000u), 8u);
  x = rng_sobol_divide(x, vec2u(0x00ff0000u, 0xff000000u), 8u);
  x = rng_sobol_divide(x, vec2u(0xf000f000u, 0x00f00000u), 4u);
  x = rng_sobol_divide(x, vec2u(0x0f000f00u, 0x000ff000u), 4u);
  x = rng_sobol_divide(x, vec2u(0xc0c0c0c0u, 0x00c00c00u), 2u);
  x = rng_sobol_divide(x, vec2u(0x30303030u, 0xc03c03c0u), 2u);
  x = rng_sobol_divide(x, vec2u(0x88888888u, 0x20820820u), 1u);
  x = rng_sobol_divide(x, vec2u(0x44444444u, 0x18618618u), 1u);
  // Within a digit come the initial direction numbers: (1, 3) and (1, 3, 1).
  return x ^ ((x & vec2u(0xaaaaaaaau, 0x92492492u)) >> vec2u(1u));
}

// The next set's first four dimensions, as words for any rng_x_from.
fn rng_sobol_u32x4(sobol: ptr<function, RngSobol>) -> vec4u {
  let point = rng_sobol_next_point(sobol);
  let index = point.index;
  let reversed = vec4u(index, rng_sobol_second(index), rng_sobol_third_and_fourth(index));
  return rng_owen_words(point, 0u, reversed);
}

// The narrower forms take a whole set too. Compilers drop the work for the lanes left out.
fn rng_sobol_u32x3(sobol: ptr<function, RngSobol>) -> vec3u {
  return rng_sobol_u32x4(sobol).xyz;
}

fn rng_sobol_u32x2(sobol: ptr<function, RngSobol>) -> vec2u {
  return rng_sobol_u32x4(sobol).xy;
}

fn rng_sobol_u32(sobol: ptr<function, RngSobol>) -> u32 {
  return rng_sobol_u32x4(sobol).x;
}

// The same as floats in [0, 1).
fn rng_sobol_unit(sobol: ptr<function, RngSobol>) -> f32 {
  return rng_unit(rng_sobol_u32(sobol));
}

fn rng_sobol_unit2(sobol: ptr<function, RngSobol>) -> vec2f {
  return rng_sobol_unit4(sobol).xy;
}

fn rng_sobol_unit4(sobol: ptr<function, RngSobol>) -> vec4f {
  let words = rng_sobol_u32x4(sobol);
  return vec4f(rng_unit(words.x), rng_unit(words.y), rng_unit(words.z), rng_unit(words.w));
}

// Sample `index` of a pixel, such that neighbours' errors cancel and what is left is blue noise.
// Samples come in independent batches of 2^log2_samples, from 2^0 to 2^32. A pixel's batch is
// stratified. The error of a whole batch is blue, and that of a part of one is not: so to average
// over frames, use rng_sobol_temporal_init. Any pixel will do, as each tile of 256 by 256 has its own
// sequence. Above 2^16 samples tiles shrink, to leave the samples their bits: to 16 by 16 at 2^24.
fn rng_sobol_blue_init(seed: vec2u, pixel: vec2u, index: u32, log2_samples: u32) -> RngSobol {
  let batch = select(index >> (log2_samples & 31u), 0u, log2_samples > 31u);
  let key = rng_threefry12(seed, vec4u(batch, 0x40000003u, 0u, 0u));
  let tile_bits = vec2u((32u - clamp(log2_samples, 16u, 32u)) >> 1u);
  let tile = pixel >> (tile_bits & vec2u(31u));
  let place = rng_z_curve(pixel - (tile << (tile_bits & vec2u(31u))), key);
  // The place replaces the batch in the index. Each set's shuffle then scrambles the curve anew.
  return rng_sobol_init(key.xy, tile, index ^ ((batch ^ place) << (log2_samples & 31u)));
}

// For one sample a frame, averaged over frames. Each frame is blue noise, each pixel's frames are a
// Sobol sequence, and the error of their average is blue too. That holds in every call, for any pixel,
// and for a moving average. Keep the seed fixed and count frames up by one. An average of 2^m frames is
// best from a multiple of 2^m, such as 0. For n samples a frame, pass n * frame + i.
fn rng_sobol_temporal_init(seed: vec2u, pixel: vec2u, frame: u32) -> RngSobol {
  let key = rng_threefry12(seed, vec4u(0u, 0x40000004u, 0u, 0u));
  // Tiles share a scrambling, or some would be noisier than others and their edges would show.
  var sobol = rng_sobol_init(key.xy, pixel >> vec2u(16u), frame);
  let tile = (pixel >> vec2u(8u)) & vec2u(0xffu);
  sobol.temporal = 1u;
  sobol.place = rng_z_curve(pixel & vec2u(0xffu), key) | (tile.x << 16u) | (tile.y << 24u);
  return sobol;
}
