// Spheres on a floor. The file that lights them declares the colour FLOOR.
const PI = 3.14159265;
const FAR = 1e4;

struct Hit {
  distance: f32,
  normal: vec3f,
  colour: vec3f,
  // The share of light that is mirrored when seen head on. The rest is scattered.
  gloss: f32,
}

fn nearer(hit: Hit, origin: vec3f, ray: vec3f, ball: vec4f, colour: vec3f, gloss: f32) -> Hit {
  let offset = origin - ball.xyz;
  let along = dot(offset, ray);
  let inside = along * along - dot(offset, offset) + ball.w * ball.w;
  let distance = -along - sqrt(max(inside, 0.0));
  if (inside <= 0.0 || distance <= 0.0 || distance >= hit.distance) { return hit; }
  return Hit(distance, normalize(offset + distance * ray), colour, gloss);
}

fn intersect(origin: vec3f, ray: vec3f) -> Hit {
  var hit = Hit(min(origin.y / max(-ray.y, 1e-9), FAR), vec3f(0, 1, 0), FLOOR, 0.02);
  hit = nearer(hit, origin, ray, vec4f(-0.55, 0.8, -0.55, 0.8), vec3f(0.92), 1.0);
  hit = nearer(hit, origin, ray, vec4f(0.78, 0.55, 0.25, 0.55), vec3f(0.86), 0.0);
  hit = nearer(hit, origin, ray, vec4f(-0.02, 0.27, 1.05, 0.27), vec3f(1.0, 0.72, 0.34), 1.0);
  return nearer(hit, origin, ray, vec4f(-0.92, 0.33, 0.8, 0.33), vec3f(0.85, 0.4, 0.3), 0.04);
}

// The ray from the eye through a place on the picture, from 0 to 1 across and down.
fn ray_through(place: vec2f) -> vec3f {
  let ahead = params.unproject * vec4f(2.0 * place.x - 1.0, 1.0 - 2.0 * place.y, 0.9, 1.0);
  return normalize(ahead.xyz / ahead.w - params.eye);
}

fn brightness(light: vec3f) -> f32 {
  return dot(light, vec3f(1.0 / 3.0));
}
