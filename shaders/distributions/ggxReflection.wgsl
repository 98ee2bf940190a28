// Rays reflected by a GGX surface, by Eto and Tokuyoshi, "Bounded VNDF Sampling for Smith-GGX
// Reflections" (2023): the rim of the cap of visible normals, whose rays would all go into the surface,
// is cut off. Vectors have length 1 and are in the surface's frame, with +z its normal. `view` points
// away from it.
import package::distributions::ggxVisibleNormal::{
  rng_ggx_alpha, rng_ggx_cap_normal, rng_ggx_facets, rng_ggx_view
};
import package::generator::{Rng, rng_u32x2};
import package::math::directions::rng_shares;

struct RngReflection {
  direction: vec3f,
  // Per steradian.
  density: f32,
  // The BRDF times the cosine over the density, less Fresnel's factor. It is 0 into the surface.
  weight: f32,
}

struct RngGgxLobe {
  view: vec3f,
  stretch: vec3f,
  // The length of the stretched view.
  reach: f32,
  // The heights of the parts of the cap that are kept and cut, each times `reach`.
  kept: f32,
  cut: f32,
}

fn rng_ggx_lobe(given: vec3f, alpha: vec2f) -> RngGgxLobe {
  let view = rng_ggx_view(given);
  let stretch = vec3f(rng_ggx_alpha(alpha), 1.0);
  let reach = length(view * stretch);
  let least = min(min(stretch.x, stretch.y), 1.0);
  let side = 1.0 + length(view.xy);
  // The paper's k and 1 - k, in terms that keep their digits.
  let parts = vec2f((1.0 - least * least) * side * side, least * least * (side * side + view.z * view.z));
  let heights = parts * (view.z / (parts.x + parts.y));
  return RngGgxLobe(view, stretch, reach, reach + heights.x, heights.y);
}

// With Smith's height-correlated masking and shadowing. D cancels out.
fn rng_ggx_lobe_weight(lobe: RngGgxLobe, direction: vec3f) -> f32 {
  let height = max(direction.z, 0.0);
  let hidden = height * lobe.reach + lobe.view.z * length(direction * lobe.stretch);
  return height * lobe.kept / max(hidden, 1e-30);
}

fn rng_ggx_reflection_from(words: vec2u, view: vec3f, alpha: vec2f) -> RngReflection {
  let lobe = rng_ggx_lobe(view, alpha);
  let shares = (rng_shares(words.x) * lobe.kept + vec2f(0.0, lobe.cut)) / (lobe.kept + lobe.cut);
  let normal = rng_ggx_cap_normal(shares, words.y, view, alpha);
  let direction = normalize(2.0 * dot(lobe.view, normal) * normal - lobe.view);
  // Near a mirror, the direction has too few digits to give the normal back.
  let density = 0.5 * rng_ggx_facets(normal, lobe.stretch) / lobe.kept;
  return RngReflection(direction, density, rng_ggx_lobe_weight(lobe, direction));
}

// A reflected ray's `direction`, its `density` per steradian, and the `weight` to multiply the path by,
// with Fresnel's factor at normalize(view + direction). A ray into the surface has a weight of 0.
fn rng_ggx_reflection(rng: ptr<function, Rng>, view: vec3f, alpha: vec2f) -> RngReflection {
  return rng_ggx_reflection_from(rng_u32x2(rng), view, alpha);
}

// The direction alone, for fills.
fn rng_each_ggx_reflection(words: vec2u, view: vec3f, alpha: vec2f) -> vec3f {
  return rng_ggx_reflection_from(words, view, alpha).direction;
}

// Per steradian, of any direction: for multiple importance sampling. Its relative error is about
// 1e-6 / alpha, and more at a grazing view.
fn rng_ggx_reflection_density(direction: vec3f, view: vec3f, alpha: vec2f) -> f32 {
  let lobe = rng_ggx_lobe(view, alpha);
  let between = lobe.view + direction;
  let normal = normalize(vec3f(between.xy, max(between.z, 1e-15)));
  // Where the normal is on the cap: its height above the rim, times `reach`.
  let squeezed = normal / lobe.stretch;
  let height = 2.0 * dot(lobe.view, normal) * normal.z / dot(squeezed, squeezed);
  let drawn = direction.z > 0.0 || (between.z > 0.0 && height >= lobe.cut);
  return select(0.0, 0.5 * rng_ggx_facets(normal, lobe.stretch) / lobe.kept, drawn);
}

// The weight of any direction. Times the density, it is the BRDF times the cosine, less Fresnel's factor.
fn rng_ggx_reflection_weight(direction: vec3f, view: vec3f, alpha: vec2f) -> f32 {
  return rng_ggx_lobe_weight(rng_ggx_lobe(view, alpha), direction);
}
