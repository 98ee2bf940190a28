// The forms that a value of onPath takes. A shader that calls rng_on_path needs none of them.
import package::distributions::onPath::rng_path_point;

fn rng_path_position2(word: u32, segments: u32) -> vec2f {
  return rng_path_point(word, segments).position.xy;
}

fn rng_path_position3(word: u32, segments: u32) -> vec3f {
  return rng_path_point(word, segments).position;
}

fn rng_path_both2(word: u32, segments: u32) -> vec4f {
  let point = rng_path_point(word, segments);
  return vec4f(point.position.xy, point.tangent.xy);
}

fn rng_path_both3(word: u32, segments: u32) -> array<f32, 6> {
  let point = rng_path_point(word, segments);
  return array<f32, 6>(point.position.x, point.position.y, point.position.z, point.tangent.x, point.tangent.y, point.tangent.z);
}
