// Adds one path to each pixel of a pane's two layers of the film.
struct Params {
  // From clip space to the world.
  unproject: mat4x4f,
  eye: vec3f,
  sample: u32,
  // One for each layer.
  seeds: vec4u,
  size: vec2u,
  tiles: vec2u,
  log2_samples: u32,
}

struct Light {
  radiance: vec3f,
  // Of the power of all lights.
  share: f32,
}

override PANE: u32;
const BOUNCES = 4;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> sums: array<vec4f>;
@group(0) @binding(2) var<storage, read> lights: array<Light>;

// The radiance, and the brightness of the part of it that comes from sampling the lights.
fn trace(seed: vec2u, pixel: vec2u) -> vec4f {
  var rng = rng_init(seed, pixel, vec2u(0, params.sample));
  var sobol = start_sobol(seed, pixel);
  let jitter = draw(&rng, &sobol);
  let place = (vec2f(pixel) + vec2f(rng_unit(jitter.x), rng_unit(jitter.y))) / vec2f(params.size);
  var origin = params.eye;
  var ray = ray_through(place);
  var carried = vec3f(1.0);
  var radiance = vec3f();
  // After a diffuse bounce, direct_light has already counted the wall. Caustics are left out.
  var sees_wall = true;

  for (var bounce = 0; bounce < BOUNCES; bounce++) {
    let hit = intersect(origin, ray);
    let wall = wall_distance(origin, ray);
    if (wall < hit.distance || hit.distance >= FAR) {
      let seen = sky(ray) + f32(sees_wall) * wall_glow(origin + wall * ray);
      return vec4f(radiance + carried * seen, brightness(radiance));
    }
    origin += hit.distance * ray + 1e-3 * hit.normal;
    let grazing = saturate(1.0 + dot(ray, hit.normal));
    let mirrored = mix(hit.gloss, 1.0, f32(hit.gloss > 0.0) * grazing * grazing * grazing * grazing * grazing);
    let light = direct_light(&rng, draw(&rng, &sobol), Surface(origin, hit.normal));
    radiance += carried * (1.0 - mirrored) * hit.colour * light;

    let words = draw(&rng, &sobol);
    let scattered = rng_cosine_hemisphere_from(words.xy, hit.normal);
    let reflects = rng_unit(words.z) < mirrored;
    sees_wall &= reflects;
    carried *= select(hit.colour, vec3f(1.0), reflects && hit.gloss < 1.0);
    ray = select(scattered, reflect(ray, hit.normal), reflects);
  }
  return vec4f(radiance, brightness(radiance));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= params.size)) { return; }
  let layer = 2u * PANE + id.z;
  let seed = select(params.seeds.xy, params.seeds.zw, id.z == 1u);
  sums[(layer * params.size.y + id.y) * params.size.x + id.x] += trace(seed, id.xy);
}
