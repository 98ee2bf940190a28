// The phase function of Henyey and Greenstein (1941). The unit vector `axis` is the way that the light
// was travelling, and `g` is the mean cosine with it: above 0 scatters forward, along `axis`, and below
// 0 scatters back. It is clamped from -1 to 1. pbrt's `wo` is -axis.
import package::generator::{Rng, rng_u32x2};
import package::math::directions::rng_shares;
import package::math::lobe::rng_lobe_direction;

// From two words, such as those of rng_sobol_u32x2. The usual inverse CDF divides a difference by g.
// With g taken out of it, only sums of positive terms are left.
fn rng_henyey_greenstein_from(words: vec2u, axis: vec3f, g: f32) -> vec3f {
  let u = rng_shares(words.x);
  let ends = clamp(vec2f(1.0 - g, 1.0 + g), vec2f(), vec2f(2.0));
  let between = dot(ends, u);
  let caps = ends * ends * u * (ends.yx + between);
  let cap = min(caps.x, caps.y) / (2.0 * between * between);
  return rng_lobe_direction(cap, caps.y < caps.x, words.y, axis);
}

// The unit vector along which light goes on. A `g` above 0 favours `axis`. It takes two words.
fn rng_henyey_greenstein(rng: ptr<function, Rng>, axis: vec3f, g: f32) -> vec3f {
  return rng_henyey_greenstein_from(rng_u32x2(rng), axis, g);
}

// Per steradian, for a unit `direction`. It is finite at a `g` of 1 or -1.
fn rng_henyey_greenstein_density(direction: vec3f, axis: vec3f, g: f32) -> f32 {
  let size = min(abs(g), 1.0);
  let gap = max(1.0 - size, 0x1p-24f);
  let chord = direction - select(axis, -axis, g < 0.0);
  let square = gap * gap + size * dot(chord, chord);
  return 0.0795774715 * gap * (1.0 + size) / (square * sqrt(square));
}
