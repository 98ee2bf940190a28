import package::distributions::onSphere::rng_on_sphere_from;
import package::generator::{Rng, rng_u32, rng_u32x2};
import package::math::directions::rng_shares;
import package::math::exp::rng_exp;
import package::math::hollow::rng_outer_and_ratio;
import package::math::log::{rng_log, rng_neg_log};

// A direction, and then a distance that is the cube root of u. `hole` is the share of the ball that
// is left out.
fn rng_in_hollow_ball(words: vec3u, hole: f32) -> vec3f {
  var depth: f32;
  if (hole > 0.0) {
    depth = -rng_log(hole + (1.0 - hole) * rng_shares(words.z).x);
  } else {
    depth = rng_neg_log(words.z);
  }
  return rng_exp(depth * (-1.0 / 3.0)) * rng_on_sphere_from(words.xy);
}

fn rng_in_ball_from(words: vec3u) -> vec3f {
  return rng_in_hollow_ball(words, 0.0);
}

fn rng_in_ball_placed(words: vec3u, radius: f32, center: vec3f, hole: f32) -> vec3f {
  return center + radius * rng_in_hollow_ball(words, hole);
}

// In the unit ball.
fn rng_in_ball(rng: ptr<function, Rng>) -> vec3f {
  let first = rng_u32x2(rng);
  return rng_in_ball_from(vec3u(first, rng_u32(rng)));
}

fn rng_in_shell_from(words: vec3u, inner_radius: f32, radius: f32) -> vec3f {
  let sizes = rng_outer_and_ratio(inner_radius, radius);
  return sizes.x * rng_in_hollow_ball(words, sizes.y * sizes.y * sizes.y);
}

// Between two spheres about the origin. The radii may come in either order, and equal ones give the sphere.
fn rng_in_shell(rng: ptr<function, Rng>, inner_radius: f32, radius: f32) -> vec3f {
  let first = rng_u32x2(rng);
  return rng_in_shell_from(vec3u(first, rng_u32(rng)), inner_radius, radius);
}
