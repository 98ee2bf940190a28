import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bernoulli, cpuRandom, exponential, integer, normal, uniform } from 'webgpu-random';
import { gpuRandom } from '../../support/gpu.js';
import { inShader } from '../../support/shader.js';
import {
  extent,
  goodnessOfFit,
  histogram,
  pearson,
  SIGNIFICANCE,
} from '../../support/statistics.js';
import { distributionVectors, engineVectors } from '../../support/vectors.js';
import { transform } from '../../support/words.js';

const TOP = 2 ** 32 - 1;
const draw = async (distribution, count = 2e6) => (await gpuRandom()).sample(distribution, count);
const grid = (steps) => Array.from({ length: steps - 1 }, (_, i) => (i + 1) / steps);
const f32 = (min, max) => fc.double({ min, max, noNaN: true });

describe("pinned values follow from Random123's words by the documented formulas", () => {
  const [{ options, words }] = engineVectors('philox');
  const pairs = [0, 2, 4, 6].map((i) => words.slice(i, i + 2));
  const wide = pairs.map(([high, low]) => (BigInt(high) << 32n) + BigInt(low));
  const negLog = (word) => -Math.log((word + 0.5) / 2 ** 32);
  const boxMuller = ([first, second]) =>
    [Math.cos, Math.sin].map(
      (f) => Math.sqrt(2 * negLog(first)) * f((2 * Math.PI * second) / 2 ** 32),
    );

  test.each([
    [uniform(), words.map((word) => (word >>> 8) / 2 ** 24)],
    [uniform({ min: -2, max: 6 }), words.map((word) => Math.fround(-2 + (word >>> 8) / 2 ** 21))],
    [integer({ min: -5, max: 1e9 }), wide.map((x) => Number((x * 1000000006n) >> 64n) - 5)],
    [bernoulli({ p: 0.75 }), wide.map((x) => Number(x < 3n << 62n))],
    [exponential({ rate: 2 }), words.map((word) => Math.fround(negLog(word) / 2))],
    [normal({ mean: 1, stddev: 3 }), pairs.flatMap(boxMuller).map((z) => Math.fround(1 + 3 * z))],
  ])('$name', async (distribution, expected) => {
    expect([...cpuRandom(options).sample(distribution, expected.length)]).toEqual(expected);
    const report = await (await gpuRandom(options)).verify(distribution, 1e6);
    expect(report).toMatchObject({ ok: true, compared: 1e6, mismatches: 0 });
  });
});

test.each([
  [normal(), normal({ stddev: 1.01 }), distributionVectors('normal')[0]],
  [exponential({ rate: 2 }), exponential({ rate: 2.02 }), distributionVectors('exponential')[0]],
  [uniform(), uniform({ max: 0.999 }), { x: grid(128), cdf: grid(128) }],
  [bernoulli({ p: 0.3 }), bernoulli({ p: 0.303 }), { x: [0], cdf: [0.7] }],
  [
    integer({ max: 3e9 - 1 }),
    integer({ max: 2.99e9 }),
    { x: grid(10).map((p) => p * 3e9 - 1), cdf: grid(10) },
  ],
])('$name fits its law, and a slightly wrong one does not', async (right, wrong, law) => {
  expect(goodnessOfFit(await draw(right), law)).toBeGreaterThan(SIGNIFICANCE);
  expect(goodnessOfFit(await draw(wrong), law)).toBeLessThan(SIGNIFICANCE);
});

describe('uniform', () => {
  test.each([
    [0, 1],
    [1, 1.0000002],
    [-1, 0],
    [-1e38, 1e38],
    [0, 1e-37],
  ])('extreme words stay in [%d, %d)', async (min, max) => {
    const { gpu, cpu, report } = await transform(uniform({ min, max }));
    const [low, high] = extent([...gpu, ...cpu]);
    expect(low).toBe(Math.fround(min));
    expect(high).toBeLessThan(Math.fround(max));
    expect(report.ok).toBe(true);
  });
});

