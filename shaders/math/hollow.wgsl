// What rings and shells share.

// (outer, inner / outer) for radii in either order. Equal radii give exactly 1.
fn rng_outer_and_ratio(a: f32, b: f32) -> vec2f {
  let outer = max(a, b);
  return vec2f(outer, select(saturate(min(a, b) / max(outer, 0x1p-126f)), 1.0, a == b));
}
