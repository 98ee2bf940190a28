// The GPU against the twin, and both against known answers.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cpuRandom } from 'webgpu-random';
import { Distribution, samplerOf } from '../../src/core/distribution.js';
import { fillEngines } from '../../src/engines/sequence.js';
import { link } from '../../src/core/shader/link.js';
import { gpuRandom } from '../support/gpu.js';
import { shaderFrom } from '../support/wgslFiles.js';
import { extent } from '../support/statistics.js';
import { extremeWords, transform } from '../support/words.js';
import reference from '../vectors/rejection.json';
import {
  LARGEST,
  make,
  MOST_TRIALS,
  NAMES,
  probability,
  spread,
  TINY,
} from '../support/rejection.js';

test.each(reference.answers)('$name $params gives the values of a 50-digit model', async (row) => {
  const distribution = make(row);
  const words = reference.words.slice(0, row.values.length * distribution.wordsPerGroup);
  const { cpu, report } = await transform(distribution, words);
  expect([...cpu]).toEqual(cpu instanceof Uint32Array ? row.values : row.values.map(Math.fround));
  expect(report.mismatches).toBe(0);
});

const PINNED = {
  gamma: [0.139836743, 0.674561083, 1.50669122, 0.346128911],
  chiSquared: [0.80236882, 2.17878675, 1.6784842, 1.60538542],
  beta: [0.134632573, 0.24572511, 0.431944788, 0.383826166],
  studentT: [-0.100993365, -1.33651924, -0.0813428164, -0.173206121],
  fisherF: [0.461016715, 0.893851936, 1.89263213, 1.71151292],
  poisson: [8, 19, 6, 9],
  binomial: [41, 31, 43, 40],
  negativeBinomial: [10, 5, 15, 10],
};

test.each(NAMES)('%s keeps its values for seed 42', async (name) => {
  const distribution = make({ name });
  const values = cpuRandom({ seed: 42 }).sample(distribution, 4);
  expect(values).toEqual(values.constructor.from(PINNED[name]));
});

const shape = spread(0.001, 1e6);
const df = spread(0.001, 2e6);
const SWEEPS = {
  gamma: [fc.record({ shape, scale: spread(1e-30, 1e30) }), TINY, () => LARGEST],
  chiSquared: [fc.record({ df }), TINY, () => 3e6],
  beta: [fc.record({ alpha: shape, beta: shape }), 0, () => 1],
  studentT: [fc.record({ df }), -LARGEST, () => LARGEST],
  fisherF: [fc.record({ df1: df, df2: df }), TINY, () => LARGEST],
  poisson: [fc.record({ mean: spread(1e-3, 1e9) }), 0, ({ mean }) => mean + 9 * mean ** 0.5 + 24],
  binomial: [
    fc
      .record({ trials: spread(1, MOST_TRIALS).map(Math.round), p: probability })
      // A few fair coins have steps right on the extreme words. The next test takes them.
      .filter(({ trials, p }) => p !== 0.5 || trials > 6),
    0,
    ({ trials }) => trials,
  ],
  negativeBinomial: [
    fc.record({ successes: shape, p: probability }).filter((x) => x.p > 3e-10 * x.successes + 5e-8),
    0,
    () => 4.001e9,
  ],
};

