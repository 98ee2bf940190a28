// The standard normal's tails. scripts/polynomials.js makes the coefficients.
import package::math::log::rng_log1p;

// (P(v.x), the slope of P's chord from v.x to v.y), by Horner's rule for both. The hazard, which is
// the density over the upper tail, is t + P(v) / (4 + t) at v = (4 - t) / (4 + t).
fn rng_hazard_polynomial(v: vec2f) -> vec2f {
  var p = vec2f(-0.000301088821, 0.0);
  p = p * v + vec2f(0.0000806710956, p.x);
  p = p * v + vec2f(0.00205034800, p.x);
  p = p * v + vec2f(0.000159370584, p.x);
  p = p * v + vec2f(-0.00768460288, p.x);
  p = p * v + vec2f(-0.00480313436, p.x);
  p = p * v + vec2f(0.0207072983, p.x);
  p = p * v + vec2f(0.0317580244, p.x);
  p = p * v + vec2f(-0.0336884857, p.x);
  p = p * v + vec2f(-0.138240639, p.x);
  p = p * v + vec2f(-0.0675188661, p.x);
  p = p * v + vec2f(0.401957690, p.x);
  p = p * v + vec2f(1.18220451, p.x);
  p = p * v + vec2f(1.80485715, p.x);
  return p;
}

// For start and distance that are not negative: (-log of the share of the tail beyond `start` that
// is also beyond start + distance, the hazard there, the hazard's slope there).
// No two tails are subtracted, so a short distance or a far start loses no digits.
fn rng_gaussian_decay(start: f32, distance: f32) -> vec3f {
  let end = start + distance;
  let y = 1.0 / (4.0 + vec2f(end, start));
  let p = rng_hazard_polynomial(8.0 * y - 1.0);
  let excess = p.x * y.x;
  let hazard = end + excess;
  let growth = distance * (1.0 - y.x * y.y * (p.x + 8.0 * y.y * p.y));
  let decay = distance * (start + 0.5 * distance) + rng_log1p(growth / (hazard - growth));
  return vec3f(decay, hazard, hazard * excess);
}

// The distance at which that decay is `goal`, for goals up to 23: a parabola, then Halley's method.
fn rng_gaussian_distance(start: f32, goal: f32) -> f32 {
  let hazard = rng_gaussian_decay(start, 0.0).y;
  var distance = 2.0 * goal / (hazard + sqrt(hazard * hazard + 1.7 * goal));
  distance = rng_gaussian_refine(start, goal, distance);
  return rng_gaussian_refine(start, goal, distance);
}

fn rng_gaussian_refine(start: f32, goal: f32, distance: f32) -> f32 {
  let at = rng_gaussian_decay(start, distance);
  let newton = (at.x - goal) / at.y;
  return distance - newton / (1.0 - 0.5 * newton * at.z / at.y);
}
