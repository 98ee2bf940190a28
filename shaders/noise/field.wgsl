// What the parts of a field pass to each other. A part is `fn(place: RngPlace, copy: u32) -> RngFieldSample`,
// whose copies are independent of each other.
import package::math::rounded::rng_rounded_add;

// A position. Each coordinate is "fixed", as lattice.wgsl has it, so none loses detail far from the origin.
struct RngPlace { x: vec2u, y: vec2u, z: vec2u, w: vec2u }

// A value and its derivatives by position. Compilers drop the work for what is not read.
struct RngFieldSample {
  value: f32,
  slope: vec4f,
}

fn rng_field_curl2(a: vec4f) -> vec2f {
  return vec2f(a.y, rng_rounded_add(0.0, -a.x));
}

// From the gradients of three copies.
fn rng_field_curl3(a: vec4f, b: vec4f, c: vec4f) -> vec3f {
  return vec3f(rng_rounded_add(c.y, -b.z), rng_rounded_add(a.z, -c.x), rng_rounded_add(b.x, -a.y));
}
