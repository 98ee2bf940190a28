// One of 16 values that the host has made.
fn rng_listed_from(index: u32, a: vec4f, b: vec4f, c: vec4f, d: vec4f) -> f32 {
  let odd = (index & 4u) != 0u;
  return select(select(a, b, odd), select(c, d, odd), (index & 8u) != 0u)[index & 3u];
}
