// Points along a polyline, by length. A larger word gives a point further along.
import package::generator::{Rng, rng_u32};

// Each corner: x, y and z, and the first word of the segment that it starts. The last one's is 0.
var<storage, read> rng_path_table: array<vec4u>;

// On a path in 2D, z is 0.
struct RngPathPoint {
  position: vec3f,
  // The unit direction of its segment.
  tangent: vec3f,
}

fn rng_path_point(word: u32, segments: u32) -> RngPathPoint {
  var low = 0u;
  var high = segments;
  while high - low > 1u {
    let middle = (low + high) >> 1;
    let reached = word >= rng_path_table[middle].w;
    low = select(low, middle, reached);
    high = select(middle, high, reached);
  }
  let start = rng_path_table[low];
  let end = rng_path_table[low + 1u];
  // A lone segment has 2^32 words, which is one more than a u32 holds.
  let along = (f32(word - start.w) + 0.5) / (f32(end.w - start.w - 1u) + 1.0);
  let first = bitcast<vec3f>(start.xyz);
  let side = bitcast<vec3f>(end.xyz) - first;
  // Scaled so that its square can neither overflow nor vanish.
  let scaled = side / max(max(abs(side.x), abs(side.y)), max(abs(side.z), 1e-37));
  return RngPathPoint(first + along * side, scaled * inverseSqrt(max(dot(scaled, scaled), 1e-30)));
}

fn rng_on_path_from(word: u32) -> RngPathPoint {
  return rng_path_point(word, arrayLength(&rng_path_table) - 1u);
}

fn rng_on_path(rng: ptr<function, Rng>) -> RngPathPoint {
  return rng_on_path_from(rng_u32(rng));
}
