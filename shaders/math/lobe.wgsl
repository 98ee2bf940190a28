// What the lobes share.
import package::math::directions::rng_about_axis;
import package::math::limits::rng_hold;
import package::math::trig::rng_cos_sin;

// The direction that cuts off `cap`, a share of the sphere up to 1/2, about the axis or, if `behind`,
// about its opposite. A cosine would have no digits left near either. `word` is the turn.
fn rng_lobe_direction(cap: f32, behind: bool, word: u32, axis: vec3f) -> vec3f {
  let ring = 2.0 * sqrt(cap * (1.0 - cap));
  let height = 1.0 - 2.0 * cap;
  return rng_about_axis(vec3f(ring * rng_cos_sin(word), select(height, -height, behind)), axis);
}

// By 1e-12 a law is uniform to every digit, and the formulas still do not divide by 0.
fn rng_hold_concentration(concentration: f32) -> f32 {
  return rng_hold(concentration, 1e-12, 1e8);
}
