// What a renderer draws inside a shader: blue-noise Sobol against ordinary Sobol, and reservoirs
// against directions on the sphere.
import { wgsl } from 'webgpu-random/wgsl';
import { shaderCase } from '../cases.js';
import { measure, ratio } from '../measure.js';

const WORKGROUP = 64;
const COUNT = 2 ** 21;

// The buffer's length stands in for a uniform: the compiler cannot know it.
const shader = (start, body, turns, end = '') => `
  ${wgsl({ include: ['sobol', 'reservoir', 'onSphere'] })}
  @group(0) @binding(0) var<storage, read_write> out: array<f32>;
  @compute @workgroup_size(${WORKGROUP}) fn main(@builtin(global_invocation_id) id: vec3u) {
    let frame = arrayLength(&out);
    let seed = vec2u(frame, ~frame);
    let pixel = vec2u(id.x % 2048u, id.x / 2048u);
    var sum = 0.0;
    ${start}
    for (var i = 0u; i < ${turns}u; i++) { ${body} }
    ${end}
    out[id.x] = sum;
  }`;

const point = 'sum += dot(rng_sobol_unit2(&sobol), vec2f(1));';
const ordinary = 'var sobol = rng_sobol_init(seed, pixel, frame);';
const blue = 'var sobol = rng_sobol_blue_init(seed, pixel, frame, 0u);';
const temporal = 'var sobol = rng_sobol_temporal_init(seed, pixel, frame);';
const generator = 'var rng = rng_init(seed, pixel, vec2u()); var kept = RngReservoir();';
const finish = 'sum = f32(kept.sample) * rng_reservoir_weight(kept);';
const weight = 'f32(id.x ^ i)';
const other = `RngReservoir(i, f32(frame + i), i, ${weight}, 0u)`;

/** Each case as `[start, one draw, draws an invocation, end]`. */
const CASES = {
  'Sobol, 1 call': [ordinary, point, 1],
  'blue-noise Sobol, 1 call': [blue, point, 1],
  'Sobol, 8 calls': [ordinary, point, 8],
  'blue-noise Sobol, 8 calls': [blue, point, 8],
  'temporal Sobol, 1 call': [temporal, point, 1],
  'temporal Sobol, 8 calls': [temporal, point, 8],
  onSphere: [generator, 'sum += dot(rng_on_sphere(&rng), vec3f(1));', 32],
  'reservoir update': [
    generator,
    `rng_reservoir_update(&rng, &kept, i, ${weight}, f32(i));`,
    32,
    finish,
  ],
  'reservoir merge': [generator, `rng_reservoir_merge(&rng, &kept, ${other}, f32(i));`, 32, finish],
};

export default async function rendering(bench) {
  const cases = {};
  for (const [name, [start, body, turns, end]] of Object.entries(CASES)) {
    const code = shader(start, body, turns, end);
    cases[name] = await shaderCase(bench, code, COUNT / turns / WORKGROUP, COUNT);
  }
  const rates = await measure(cases, 7);
  const targets = [
    ratio(rates, 'blue-noise Sobol, 1 call', 'Sobol, 1 call', 0.5),
    ratio(rates, 'blue-noise Sobol, 8 calls', 'Sobol, 8 calls', 0.8),
    ratio(rates, 'temporal Sobol, 1 call', 'blue-noise Sobol, 1 call', 1 / 1.5),
    ratio(rates, 'temporal Sobol, 8 calls', 'blue-noise Sobol, 8 calls', 1 / 1.5),
    ratio(rates, 'reservoir update', 'onSphere', 1),
  ];
  return { rates, targets };
}
