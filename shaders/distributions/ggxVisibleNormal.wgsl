// The microfacet normals of a GGX surface that `view` sees, by Dupuy and Benyoub's spherical caps
// (2023). Vectors are in the surface's frame, with +z its normal. `view` points away from it.
import package::generator::{Rng, rng_u32x2};
import package::math::directions::rng_shares;
import package::math::trig::rng_cos_sin;

// The floors keep a mirror, and a view at or below the horizon, from dividing by 0.
fn rng_ggx_alpha(alpha: vec2f) -> vec2f {
  return max(alpha, vec2f(1e-6));
}

fn rng_ggx_view(view: vec3f) -> vec3f {
  return vec3f(view.xy, max(view.z, 1e-12));
}

// `shares` are those of the cap above and below a point, and `word` is the point's turn.
fn rng_ggx_cap_normal(shares: vec2f, word: u32, view: vec3f, alpha: vec2f) -> vec3f {
  // Stretched by this, the surface is a hemisphere.
  let stretch = vec3f(rng_ggx_alpha(alpha), 1.0);
  let eye = normalize(rng_ggx_view(view) * stretch);
  let lean = length(eye.xy);
  let toward = select(vec2f(1.0, 0.0), eye.xy / max(lean, 1e-15), lean > 1e-15);

  // A point of the cap lies `depths.x` below its top and `depths.y` above its rim.
  let depths = shares * (1.0 + eye.z);
  let eye_depth = lean * lean / (1.0 + eye.z);
  let ring = sqrt(depths.x * (eye_depth + depths.y));

  // The normal is along point + eye, which cancel when they are opposite. The angle starts there, so
  // that lean - ring * cos can be had from terms that keep their digits.
  let turn = rng_cos_sin(word);
  let versine = select(1.0 - turn.x, turn.y * turn.y / (1.0 + abs(turn.x)), turn.x > 0.0);
  let along = (eye_depth - depths.x) * depths.y / (lean + ring) + ring * versine;
  let across = along * toward + ring * turn.y * vec2f(-toward.y, toward.x);
  return normalize(vec3f(across, depths.y) * stretch);
}

fn rng_ggx_visible_normal_from(words: vec2u, view: vec3f, alpha: vec2f) -> vec3f {
  return rng_ggx_cap_normal(rng_shares(words.x), words.y, view, alpha);
}

fn rng_ggx_visible_normal(rng: ptr<function, Rng>, view: vec3f, alpha: vec2f) -> vec3f {
  return rng_ggx_visible_normal_from(rng_u32x2(rng), view, alpha);
}

// D, for a unit normal.
fn rng_ggx_facets(normal: vec3f, stretch: vec3f) -> f32 {
  let squeezed = normal / stretch;
  let spread = dot(squeezed, squeezed);
  return 0.318309886 / ((stretch.x * spread) * (stretch.y * spread));
}

// Per steradian of normals: G1 D max(0, view . normal) / view.z, with view.z cancelled out.
fn rng_ggx_visible_normal_density(normal: vec3f, view: vec3f, alpha: vec2f) -> f32 {
  let stretch = vec3f(rng_ggx_alpha(alpha), 1.0);
  let eye = rng_ggx_view(view);
  let seen = 2.0 * max(dot(eye, normal), 0.0) / (eye.z + length(eye * stretch));
  return select(0.0, rng_ggx_facets(normal, stretch) * seen, normal.z > 0.0);
}
