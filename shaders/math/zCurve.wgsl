// The order of a tile's pixels, after Ahmed and Wonka, "Screen-space blue-noise diffusion of Monte
// Carlo sampling error via hierarchical ordering of pixels" (2020).
import package::math::owen::rng_owen_shuffle;

// The place of a pixel, under 256 each way, on a Z curve. A hash of the digits above each base-4 digit
// says whether that square is walked by rows or by columns, so that errors cancel alike both ways.
fn rng_z_curve(pixel: vec2u, key: vec4u) -> u32 {
  var spread = pixel.x | (pixel.y << 16u);
  spread = (spread | (spread << 4u)) & 0x0f0f0f0fu;
  spread = (spread | (spread << 2u)) & 0x33333333u;
  spread = (spread | (spread << 1u)) & 0x55555555u;
  let place = (spread | (spread >> 15u)) & 0xffffu;
  let by_columns = (rng_owen_shuffle(key, place) ^ place) >> 1u;
  return place ^ (3u * (by_columns & (place ^ (place >> 1u)) & 0x5555u));
}
