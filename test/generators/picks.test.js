// random, pick and shuffle.
import { shuffler } from 'd3-array';
import { randomNormal } from 'd3-random';
import fc from 'fast-check';
import { createNoise2D } from 'simplex-noise';
import { describe, expect, test } from 'vitest';
import { cpuRandom, discrete, integer, normal } from 'webgpu-random';
import { goodnessOfFit, histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';

const open = (options) => cpuRandom({ seed: 42, engine: 'xoshiro128', ...options });
const range = (length) => Array.from({ length }, (_, i) => i);

describe('random', () => {
  test("with mt19937 it is NumPy's RandomState(42).random_sample", () => {
    const cpu = open({ engine: 'mt19937' });
    const { random } = cpu;
    expect([random(), random(), random()]).toEqual([
      0.3745401188473625, 0.9507143064099162, 0.7319939418114051,
    ]);
    expect(cpu.offset).toBe(6n);
  });

  test('it stands in for Math.random in d3 and simplex-noise', () => {
    const bell = randomNormal.source(open().random)();
    const law = { x: [-1, 0, 2], cdf: [0.15865525393145707, 0.5, 0.9772498680518208] };
    const values = range(40_000).map(bell);
    expect(goodnessOfFit(values, law)).toBeGreaterThan(SIGNIFICANCE);
    expect(
      goodnessOfFit(
        values.map((x) => x + 0.04),
        law,
      ),
    ).toBeLessThan(SIGNIFICANCE);
    const [a, b, c] = [1, 1, 2].map((seed) => createNoise2D(open({ seed }).random)(0.3, 0.8));
    expect([a === b, a === c]).toEqual([true, false]);
  });

  test('it stops at the end of the stream, and with its generator', () => {
    const cpu = open({ offset: 2n ** 64n - 3n });
    cpu.random();
    expect(cpu.random).toThrow('random: count needs 2 words');
    cpu.destroy();
    expect(cpu.random).toThrow('random: this generator was destroyed');
  });
});

describe('shuffle', () => {
  test("it gives the order of d3's shuffler, at any offset and length", () => {
    const property = fc.property(fc.nat(1500), fc.nat(5), (length, offset) => {
      const [ours, theirs] = [open({ offset }), open({ offset })];
      expect(ours.shuffle(range(length))).toEqual(shuffler(theirs.random)(range(length)));
      expect(ours.offset).toBe(theirs.offset);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test.each([range(9), Float32Array.from(range(9)), Buffer.from(range(9))])(
    'it leaves its input, and keeps its kind: %#',
    (...given) => {
      const items = given.length > 1 ? given : given[0];
      const shuffled = open().shuffle(items);
      expect(shuffled.constructor).toBe(items.constructor);
      expect([...items]).toEqual(range(9));
      expect([...shuffled]).toEqual(open().shuffle(new Set(range(9))));
    },
  );
});

describe('pick', () => {
  test('one item is that of integer, and a discrete gives its names', () => {
    const [cpu, twin] = [open(), open()];
    const loot = discrete({ sword: 1, coin: 9 });
    for (let i = 0; i < 50; i++) {
      expect(cpu.pick(['a', 'b', 'c'])).toBe('abc'[twin.next(integer({ min: 0, max: 2 }))]);
      expect(cpu.pick(loot)).toBe(['sword', 'coin'][twin.next(loot)]);
      expect(cpu.pick(discrete([1, 9]))).toBe(twin.next(loot));
    }
    expect(cpu.pick(loot, { count: 2 }).sort()).toEqual(['coin', 'sword']);
  });

  test.each([
    ['distinct', [1, 1, 1, 1, 1], {}],
    ['replaced', [1, 1, 1, 1, 1], { replace: true }],
    ['weighted', [5, 0, 1, 2, 9], { weights: [5, 0, 1, 2, 9] }],
    ['weighted and replaced', [5, 0, 1, 2, 9], { weights: [5, 0, 1, 2, 9], replace: true }],
    ['huge', [5, 0, 1, 2, 9], { weights: [5, 0, 1, 2, 9].map((w) => w * 1.9e307) }],
    ['subnormal', [5, 0, 1, 2, 9], { weights: [5, 0, 1, 2, 9].map((w) => w * 5e-324) }],
  ])('%s triples have the probabilities of successive draws', (_, weights, options) => {
    const lawOf = (weights) =>
      range(125).map((code) => {
        const left = [...weights];
        return [code % 5, Math.floor(code / 5) % 5, Math.floor(code / 25)].reduce((p, item) => {
          const share = left[item] / left.reduce((sum, w) => sum + w);
          if (!options.replace) left[item] = 0;
          return p * share;
        }, 1);
      });
    const cpu = open();
    const triples = range(30_000).map(() => cpu.pick(range(5), { ...options, count: 3 }));
    const counts = histogram(triples, 125, ([a, b, c]) => a + 5 * b + 25 * c);
    expect(pearson(counts, lawOf(weights))).toBeGreaterThan(SIGNIFICANCE);
    expect(pearson(counts, lawOf(weights.with(0, 1.15 * weights[0])))).toBeLessThan(SIGNIFICANCE);
    expect(cpu.offset).toBe(180_000n);
  });

  test('picking all gives each item of positive weight once, however far apart the weights are', () => {
    const weights = fc.array(
      fc.oneof(fc.constant(0), fc.double({ min: 0, max: 1.7e308, noNaN: true })),
      { minLength: 1 },
    );
    const property = fc.property(weights, (weights) => {
      const positive = range(weights.length).filter((i) => weights[i] > 0);
      fc.pre(positive.length > 0);
      const picked = open().pick(range(weights.length), { weights, count: positive.length });
      expect(picked.sort((a, b) => a - b)).toEqual(positive);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('its values are pinned', () => {
    expect(open().pick(range(100), { count: 5 })).toMatchInlineSnapshot(`
      [
        30,
        8,
        24,
        57,
        84,
      ]
    `);
    expect(open().pick(range(100), { count: 5, weights: range(100) })).toMatchInlineSnapshot(`
      [
        62,
        39,
        55,
        81,
        96,
      ]
    `);
  });
});

test.each([
  [(cpu) => cpu.pick([]), 'pick: items is empty'],
  [(cpu) => cpu.pick([1, 2], { count: 3 }), 'items has 2; lower count to 2, or set replace: true'],
  [
    (cpu) => cpu.pick([1, 2, 3], { count: 2, weights: [0, 1, 0] }),
    'only 1 of the weights are positive',
  ],
  [(cpu) => cpu.pick(discrete([1, 1]), { count: 3 }), 'only 2 of the weights are positive'],
  [(cpu) => cpu.pick([1, 2], { weights: [1] }), 'weights has 1 numbers; it must have 2'],
  [(cpu) => cpu.pick([1, 2], { weights: [1, -1] }), 'weights[1] is -1'],
  [(cpu) => cpu.pick([1, 2], { weights: [0, 0] }), 'are all zero'],
  [(cpu) => cpu.pick([1, 2], { count: 1.5 }), 'count is 1.5'],
  [(cpu) => cpu.pick([1, 2], 2), 'options is 2'],
  [(cpu) => cpu.pick(discrete([1]), { weights: [1] }), 'leave weights out'],
  [(cpu) => cpu.pick(normal()), 'draw from it with next'],
  [(cpu) => cpu.pick('abc'), 'spread text as [...text]'],
  [(cpu) => cpu.pick({ sword: 1 }), 'give names with weights to discrete()'],
  [(cpu) => cpu.pick(range(9), { count: 9 }), 'a stream ends at 2^64'],
  [(cpu) => cpu.shuffle(range(9)), 'a stream ends at 2^64'],
  [(cpu) => cpu.shuffle(new Map()), 'shuffle: items is an object'],
])('bad input %# is refused, and moves nothing', (call, message) => {
  const cpu = open({ offset: 2n ** 64n - 10n });
  expect(() => call(cpu)).toThrow(message);
  expect(cpu.offset).toBe(2n ** 64n - 10n);
});

test('the advice of those errors works', () => {
  expect(open().pick([1, 2], { count: 3, replace: true })).toHaveLength(3);
  expect(open().pick([1, 2, 3], { count: 2, weights: [0, 1, 0], replace: true })).toEqual([2, 2]);
  expect('abc').toContain(open().pick([...'abc']));
});

test('nothing can be picked from nothing, and it takes no word', () => {
  const cpu = cpuRandom({ seed: 1 });
  for (const items of [[], new Set(), new Float32Array()]) {
    for (const more of [{}, { replace: true }, { weights: [] }, { weights: [], replace: true }]) {
      expect(cpu.pick(items, { count: 0, ...more })).toEqual([]);
    }
    expect(cpu.shuffle(items)).toHaveLength(0);
  }
  expect(cpu.offset).toBe(0n);
  expect(cpu.permutation(0, { count: 0 })).toHaveLength(0);
  expect(() => cpu.pick([], { count: 1, replace: true })).toThrow('items is empty');
});
