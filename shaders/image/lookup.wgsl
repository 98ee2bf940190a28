import package::distributions::onImage::{rng_image_flat_density, rng_image_size, rng_on_image_direction_density};
import package::math::wide::rng_mul_high;

// For a mixture: the density at the bits of a (u, v) that any image gave. That is a multiple of
// 2^-24 below 1, so its pixel is found without rounding.
fn rng_image_point_lookup(words: vec2u) -> f32 {
  let size = rng_image_size();
  let place = vec2u(bitcast<vec2f>(words) * 0x1p24f) << vec2u(8u);
  return rng_image_flat_density(vec2u(rng_mul_high(place.x, size.x), rng_mul_high(place.y, size.y)), size);
}

// The same at the bits of a direction.
fn rng_image_direction_lookup(words: vec3u) -> f32 {
  return rng_on_image_direction_density(bitcast<vec3f>(words));
}
