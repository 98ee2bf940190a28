// About z, from `radius` at 0 to `top_radius` at `height`. The hole has `inner_radius` at 0, which is
// at most `radius`, and tapers as the side does.
import package::distributions::inDisk::rng_in_disk_placed;
import package::generator::{Rng, rng_u32, rng_u32x2};
import package::math::directions::rng_shares;
import package::math::exp::rng_exp;
import package::math::hollow::rng_outer_and_ratio;
import package::math::log::rng_log;

// Two words place a point in a slice, as in a disk. The third is the share of the volume below it.
fn rng_in_cylinder_from(words: vec3u, radius: f32, top_radius: f32, inner_radius: f32, height: f32) -> vec3f {
  let sizes = rng_outer_and_ratio(radius, top_radius);
  let ends = select(vec2f(sizes.y, 1.0), vec2f(1.0, sizes.y), radius >= top_radius);
  let u = rng_shares(words.z);
  let cube = dot(ends * ends * ends, u.yx);
  // One step of Newton's method gives the root its last digits.
  let rough = rng_exp(rng_log(cube) * (1.0 / 3.0));
  let slice = rough + (cube / (rough * rough) - rough) * (1.0 / 3.0);
  // (slice - ends.x) / (ends.y - ends.x), in a form that holds as the ends meet.
  let base = ends.x * ends.x;
  let up = u.x * (base + ends.y * (ends.x + ends.y)) / (base + slice * (ends.x + slice));
  let hole = select(rng_outer_and_ratio(inner_radius, radius).y, 0.0, inner_radius == 0.0);
  let across = rng_in_disk_placed(words.xy, sizes.x * min(slice, 1.0), vec2f(), hole * hole);
  return vec3f(across, height * min(up, 1.0));
}

fn rng_in_cylinder(rng: ptr<function, Rng>, radius: f32, top_radius: f32, inner_radius: f32, height: f32) -> vec3f {
  let first = rng_u32x2(rng);
  return rng_in_cylinder_from(vec3u(first, rng_u32(rng)), radius, top_radius, inner_radius, height);
}
