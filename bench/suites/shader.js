// Uniforms drawn inside a shader. Every invocation seeds a generator from its index and a frame
// number, adds up its draws and stores the sum.
import { randf } from '@typegpu/noise';
import { tgpu } from 'typegpu';
import { wgsl } from 'webgpu-random/wgsl';
import { shaderCase } from '../cases.js';
import { measure, ratio } from '../measure.js';

const WORKGROUP = 64;

// The buffer's length stands in for a uniform: the compiler cannot know it.
const main = (start, draws) => `
  @group(0) @binding(0) var<storage, read_write> out: array<f32>;
  @compute @workgroup_size(${WORKGROUP}) fn main(@builtin(global_invocation_id) id: vec3u) {
    let frame = arrayLength(&out);
    var sum = 0.0;
    ${start}
    ${draws}
    out[id.x] = sum;
  }`;

const startAt = (offset) =>
  `var rng = rng_init(vec2u(frame, ~frame), vec2u(id.x, 0u), vec2u(${offset}, frame));`;

/** xoshiro128 steps to a near offset, and jumps to a far one. The buffer's length is 2^25. */
const RUN_TIME_OFFSETS = {
  'from a run-time offset of 0': ['frame & 1u'],
  'from an offset of 128': ['frame >> 18u'],
  // This one is slow enough to hide the wait for the queue with fewer values.
  'from an offset of 2^25': ['frame', 2 ** 18],
};

const loop = (turns, body) => `for (var i = 0u; i < ${turns}u; i++) { ${body} }`;

/** Ways to draw with a scalar function, as `[draws an invocation, code]`. */
const scalarShapes = (draw) => ({
  '1 draw': [1, `sum += ${draw};`],
  '64 draws, 1 a turn': [64, loop(64, `sum += ${draw};`)],
  '64 draws, 4 a turn': [64, loop(16, `sum += ${draw};`.repeat(4))],
});

export default async function shader(bench) {
  const cases = {};
  const add = async (name, draws, code, count = draws === 1 ? 2 ** 21 : 2 ** 22) => {
    cases[name] = await shaderCase(bench, code, count / draws / WORKGROUP, count);
  };

  const peer = (start, body) => tgpu.resolve({ template: main(start, body), externals: { randf } });
  for (const [shape, [draws, body]] of Object.entries(scalarShapes('randf.sample()'))) {
    await add(
      `@typegpu/noise ${shape}`,
      draws,
      peer('randf.seed2(vec2f(vec2u(id.x, frame)));', body),
    );
  }
  const oneSeed = peer('randf.seed(f32(id.x + frame));', 'sum += randf.sample();');
  await add('@typegpu/noise 1 draw, from one float', 1, oneSeed);

  const shapes = {
    ...scalarShapes('rng_uniform(&rng, 0.0, 1.0)'),
    '64 draws, four-wide': [64, loop(16, 'sum += dot(rng_uniform4(&rng, 0.0, 1.0), vec4f(1));')],
  };
  for (const engine of ['xoshiro128', 'threefry12', 'threefry', 'philox']) {
    const library = wgsl({ engine, include: ['uniform'] });
    for (const [shape, [draws, body]] of Object.entries(shapes)) {
      await add(`${engine} ${shape}`, draws, library + main(startAt('0u'), body));
    }
  }

  const xoshiro = wgsl({ engine: 'xoshiro128', include: ['uniform'] });
  const [draws, body] = shapes['64 draws, 1 a turn'];
  for (const [name, [offset, count]] of Object.entries(RUN_TIME_OFFSETS)) {
    await add(`xoshiro128 64 draws, ${name}`, draws, xoshiro + main(startAt(offset), body), count);
  }

  const rates = await measure(cases, 7);
  const against = (engine, shape, atLeast, theirs = shape) =>
    ratio(rates, `${engine} ${shape}`, `@typegpu/noise ${theirs}`, atLeast);
  const targets = [
    against('xoshiro128', '1 draw', 1),
    against('xoshiro128', '64 draws, 1 a turn', 1.5),
    against('xoshiro128', '64 draws, 4 a turn', 1),
    against('xoshiro128', '64 draws, four-wide', 1, '64 draws, 4 a turn'),
    against('threefry12', '1 draw', 1),
    against('threefry12', '64 draws, 1 a turn'),
    against('threefry12', '64 draws, 4 a turn'),
    against('threefry12', '64 draws, four-wide', undefined, '64 draws, 4 a turn'),
  ];
  return { rates, targets };
}
