// The steps of formulas, with their derivatives. Their twins are in src/noise/formulas. A `vec4u` of
// constants holds the bits of f32s.
import package::math::rounded::{rng_rounded_add, rng_rounded_mad, rng_rounded_mad4, rng_rounded_mul};
import package::math::wide::rng_add64;
import package::noise::field::{RngFieldSample, RngPlace};
import package::noise::lattice::rng_noise_fixed;

// sum + weight * term.
fn rng_formula_add(sum: RngFieldSample, weight: f32, term: RngFieldSample) -> RngFieldSample {
  return RngFieldSample(rng_rounded_mad(weight, term.value, sum.value), rng_rounded_mad4(weight, term.slope, sum.slope));
}

// A side whose share is 0 may be left unread.
fn rng_formula_mix(low: RngFieldSample, high: RngFieldSample, by: RngFieldSample) -> RngFieldSample {
  let mask = clamp(by.value, -1.0, 1.0);
  let start = rng_formula_add(RngFieldSample(), rng_rounded_mad(-0.5, mask, 0.5), low);
  let blend = rng_formula_add(start, rng_rounded_mad(0.5, mask, 0.5), high);
  let rate = select(0.0, rng_rounded_mul(0.5, rng_rounded_add(high.value, -low.value)), abs(mask) < 1.0);
  return RngFieldSample(blend.value, rng_rounded_mad4(rate, by.slope, blend.slope));
}

// A piece of a curve is (first x, first y, slope, last y). Of two, this gives the later if it has begun at x.
fn rng_formula_piece(earlier: vec4u, later: vec4u, x: f32) -> vec4u {
  return select(earlier, later, x >= bitcast<f32>(later.x));
}

// The clamp keeps rounding from passing the piece's end.
fn rng_formula_map(given: RngFieldSample, bits: vec4u) -> RngFieldSample {
  let piece = bitcast<vec4f>(bits);
  let y = rng_rounded_mad(piece.z, rng_rounded_add(given.value, -piece.x), piece.y);
  return RngFieldSample(clamp(y, min(piece.y, piece.w), max(piece.y, piece.w)), rng_rounded_mad4(piece.z, given.slope, vec4f()));
}

// A place that is being moved one axis at a time, and the gradient of the copy that moved each.
struct RngWarp {
  place: RngPlace,
  x: vec4f,
  y: vec4f,
  z: vec4f,
  w: vec4f,
}

fn rng_warp_start(place: RngPlace) -> RngWarp {
  return RngWarp(place, vec4f(), vec4f(), vec4f(), vec4f());
}

fn rng_warp_part(vector: vec4f, axis: u32) -> f32 {
  return select(select(vector.x, vector.y, axis == 1u), select(vector.z, vector.w, axis == 3u), axis > 1u);
}

fn rng_warp_move(warp: RngWarp, by: RngFieldSample, amplitudes: vec4u, axis: u32) -> RngWarp {
  let offset = rng_rounded_mul(rng_warp_part(bitcast<vec4f>(amplitudes), axis), by.value);
  let shift = rng_noise_fixed(0, clamp(offset, -0x1p30f, 0x1p30f));
  let place = RngPlace(
    rng_add64(warp.place.x, select(vec2u(), shift, axis == 0u)), rng_add64(warp.place.y, select(vec2u(), shift, axis == 1u)),
    rng_add64(warp.place.z, select(vec2u(), shift, axis == 2u)), rng_add64(warp.place.w, select(vec2u(), shift, axis == 3u)));
  return RngWarp(
    place, select(warp.x, by.slope, axis == 0u), select(warp.y, by.slope, axis == 1u),
    select(warp.z, by.slope, axis == 2u), select(warp.w, by.slope, axis == 3u));
}

// The chain rule: the gradient at the moved place, plus its part along each axis times the gradient of that move.
fn rng_warp_sample(warp: RngWarp, moved: RngFieldSample, amplitudes: vec4u, size: u32) -> RngFieldSample {
  var slope = moved.slope;
  var axis = 0u;
  loop {
    let rate = rng_rounded_mul(rng_warp_part(bitcast<vec4f>(amplitudes), axis), rng_warp_part(moved.slope, axis));
    let along = select(select(warp.x, warp.y, axis == 1u), select(warp.z, warp.w, axis == 3u), axis > 1u);
    slope = rng_rounded_mad4(rate, along, slope);
    axis += 1u;
    continuing { break if axis == size; }
  }
  return RngFieldSample(moved.value, slope);
}
