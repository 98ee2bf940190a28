// Uniforms drawn inside a shader, against @typegpu/noise.
import { randf } from '@typegpu/noise';
import { tgpu } from 'typegpu';
import { wgsl } from 'webgpu-random/wgsl';
import { inShader, speed } from '../cases.js';

const start = (offset) => `var rng = rng_init(seed, vec2u(id.x, 0u), vec2u(${offset}, frame));`;
const DRAW = 'sum += rng_uniform(&rng, 0.0, 1.0);';

export default function shader() {
  const shaders = {};
  for (const [shape, times] of [
    ['1 draw', 1],
    ['64 draws', 64],
  ]) {
    const template = inShader(
      '',
      'randf.seed2(vec2f(vec2u(id.x, frame)));',
      'sum += randf.sample();',
      times,
    );
    shaders[`@typegpu/noise ${shape}`] = tgpu.resolve({ template, externals: { randf } });
    for (const engine of ['xoshiro128', 'threefry12', 'threefry', 'philox']) {
      const library = wgsl({ engine, include: ['uniform'] });
      shaders[`${engine} ${shape}`] = inShader(library, start('0u'), DRAW, times);
    }
  }
  // The jump is made of loops, so its cycles are a guess. The suite "shader" times it.
  const xoshiro = wgsl({ engine: 'xoshiro128', include: ['uniform'] });
  shaders['xoshiro128 64 draws, from a run-time offset'] = inShader(
    xoshiro,
    start('frame'),
    DRAW,
    64,
  );
  const targets = [
    speed('xoshiro128 1 draw', '@typegpu/noise 1 draw', 1),
    speed('xoshiro128 64 draws', '@typegpu/noise 64 draws', 1.55),
  ];
  return { shaders, targets };
}
