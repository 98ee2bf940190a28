// Gradient noise of one octave, in a shader and on the CPU twin.
import { perlin2d, perlin3d } from '@typegpu/noise';
import { createNoise2D, createNoise3D } from 'simplex-noise';
import { tgpu } from 'typegpu';
import { gradientNoise } from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { shaderCase } from '../cases.js';
import { measure, ratio } from '../measure.js';

const COUNT = 2 ** 20;
const POINTS = 2 ** 15;

// The buffer's length stands in for a uniform: the compiler cannot know it.
export const main = (call) => `
  @group(0) @binding(0) var<storage, read_write> out: array<f32>;
  @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
    let frame = arrayLength(&out);
    let p = vec3f(vec3u(id.x & 1023u, id.x >> 10u, id.x & 63u)) * 0.037;
    out[id.x] = ${call};
  }`;

/** Shaders by the name of their case. The peer has no seed, frequency or octaves to pass. */
export function noiseShaders(size) {
  const p = size === 2 ? 'p.xy' : 'p';
  const externals = { perlin: size === 2 ? perlin2d : perlin3d };
  const shaders = {
    '@typegpu/noise': tgpu.resolve({ template: main(`perlin.sample(${p})`), externals }),
  };
  const library = wgsl({ include: ['gradientNoise', 'exactGradientNoise'] });
  const unknown = `vec2u(frame, ~frame), 1u + (frame & 1u), f32(frame) * 2e-8, vec${size}u(frame & 1u)`;
  for (const exact of [false, true]) {
    const name = exact ? 'exact shader' : 'shader';
    const code = gradientNoise({ seed: 1, frequency: 0.7, exact }).wgsl('hills');
    shaders[name] = code + main(`hills_value${size}(${p})`);
    shaders[`${name}, settings in uniforms`] =
      library + main(`rng_${exact ? 'exact_' : ''}gradient_noise${size}(${p}, ${unknown})`);
  }
  return shaders;
}

/** Positions in the rows of a height map, or in no order. */
const LAYOUTS = {
  'in rows': (i) => [i % 256, i >> 8, i >> 11].map((x) => x * 0.037),
  scattered: () => [0, 0, 0].map(() => Math.random() * 200),
};

// Each case has a loop of its own, as a user's would, so that the engine can inline its one call.
function cpuCase(name, noise, call, points) {
  const loop = `for (let i = 0; i < out.length; i++) {
    const x = points[3 * i], y = points[3 * i + 1], z = points[3 * i + 2];
    out[i] = ${call};
  }`;
  const run = new Function('noise', 'points', 'out', `${loop} // ${name}`);
  const out = new Float32Array(POINTS);
  return [name, { count: POINTS, run: () => run(noise, points, out) }];
}

export function cpuCases(size) {
  const p = size === 2 ? 'x, y' : 'x, y, z';
  const subjects = {
    'simplex-noise': [size === 2 ? createNoise2D() : createNoise3D(), `noise(${p})`],
    twin: [gradientNoise({ seed: 1 }), `noise.value([${p}])`],
    'exact twin': [gradientNoise({ seed: 1, exact: true }), `noise.value([${p}])`],
  };
  const cases = Object.entries(LAYOUTS).flatMap(([layout, position]) => {
    const points = Float64Array.from(Array.from({ length: POINTS }, (_, i) => position(i)).flat());
    return Object.entries(subjects).map(([name, [noise, call]]) =>
      cpuCase(`${name}, ${layout}`, noise, call, points),
    );
  });
  return Object.fromEntries(cases);
}

function fillCase({ device, buffer, finish }, size, exact) {
  const hills = gradientNoise({ seed: 1, frequency: 0.037, exact });
  const region = { size: size === 2 ? [1024, 1024] : [128, 128, 64] };
  return { count: COUNT, run: () => (hills.fill(device, buffer, region), finish()) };
}

const GOALS = [
  ['shader', '@typegpu/noise', 1],
  ['shader, settings in uniforms', '@typegpu/noise', 1],
  ['exact shader', 'shader', 0.35],
  ['exact shader, settings in uniforms', 'shader, settings in uniforms', 0.35],
  ['exact fill', 'fill', 0.35],
  ...Object.keys(LAYOUTS).flatMap((layout) => [
    [`twin, ${layout}`, `simplex-noise, ${layout}`, 0.5],
    [`exact twin, ${layout}`, `twin, ${layout}`, 0.35],
  ]),
];

export default async function noise(bench) {
  const cases = {};
  for (const size of [2, 3]) {
    for (const [name, code] of Object.entries(noiseShaders(size))) {
      cases[`${size}D ${name}`] = await shaderCase(bench, code, COUNT / 64, COUNT);
    }
    cases[`${size}D fill`] = fillCase(bench, size, false);
    cases[`${size}D exact fill`] = fillCase(bench, size, true);
    for (const [name, each] of Object.entries(cpuCases(size))) cases[`${size}D ${name}`] = each;
  }
  const rates = await measure(cases, 7);
  const targets = [2, 3].flatMap((size) =>
    GOALS.map(([ours, theirs, goal]) =>
      ratio(rates, `${size}D ${ours}`, `${size}D ${theirs}`, goal),
    ),
  );
  return { rates, targets };
}
