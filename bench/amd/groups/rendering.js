// What a renderer draws: blue-noise Sobol against ordinary Sobol, and the rest against onSphere.
import { wgsl } from 'webgpu-random/wgsl';
import { inShader, speed } from '../cases.js';

const POINT = 'sum += dot(rng_sobol_unit2(&sobol), vec2f(1));';
const SOBOLS = {
  Sobol: 'var sobol = rng_sobol_init(seed, pixel, frame);',
  'blue-noise Sobol': 'var sobol = rng_sobol_blue_init(seed, pixel, frame, 0u);',
  'temporal Sobol': 'var sobol = rng_sobol_temporal_init(seed, pixel, frame);',
};

// Parameters differ from one draw to the next, as they would from one hit to the next.
const START = 'var rng = rng_init(seed, pixel, vec2u()); var kept = RngReservoir();';
const KEPT = 'sum = f32(kept.sample) * rng_reservoir_weight(kept);';
const VARYING = 'f32(id.x ^ i)';
const OTHER = `RngReservoir(i, f32(frame + i), i, ${VARYING}, 0u)`;
const SURFACE = `vec3f(0.6, 0.0, ${VARYING}), vec2f(${VARYING} * 1e-3, 0.5)`;
const direction = (call) => `sum += dot(${call}, vec3f(1));`;
const lobe = (name) =>
  direction(`rng_${name}(&rng, vec3f(0.6, 0.0, ${VARYING}), ${VARYING} * 1e-3)`);

/** Each case as `[what it includes, one draw, end]`. */
const DRAWS = {
  onSphere: ['onSphere', direction('rng_on_sphere(&rng)')],
  'reservoir update': [
    'reservoir',
    `rng_reservoir_update(&rng, &kept, i, ${VARYING}, f32(i));`,
    KEPT,
  ],
  'reservoir merge': ['reservoir', `rng_reservoir_merge(&rng, &kept, ${OTHER}, f32(i));`, KEPT],
  ggxVisibleNormal: ['ggxVisibleNormal', direction(`rng_ggx_visible_normal(&rng, ${SURFACE})`)],
  'ggxReflection, with its density and weight': [
    'ggxReflection',
    `let ray = rng_ggx_reflection(&rng, ${SURFACE});
    sum += dot(ray.direction, vec3f(ray.density, ray.weight, 1));`,
  ],
  vonMisesFisher: ['vonMisesFisher', lobe('von_mises_fisher')],
  henyeyGreenstein: ['henyeyGreenstein', lobe('henyey_greenstein')],
  'vonMises, whose retries are a guess': [
    'vonMises',
    `sum += rng_von_mises(&rng, 1.0, ${VARYING});`,
  ],
};

export default function rendering() {
  const shaders = {};
  for (const [name, start] of Object.entries(SOBOLS)) {
    shaders[`${name}, 1 call`] = inShader(wgsl({ include: ['sobol'] }), start, POINT);
    shaders[`${name}, 8 calls`] = inShader(wgsl({ include: ['sobol'] }), start, POINT, 8);
  }
  for (const [name, [part, draw, end]] of Object.entries(DRAWS)) {
    shaders[`8 of ${name}`] = inShader(wgsl({ include: [part, 'reservoir'] }), START, draw, 8, end);
  }
  const [sphere, ...others] = Object.keys(DRAWS).map((name) => `8 of ${name}`);
  const targets = [
    speed('blue-noise Sobol, 1 call', 'Sobol, 1 call'),
    speed('blue-noise Sobol, 8 calls', 'Sobol, 8 calls'),
    speed('temporal Sobol, 1 call', 'blue-noise Sobol, 1 call', 1 / 1.5),
    speed('temporal Sobol, 8 calls', 'blue-noise Sobol, 8 calls', 1 / 1.5),
    ...others.map((name) => speed(name, sphere)),
  ];
  return { shaders, targets };
}
