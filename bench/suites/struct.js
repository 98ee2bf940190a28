// A 32-byte particle: one fill of a struct, against a kernel written by hand with the library's WGSL.
import {
  cpuRandom,
  exponential,
  inBall,
  mixture,
  normal,
  onSphere,
  struct,
  uniform,
} from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { fillCase, shaderCase } from '../cases.js';
import { measure, ratio } from '../measure.js';

const COUNT = 2 ** 19;
const WORKGROUP = 128;
const ON_CPU = 2 ** 12;

export const fieldsOf = (rate) => ({
  position: inBall(),
  life: exponential({ rate }),
  direction: onSphere(),
  size: uniform({ min: 1, max: 2 }),
});

// The buffer's length stands in for a uniform seed and frame: the compiler cannot know it.
export const byHand = (
  engine,
) => `${wgsl({ engine, include: ['inBall', 'exponential', 'onSphere', 'uniform'] })}
  struct Particle { position: vec3f, life: f32, direction: vec3f, size: f32 }
  @group(0) @binding(0) var<storage, read_write> particles: array<Particle>;
  @compute @workgroup_size(${WORKGROUP}) fn main(@builtin(global_invocation_id) id: vec3u) {
    let seed = arrayLength(&particles);
    var rng = rng_init(vec2u(seed, ~seed), vec2u(id.x, 0u), vec2u(0u, seed));
    particles[id.x] = Particle(
      rng_in_ball(&rng), rng_exponential(&rng, 2.0), rng_on_sphere(&rng), rng_uniform(&rng, 1.0, 2.0));
  }`;

export async function gpuCases(bench) {
  const particle = struct(fieldsOf(2));
  const cases = {};
  for (const engine of ['philox', 'threefry12']) {
    cases[`${engine} struct`] = await fillCase(bench, particle, COUNT, { engine });
    cases[`${engine} by hand`] = await shaderCase(bench, byHand(engine), COUNT / WORKGROUP, COUNT);
  }
  const mix = (...all) => mixture(all.map((distribution, i) => ({ weight: i + 1, distribution })));
  return {
    ...cases,
    'struct, own stride': await fillCase(bench, struct(fieldsOf(2), { byteStride: 48 }), COUNT),
    'mixture of 4 normals': await fillCase(
      bench,
      mix(...[0, 1, 2, 3].map((mean) => normal({ mean }))),
      COUNT,
    ),
    'mixture of 3 laws': await fillCase(bench, mix(normal(), exponential(), uniform()), COUNT),
  };
}

export function cpuCases() {
  const particle = struct(fieldsOf(2));
  const cpu = cpuRandom({ seed: 1 });
  const repeat = (work) => ({
    count: ON_CPU,
    run: () => {
      for (let i = 1; i <= ON_CPU; i++) work(i);
    },
  });
  return {
    'making the struct and its fields': repeat((i) => struct(fieldsOf(i))),
    'struct, cpu.next': repeat(() => cpu.next(particle)),
    'struct, cpu.sample': { count: ON_CPU, run: () => cpu.sample(particle, ON_CPU) },
  };
}

export default async function structs(bench) {
  const rates = await measure({ ...(await gpuCases(bench)), ...cpuCases() });
  const targets = ['philox', 'threefry12'].map((engine) =>
    ratio(rates, `${engine} struct`, `${engine} by hand`, 0.9),
  );
  return { rates, targets };
}
