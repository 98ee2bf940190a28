// Paths under a sky. Each hit sends a ray to a bright part of it, and a path ends on a matt surface.
const FLOOR = vec3f(0.3);
const METAL = vec2f(0.12);
const BOUNCES = 3;

const WHITE = 0;
const BLUE = 2;
override NOISE: i32;

@group(0) @binding(3) var<storage, read> sky_pixels: array<vec4f>;

// #region
fn start_sobol(seed: vec2u, pixel: vec2u) -> RngSobol {
  // Blue in each frame, but the frames are independent.
  if (NOISE == BLUE) { return rng_sobol_blue_init(seed, pixel, params.frame, 0u); }
  // Blue in each frame, and each frame fills the gaps of the last.
  return rng_sobol_temporal_init(seed, pixel, params.frame);
}
// #endregion

fn draw_pair(rng: ptr<function, Rng>, sobol: ptr<function, RngSobol>) -> vec2u {
  if (NOISE == WHITE) { return rng_u32x2(rng); }
  return rng_sobol_u32x2(sobol);
}

// Between the four nearest pixels, of those above the horizon.
fn sky(ray: vec3f) -> vec3f {
  let size = params.sky_size;
  let place = rng_on_image_uv(ray) * vec2f(size) + vec2f(f32(size.x) - 0.5, -0.5);
  let at = vec2f(place.x, clamp(place.y, 0.0, f32(size.y / 2u - 1u)));
  let columns = (u32(at.x) + vec2u(0, 1)) % size.x;
  let rows = (u32(at.y) + vec2u(0, 1)) * size.x;
  let top = mix(sky_pixels[rows.x + columns.x], sky_pixels[rows.x + columns.y], fract(at.x));
  let bottom = mix(sky_pixels[rows.y + columns.x], sky_pixels[rows.y + columns.y], fract(at.x));
  return mix(top, bottom, fract(at.y)).rgb;
}

// Its columns are two tangents and the normal.
fn frame_of(normal: vec3f) -> mat3x3f {
  let tangent = normalize(cross(normal, select(vec3f(0, 1, 0), vec3f(1, 0, 0), abs(normal.y) > 0.9)));
  return mat3x3f(tangent, cross(normal, tangent), normal);
}

// The power heuristic: the share of a ray's light that goes to the sampler whose density is `own`.
fn share_of(own: f32, other: f32) -> f32 {
  return own * own / max(own * own + other * other, 1e-20);
}

fn trace(seed: vec2u, pixel: vec2u) -> vec3f {
  var rng = rng_init(seed, pixel, vec2u(0, params.frame));
  var sobol = start_sobol(seed, pixel);
  let jitter = vec2f(draw_pair(&rng, &sobol)) * 0x1p-32f;
  var origin = params.eye;
  var ray = ray_through((vec2f(pixel) + jitter) / vec2f(params.size));
  var hit = intersect(origin, ray);
  if (hit.distance >= FAR) { return sky(ray); }
  var carried = vec3f(1.0);
  var radiance = vec3f();

  for (var bounce = 0; bounce < BOUNCES; bounce++) {
    origin += hit.distance * ray + 1e-3 * hit.normal;
    let frame = frame_of(hit.normal);
    let view = -ray * frame;
    carried *= hit.colour;

    // #region
    // A direction to the sky, and its density.
    let light = rng_on_image_direction_from_words(vec4u(draw_pair(&rng, &sobol), 0, 0));
    // #endregion
    let toward = light.xyz * frame;
    let lit = f32(intersect(origin, light.xyz).distance >= FAR) * sky(light.xyz) / light.w;
    if (hit.gloss < 1.0) { return radiance + carried * lit * max(toward.z, 0.0) / PI; }

    // #region
    // Metal also reflects a ray of its own, and the two share the light by their densities.
    let density = rng_ggx_reflection_density(toward, view, METAL);
    let weight = rng_ggx_reflection_weight(toward, view, METAL);
    radiance += carried * lit * density * weight * share_of(light.w, density);
    let next = rng_ggx_reflection_from(draw_pair(&rng, &sobol), view, METAL);
    // #endregion
    if (next.weight == 0.0) { break; }
    carried *= next.weight;
    ray = frame * next.direction;
    hit = intersect(origin, ray);
    if (hit.distance >= FAR) {
      return radiance + carried * share_of(next.density, rng_on_image_direction_density(ray)) * sky(ray);
    }
  }
  return radiance;
}
