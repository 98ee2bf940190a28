// The density of an image. Twin of src/scatter/imageDensity.ts, which describes the table.
import package::math::wide::rng_mul_high;

@group(0) @binding(4) var<storage, read> rng_scatter_image: array<u32>;

// The two pixels around a coordinate, and the second one's weight in 256. `head` starts the axis's words.
fn rng_scatter_pixels(at: i32, head: u32) -> vec3u {
  let start = bitcast<i32>(rng_scatter_image[head]);
  let span = rng_scatter_image[head + 1u];
  let last = rng_scatter_image[head + 4u] - 1u;
  let along = min(u32(max(at, start) - start), span) << (rng_scatter_image[head + 2u] & 31u);
  let place = max(rng_mul_high(along, rng_scatter_image[head + 3u]), 128u) - 128u;
  return vec3u(min(vec2u(place >> 8u) + vec2u(0u, 1u), vec2u(last)), place & 255u);
}

fn rng_scatter_row(row: u32, x: vec3u) -> u32 {
  let first = 10u + row * rng_scatter_image[4];
  return rng_scatter_image[first + x.x] * (256u - x.z) + rng_scatter_image[first + x.y] * x.z;
}

fn rng_scatter_density(at: vec2i) -> u32 {
  let x = rng_scatter_pixels(at.x, 0u);
  let y = rng_scatter_pixels(at.y, 5u);
  return (rng_scatter_row(y.x, x) * (256u - y.z) + rng_scatter_row(y.y, x) * y.z) >> 16u;
}
