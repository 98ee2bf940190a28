// Exact lengths, and distances to the border between two points, for cellular noise. Lengths and offsets
// count units of 2^-17. A "measure" vec4i is a gradient in those units, and then a distance.
// A metric is 0 for Euclidean, 1 for Manhattan and 2 for Chebyshev.

// The length of v, rounded down, if it is below 2^20. Floats come within 1 of it on any device, and the
// remainder, which is small though its terms wrap, says which way they erred.
fn rng_metric_root(v: vec3i) -> i32 {
  let guess = i32(sqrt(max(dot(vec3f(v), vec3f(v)), 1.0)));
  let rest = dot(v, v) - guess * guess;
  return guess - i32(rest < 0) + i32(rest > 2 * guess);
}

// a * 2^shift / b, rounded down, in the same way.
fn rng_metric_ratio(a: u32, shift: u32, b: i32) -> i32 {
  let guess = i32(f32(a) * f32(1u << (shift & 31u)) / f32(b));
  let rest = i32(a << (shift & 31u)) - guess * b;
  return guess - i32(rest < 0) + i32(rest >= b);
}

fn rng_metric_most(v: vec3i) -> i32 {
  return max(v.x, max(v.y, v.z));
}

// The direction of v, and `size` over its length. v is first scaled to 19 bits, so a short one loses nothing.
fn rng_metric_divide(v: vec3i, size: u32) -> vec4i {
  let shift = (145u - (bitcast<u32>(f32(max(rng_metric_most(abs(v)), 1))) >> 23u)) & 31u;
  let scaled = abs(v) * i32(1u << (shift & 31u));
  let root = max(rng_metric_root(scaled), 1);
  let parts = vec3u(scaled);
  let unit = vec3i(rng_metric_ratio(parts.x, 17u, root), rng_metric_ratio(parts.y, 17u, root), rng_metric_ratio(parts.z, 17u, root));
  return vec4i(sign(v) * unit, rng_metric_ratio(size, shift, root));
}

// Picks the first axis on which v is largest.
fn rng_metric_longest(v: vec3i) -> vec3i {
  let most = rng_metric_most(abs(v));
  let x = abs(v.x) == most;
  let y = !x & (abs(v.y) == most);
  return sign(v) * vec3i(vec3<bool>(x, y, !(x | y)));
}

fn rng_metric_length(metric: u32, v: vec3i) -> vec4i {
  if (metric == 0u) { return vec4i(rng_metric_divide(v, 0u).xyz, rng_metric_root(v)); }
  if (metric == 1u) { return vec4i(sign(v) * 0x20000, abs(v.x) + abs(v.y) + abs(v.z)); }
  return vec4i(rng_metric_longest(v) * 0x20000, rng_metric_most(abs(v)));
}

// In each border function, `near` and `far` are the offsets from the nearest point and from another.
// The points are a multiple of 128 units apart.
fn rng_metric_euclidean_border(near: vec3i, far: vec3i) -> vec4i {
  let apart = (far - near) >> vec3u(7u);
  return rng_metric_divide(apart, u32(dot(apart, (far + near) >> vec3u(1u))));
}

// A move gains on the other point only while it is between the two on its axis. So the way is half
// the gap, and the moves to get between them on the cheapest set of axes that has room for that.
fn rng_metric_manhattan_border(near: vec3i, far: vec3i) -> vec4i {
  let toward = sign(near - far);
  let apart = abs(near - far);
  let along = near * toward;
  let room = apart - clamp(along, vec3i(), apart);
  let gap = dot(room - (apart >> vec3u(1u)), vec3i(1));
  var best = vec4i(0, 0, 0, select(0x7fffffff, 0, gap == 0));
  for (var axes = 1; axes < 8; axes++) {
    let used = vec3i(axes & 1, (axes >> 1u) & 1, axes >> 2u);
    let way = gap + dot(used, max(-along, vec3i()));
    let counts = select(vec3i(along < apart), used, along < vec3i());
    best = select(best, vec4i(counts * toward * -0x20000, way), (dot(used, room) >= gap) & (way < best.w));
  }
  return best;
}

// The way to where the offset from the nearest point along `axis` is as large as each from the other.
fn rng_metric_chebyshev_side(near: vec3i, far: vec3i, axis: vec3i) -> vec4i {
  let apart = dot(near - far, axis);
  let toward = axis * select(1, -1, select(apart, dot(near, axis), apart == 0) < 0);
  let along = dot(near, toward);
  let rest = far * (1 - axis);
  let middle = vec4i(toward * -0x20000, (abs(apart) >> 1u) - along);
  let slant = vec4i((rng_metric_longest(rest) - toward) * 0x10000, (rng_metric_most(abs(rest)) - along) >> 1u);
  let side = select(middle, slant, slant.w > middle.w);
  return select(vec4i(), side, side.w > 0);
}

fn rng_metric_least(a: vec4i, b: vec4i) -> vec4i {
  return select(a, b, b.w < a.w);
}

// The distance to the nearest place that is as near to the other point, in `size` dimensions.
fn rng_metric_border(metric: u32, size: u32, near: vec3i, far: vec3i) -> vec4i {
  if (metric == 0u) { return rng_metric_euclidean_border(near, far); }
  if (metric == 1u) { return rng_metric_manhattan_border(near, far); }
  let square = rng_metric_least(rng_metric_chebyshev_side(near, far, vec3i(1, 0, 0)), rng_metric_chebyshev_side(near, far, vec3i(0, 1, 0)));
  if (size == 2u) { return square; }
  return rng_metric_least(square, rng_metric_chebyshev_side(near, far, vec3i(0, 0, 1)));
}
