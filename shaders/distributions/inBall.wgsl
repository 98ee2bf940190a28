import package::distributions::onSphere::rng_on_sphere_from;
import package::generator::{Rng, rng_u32, rng_u32x2};
import package::math::directions::rng_shares;
import package::math::exp::rng_exp;
import package::math::hollow::rng_outer_and_ratio;
import package::math::log::{rng_log1p_near_zero, rng_log_reduce};

// A direction, and then a distance that is the cube root of u. `hole` is the share of the ball that
// is left out.
fn rng_in_hollow_ball(words: vec3u, hole: f32) -> vec3f {
  let reduced = rng_log_reduce(hole + (1.0 - hole) * rng_shares(words.z).x);
  // With no hole these are the steps of rng_neg_log, which takes u - 1 from the word.
  let whole = (f32(bitcast<i32>(words.z)) + 0.5) * 0x1p-32f;
  let f = select(reduced.x, whole, (reduced.y == 0.0) & (hole == 0.0));
  let depth = reduced.y * -0.693147181 - rng_log1p_near_zero(f);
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
