// Many draws, many tables, and Vue's proxies.
import { reactive } from '@vue/reactivity';
import { d, tgpu } from 'typegpu';
import { expect, test, vi } from 'vitest';
import { cpuRandom, discrete, mixture, uniform } from 'webgpu-random';
import { cpuRandomAtRandf, fill, randomFunctions } from 'webgpu-random/typegpu';
import { brokenRules } from '../shaders/guards.js';
import { device, gpuRandom } from '../support/gpu.js';
import { compute, root } from '../support/typegpu.js';

const random = randomFunctions();
const START = 'var rng = random.init(vec2u(7u, 0u), vec2u(), vec2u());';
const kinds = Array.from({ length: 12 }, (_, i) => discrete([1, i + 1]));

test('200 draws, from a generator and through randfGenerator, keep the rules for shaders', () => {
  const { sample, seed2 } = random.randfGenerator({ seed: 1 });
  const draws = 'sum += random.normal(&rng, 0, 1) + sample();'.repeat(100);
  const main = tgpu.computeFn({ workgroupSize: [1] })(
    `{ ${START} seed2(vec2f()); var sum = 0.0; ${draws} }`,
  );
  const code = tgpu.resolve([main.$uses({ random, sample, seed2 })]);
  expect(code).toContain('fn rng_randf_sample');
  expect(brokenRules(code)).toEqual([]);
});

test('a fill refuses more tables than the device binds, and TypeGPU names that limit for a shader', async () => {
  const all = mixture(kinds.map((distribution) => ({ weight: 1, distribution })));
  const [rng, out] = [await gpuRandom(), root.createMutable(d.arrayOf(d.u32, 1))];
  expect(() => fill(root, rng, all, out)).toThrow('has a table beyond the 7');

  const uses = Object.fromEntries(
    kinds.map((each, i) => [`kind${i}`, random.table(root, each).discrete]),
  );
  const draws = Object.keys(uses).map((name) => `${name}(&rng)`);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  device.pushErrorScope('validation');
  await compute(d.u32, 1, `${START} out[i] = ${draws.join(' + ')};`, { random, ...uses });
  await device.popErrorScope();
  expect(warn.mock.calls.join()).toContain('maxStorageBuffersPerShaderStage');
});

test("generators, functions and tables work inside Vue's reactive()", async () => {
  const state = reactive({
    rng: await gpuRandom({ seed: 7 }),
    random,
    kinds: kinds[2],
    table: random.table(root, kinds[2]),
    randf: random.randfGenerator({ seed: { integer: '7' } }),
  });
  const out = root.createMutable(d.arrayOf(d.u32, 8));
  fill(root, state.rng, state.kinds, out);
  const expected = [...cpuRandom({ seed: 7 }).sample(kinds[2], 8)];
  expect(await out.read()).toEqual(expected);

  const uses = { random: state.random, table: state.table, sample: state.randf.sample };
  const body = `${START} out[i] = vec2f(f32(table.discrete(&rng)), sample());`;
  const [{ x, y }] = await compute(d.vec2f, 1, body, uses);
  expect([x, y]).toEqual([expected[0], cpuRandomAtRandf({ seed: 7, at: 0 }).next(uniform())]);
});