describe('integer', () => {
  test.each([
    [1, 6, Uint32Array],
    [5, 5, Uint32Array],
    [0, TOP, Uint32Array],
    [-3, 3, Int32Array],
    [-(2 ** 31), 2 ** 31 - 1, Int32Array],
  ])('extreme words give %d and %d', async (min, max, Type) => {
    const { gpu, cpu } = await transform(integer({ min, max }));
    expect(gpu).toBeInstanceOf(Type);
    expect(gpu).toEqual(cpu);
    expect(extent(gpu)).toEqual([min, max]);
  });

  test('the second word decides at a boundary', async () => {
    const { gpu, cpu } = await transform(
      integer({ max: 2 }),
      [0x55555555, 0x55555555, 0x55555555, 0x55555556],
    );
    expect([...gpu, ...cpu]).toEqual([0, 1, 0, 1]);
  });
});

describe('bernoulli', () => {
  test.each([0, 1])('p = %d is certain', async (p) => {
    const { gpu, cpu } = await transform(bernoulli({ p }));
    expect(extent([...gpu, ...cpu])).toEqual([p, p]);
  });

  test('p = 1e-10 succeeds on 1e-10 of all 64-bit inputs', async () => {
    // 2^64 * 1e-10 = 1844674407.37
    const { gpu, cpu } = await transform(
      bernoulli({ p: 1e-10 }),
      [0, 1844674406, 0, 1844674407, 1, 0],
    );
    expect([...gpu, ...cpu]).toEqual([1, 0, 0, 1, 0, 0]);
  });
});

describe('normal', () => {
  test('extreme words reach past 6.5 sigma, within the error bound', async () => {
    const { gpu, report } = await transform(normal());
    expect(extent(gpu).map((z) => z.toFixed(2))).toEqual(['-6.76', '6.76']);
    expect(report).toMatchObject({ ok: true, tolerance: 4e-6 });
  });

  test('the error bound holds at every angle of the largest radius', async () => {
    const words = Array.from({ length: 2 ** 18 }, (_, i) => (i % 2) * Math.imul(i, 0x9e3779b9));
    expect((await transform(normal(), words)).report.ok).toBe(true);
  });

  test('the two values of a pair are independent', async () => {
    const z = await draw(normal());
    const quartile = (x) => (x > -0.67448975) + (x > 0) + (x > 0.67448975);
    const pairs = Array.from({ length: 1e6 }, (_, i) => 2 * i);
    const fit = (leak) =>
      pearson(
        histogram(pairs, 16, (i) => 4 * quartile(z[i]) + quartile(z[i + 1] + leak * z[i])),
        new Array(16).fill(1 / 16),
      );
    expect(fit(0)).toBeGreaterThan(SIGNIFICANCE);
    expect(fit(0.02)).toBeLessThan(SIGNIFICANCE);
  });
});

test.each([
  ['normal', fc.record({ mean: f32(-1e37, 1e37), stddev: f32(0, 1e37) }).map(normal), -3.4e38],
  ['exponential', fc.record({ rate: f32(1e-36, 1e27) }).map(exponential), 1e-38],
  [
    'uniform',
    fc
      .record({ min: f32(-1e38, 1e38), max: f32(-1e38, 1e38) })
      .filter(({ min, max }) => Math.fround(max) - Math.fround(min) > 1e-36)
      .map(uniform),
    -3.4e38,
  ],
])('%s is finite and agrees with the twin for any parameters', async (_, distributions, floor) => {
  const property = fc.asyncProperty(distributions, async (distribution) => {
    const { gpu, report } = await transform(distribution);
    const [low, high] = extent(gpu);
    expect(low).toBeGreaterThan(floor);
    expect(high).toBeLessThan(3.4e38);
    expect(report).toMatchObject({ ok: true });
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test.each([
  ['rng_integer(&rng, 5, -2)', -2, 5],
  ['rng_integer(&rng, 0x7fffffff, -0x7fffffff - 1)', -(2 ** 31), 2 ** 31 - 1],
  ['rng_integer_u32(&rng, 0xfffffff0u, 2u)', 2, 0xfffffff0],
])('%s gives the values between its reversed ends', async (call, min, max) => {
  expect((await inShader(call, () => integer({ min, max }), 64)).mismatches).toBe(0);
});