test.each(NAMES)('%s stays in its support and near the twin for any parameters', async (name) => {
  const [parameters, least, most] = SWEEPS[name];
  const rng = await gpuRandom();
  const property = fc.asyncProperty(parameters, async (params) => {
    const distribution = make({ name, params });
    const { gpu, cpu, report } = await transform(distribution);
    const [low, high] = extent([...gpu, ...cpu, ...(await rng.sample(distribution, 1024))]);
    expect(low).toBeGreaterThanOrEqual(least);
    expect(high).toBeLessThanOrEqual(most(params));
    expect(report).toMatchObject({ ok: true });
    expect(await rng.verify(distribution, 4096)).toMatchObject({ ok: true });
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([1, 2, 3, 4, 5, 6])('%d fair coins flip only at a step of their CDF', async (trials) => {
  const distribution = make({ name: 'binomial', params: { trials } });
  // Every step is at a multiple of 2^-6. These words are 2^-23 to either side of each.
  const steps = Array.from({ length: 64 }, (_, i) => i * 2 ** 26);
  const beside = steps.flatMap((step) => [step - 512, 0, 0, 0, step + 512, 0, 0, 0]);
  const near = await transform(distribution, beside);
  expect(near.gpu).toEqual(near.cpu);
  expect(new Set(near.gpu).size).toBe(trials + 1);

  const { gpu, cpu } = await transform(distribution);
  expect(extent(gpu)).toEqual([0, trials]);
  expect(gpu.every((count, i) => Math.abs(count - cpu[i]) <= 1)).toBe(true);
});

test.each([
  ['poisson', { mean: 0 }, 0],
  ['poisson', { mean: 1e-300 }, 0],
  ['binomial', { trials: 0 }, 0],
  ['binomial', { trials: MOST_TRIALS, p: 0 }, 0],
  ['binomial', { trials: MOST_TRIALS, p: 1 }, MOST_TRIALS],
  ['negativeBinomial', { successes: 1e6, p: 1 }, 0],
])('%s %j is certain, even for extreme words', async (name, params, value) => {
  const { gpu, cpu } = await transform(make({ name, params }));
  expect(extent([...gpu, ...cpu])).toEqual([value, value]);
});

test('the largest negative binomial value fits a u32 at the least p', async () => {
  const distribution = make({ name: 'negativeBinomial', params: { successes: 1e6, p: 2.6e-4 } });
  const { gpu, cpu } = await transform(distribution, extremeWords(8));
  const [low, high] = extent([...gpu, ...cpu]);
  expect(low).toBeGreaterThan(3.8e9);
  expect(high).toBeLessThan(4e9);
});

describe('verify', () => {
  test.each([
    ['gamma', { shape: 1 }],
    ['beta', { alpha: 0.001, beta: 0.001 }],
    ['studentT', { df: 0.1 }],
    ['poisson', { mean: 1e9 - 1 }],
    ['binomial', { trials: MOST_TRIALS, p: 0.7 }],
    ['negativeBinomial', { successes: 1, p: 0.01 }],
  ])('passes a million values of %s %j', async (name, params) => {
    const report = await (await gpuRandom()).verify(make({ name, params }), 1e6);
    expect(report).toMatchObject({ ok: true, compared: 1e6 });
  });

  // It runs both a gamma and a Poisson sampler, each with its retries.
  test.each(fillEngines)('passes negativeBinomial with %s, from an odd offset', async (engine) => {
    const rng = await gpuRandom({ engine, offset: 3 });
    const report = await rng.verify(make({ name: 'negativeBinomial' }), 1e4);
    expect(report).toMatchObject({ ok: true, compared: 1e4 });
  });

  test.each([
    ['gamma', { shape: 1e6 }, '4.5 * d', '4.51 * d'],
    ['gamma', { shape: 0.001 }, '1.44269504', '1.44272'],
    ['poisson', { mean: 1e9 }, 'halvings * 0.693147181', 'halvings * 0.69'],
    ['negativeBinomial', { successes: 4, p: 0.3 }, '(24.0 * mean)', '(20.0 * mean)'],
  ])('fails a shader of %s %j with %s made %s', async (name, params, right, wrong) => {
    const sampler = samplerOf('test', make({ name, params }));
    // Kernels are cached by the name of the entry.
    const entry = `${sampler.entry}_${wrong.replace(/\W/g, '')}`;
    const code = link([sampler.shader], [sampler.entry])
      .replace(sampler.entry, entry)
      .replaceAll(right, wrong);
    const shader = shaderFrom(code);
    const damaged = new Distribution(name, params, { ...sampler, shader, entry });
    expect((await (await gpuRandom()).verify(damaged, 1e5)).ok).toBe(false);
  });
});
