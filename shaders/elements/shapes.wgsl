// The shapes whose own draw functions do not take their options by name.
import package::distributions::exactInDisk::rng_exact_in_disk_placed;
import package::distributions::inBall::rng_in_shell_from;
import package::distributions::inDisk::rng_in_ring_from;
import package::distributions::inTriangle::{rng_in_triangle2_from, rng_in_triangle_from};
import package::distributions::onCircle::rng_on_circle_placed;
import package::distributions::onSphere::rng_on_sphere_placed;

fn rng_each_on_circle(word: u32, radius: f32, center: vec2f) -> vec2f {
  return rng_on_circle_placed(word, radius, center);
}

fn rng_each_on_sphere(words: vec2u, radius: f32, center: vec3f) -> vec3f {
  return rng_on_sphere_placed(words, radius, center);
}

fn rng_each_in_disk(words: vec2u, radius: f32, center: vec2f, inner_radius: f32) -> vec2f {
  return center + rng_in_ring_from(words, inner_radius, radius);
}

fn rng_each_exact_in_disk(words: vec2u, radius: f32, center: vec2f, inner_radius: f32) -> vec2f {
  return rng_exact_in_disk_placed(words, inner_radius, radius, center);
}

fn rng_each_in_ball(words: vec3u, radius: f32, center: vec3f, inner_radius: f32) -> vec3f {
  return center + rng_in_shell_from(words, inner_radius, radius);
}

fn rng_each_in_triangle(words: vec2u, vertices: array<f32, 9>) -> vec3f {
  let v = vertices;
  return rng_in_triangle_from(words, vec3f(v[0], v[1], v[2]), vec3f(v[3], v[4], v[5]), vec3f(v[6], v[7], v[8]));
}

fn rng_each_in_triangle2(words: vec2u, vertices: array<f32, 6>) -> vec2f {
  let v = vertices;
  return rng_in_triangle2_from(words, vec2f(v[0], v[1]), vec2f(v[2], v[3]), vec2f(v[4], v[5]));
}
