// Parameters from a buffer: perElement, against a kernel written by hand with the library's WGSL.
import {
  cpuRandom,
  createRandom,
  inCone,
  normal,
  perElement,
  poisson,
  uniform,
} from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { fillCase, shaderCase, storageBuffer } from '../cases.js';
import { measure, ratio } from '../measure.js';

const COUNT = 2 ** 19;
const WORKGROUP = 128;
const ON_CPU = 2 ** 12;

/** For each: what `perElement` takes, and the types and the call of a kernel that reads `given`. */
export const JOBS = {
  normal: {
    make: (buffer) => perElement(normal, { stddev: buffer }),
    types: ['f32', 'f32'],
    draw: 'rng_normal(&rng, 0.0, given)',
  },
  poisson: {
    make: (buffer) => perElement(poisson, { mean: buffer }),
    types: ['f32', 'u32'],
    draw: 'rng_poisson(&rng, given)',
  },
  inCone: {
    make: (buffer) =>
      perElement(inCone, {
        axis: { buffer, byteStride: 16 },
        angle: { buffer, byteOffset: 12, byteStride: 16 },
      }),
    types: ['vec4f', 'vec3f'],
    draw: 'rng_in_cone(&rng, normalize(given.xyz), given.w)',
  },
};

// The buffer's length stands in for a uniform seed and frame: the compiler cannot know it.
export const byHand = (name) => `${wgsl({ include: [name] })}
  @group(0) @binding(0) var<storage, read_write> out: array<${JOBS[name].types[1]}>;
  @group(0) @binding(1) var<storage, read> parameters: array<${JOBS[name].types[0]}>;
  @compute @workgroup_size(${WORKGROUP}) fn main(@builtin(global_invocation_id) id: vec3u) {
    let seed = arrayLength(&out);
    var rng = rng_init(vec2u(seed, ~seed), vec2u(id.x, 0u), vec2u(0u, seed));
    let given = parameters[id.x];
    out[id.x] = ${JOBS[name].draw};
  }`;

export default async function elements(bench) {
  const { device } = bench;
  const parameters = storageBuffer(device, 16 * COUNT);
  (await createRandom({ seed: 1, device })).fill(uniform({ max: 20 }), parameters);
  const cases = {};
  for (const [name, { make }] of Object.entries(JOBS)) {
    cases[`${name}, perElement`] = await fillCase(bench, make(parameters), COUNT);
    cases[`${name}, by hand`] = await shaderCase(bench, byHand(name), COUNT / WORKGROUP, COUNT, [
      parameters,
    ]);
  }
  const cpu = cpuRandom({ seed: 1 });
  const onCpu = JOBS.normal.make(cpu.sample(uniform(), ON_CPU));
  cases['normal, perElement on the twin'] = { count: ON_CPU, run: () => cpu.sample(onCpu, ON_CPU) };
  const rates = await measure(cases);
  const targets = Object.keys(JOBS).map((name) =>
    ratio(rates, `${name}, perElement`, `${name}, by hand`, 0.9),
  );
  return { rates, targets };
}
