import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cpuRandom, discrete } from 'webgpu-random';
import { aliasMask, buildAliasTable } from '../../../../src/catalogue/tables/alias/alias.js';
import { gpuRandom } from '../../../support/gpu.js';
import { histogram, pearson, SIGNIFICANCE } from '../../../support/statistics.js';
import { transform } from '../../../support/words.js';

/** The probabilities that the table for these weights implies, summed exactly. */
function implied(weights) {
  const table = buildAliasTable(Float64Array.from(weights));
  const mask = aliasMask(weights.length);
  const mass = weights.map(() => 0n);
  for (let bin = 0; bin < weights.length; bin++) {
    const threshold = (BigInt(table[2 * bin]) << 32n) + BigInt((table[2 * bin + 1] & ~mask) >>> 0);
    mass[bin] += threshold;
    mass[table[2 * bin + 1] & mask] += 2n ** 64n - threshold;
  }
  return mass.map((each) => Number(each) / 2 ** 64 / weights.length);
}

test('weights are normalised, from any iterable', () => {
  const generated = (function* () {
    yield* [1, 4, 5];
  })();
  for (const weights of [
    [1, 4, 5],
    Uint8Array.of(1, 4, 5),
    new Set([1, 4, 5]),
    generated,
    { weights: [1, 4, 5] },
  ]) {
    const die = discrete(weights);
    expect(die.probabilities()).toEqual([0.1, 0.4, 0.5]);
    expect([die.min, die.max, die.parameters]).toEqual([0, 2, { weights: [1, 4, 5] }]);
  }
});

test('no weights means the single outcome 0', async () => {
  for (const only of [discrete(), discrete([]), discrete({})]) {
    expect([only.probabilities(), only.max]).toEqual([[1], 0]);
    expect(new Set((await transform(only)).gpu)).toEqual(new Set([0]));
  }
});

test('fromFunction weighs the midpoints of equal bins', () => {
  expect(discrete.fromFunction(4, 0, 8, (x) => x).parameters.weights).toEqual([1, 3, 5, 7]);
  expect(discrete.fromFunction(0, 0, 8, (x) => x).probabilities()).toEqual([1]);
});

test('it is immutable, and compares by probability', () => {
  const weights = [1, 3];
  const coin = discrete(weights);
  weights[0] = coin.parameters.weights[0] = coin.probabilities()[0] = 9;
  expect(() => (coin.max = 9)).toThrow(TypeError);
  expect(
    [
      [2, 6],
      [3, 1],
      [1, 3, 0],
    ].map((other) => coin.equals(discrete(other))),
  ).toEqual([true, false, false]);
});

test('pinned values', async () => {
  // From Random123's first words for seed 0, 3u is 1.20, 2.21, 2.92 and 2.08. The sweep leaves bin 0
  // with 0.3 of itself and the rest for 1, bin 1 with 0.5 and the rest for 2, and bin 2 whole.
  const rng = await gpuRandom({ seed: 0 });
  expect([...(await rng.sample(discrete([1, 4, 5]), 4))]).toEqual([1, 2, 2, 2]);
  const { gpu } = await transform(
    discrete([1, 4, 5]),
    [0.29, 0.31, 1.49, 1.51].flatMap((x) => [(x / 3) * 2 ** 32, 0]),
  );
  expect([...gpu]).toEqual([0, 1, 1, 2]);
  const many = discrete.fromFunction(100, 0, 1, (x) => (x * 7) % 1);
  expect([...cpuRandom({ seed: 42 }).sample(many, 12)]).toMatchInlineSnapshot(`
    [
      61,
      8,
      99,
      51,
      83,
      60,
      82,
      67,
      41,
      32,
      40,
      5,
    ]
  `);
});

test('the table implies the probabilities, and gives a zero weight none', () => {
  const weight = fc.oneof(
    fc.constant(0),
    fc.nat(5),
    fc.double({ min: 1e-30, max: 1e30, noNaN: true }),
  );
  const lists = fc
    .array(weight, { minLength: 1, maxLength: 300, size: 'max' })
    .filter((list) => list.some(Boolean));
  const property = fc.property(lists, (weights) => {
    const sum = weights.reduce((a, b) => a + b);
    implied(weights).forEach((p, i) => {
      expect(Math.abs(p - weights[i] / sum)).toBeLessThanOrEqual(weights[i] && 1e-14);
    });
  });
  const flat = [3, 7, 49, 107].map((size) => [new Array(size).fill(0.1)]);
  fc.assert(property, { seed: 1, numRuns: 200, examples: flat });
});

test('a tiny probability keeps its rate', () => {
  expect(implied([1, 1e-15, 0])[1] / 1e-15).toBeCloseTo(1, 3);
});

test.each([1e308, 1e-308, 5e-324])('weights near %d work', (scale) => {
  const weights = [scale, 0, scale, scale, scale];
  expect(discrete(weights).probabilities()).toEqual([0.25, 0, 0.25, 0.25, 0.25]);
  implied(weights).forEach((p, i) => expect(p).toBeCloseTo(weights[i] && 0.25, 15));
});

test('extreme words never draw a zero weight', async () => {
  const { gpu, cpu } = await transform(discrete([0, 1, 0, 0, 2, 0, 0, 0]));
  expect(gpu).toEqual(cpu);
  expect(new Set(gpu)).toEqual(new Set([1, 4]));
});

test('draws fit the weights, and slightly wrong weights do not', async () => {
  const weights = Array.from({ length: 1024 }, (_, i) => (i % 5 ? 1 / i : 0));
  const sum = weights.reduce((a, b) => a + b);
  const rng = await gpuRandom();
  const fit = async (actual) =>
    pearson(
      histogram(await rng.sample(discrete(actual), 4e6), 1024),
      weights.map((w) => w / sum),
    );
  expect(await fit(weights)).toBeGreaterThan(SIGNIFICANCE);
  expect(await fit(weights.with(1, 1.04))).toBeLessThan(SIGNIFICANCE);
  expect(await rng.verify(discrete(weights), 1e6)).toMatchObject({ ok: true, maxError: 0 });
});

test('the first value over many seeds follows the weights', () => {
  const coin = discrete([1, 9]);
  const counts = histogram(new Array(20_000).keys(), 2, (seed) => cpuRandom({ seed }).next(coin));
  expect(pearson(counts, [0.1, 0.9])).toBeGreaterThan(SIGNIFICANCE);
  expect(pearson(counts, [0.12, 0.88])).toBeLessThan(SIGNIFICANCE);
});

test('2^24 weights with halves 2:1 give the second half a third', async () => {
  const huge = discrete(new Float32Array(2 ** 24).fill(1).fill(2, 0, 2 ** 23));
  const rng = await gpuRandom();
  const counts = histogram(await rng.sample(huge, 1e6), 2, (index) => index >> 23);
  expect(pearson(counts, [2 / 3, 1 / 3])).toBeGreaterThan(SIGNIFICANCE);
  expect(pearson(counts, [0.67, 0.33])).toBeLessThan(SIGNIFICANCE);
  expect((await rng.verify(huge)).ok).toBe(true);
});
