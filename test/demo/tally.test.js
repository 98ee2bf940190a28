import * as random from 'webgpu-random';
import { expect, test } from 'vitest';
import { caveatsOf } from '../../demo/lab/histogram.ts';
import { Tally } from '../../demo/lab/tally.ts';
import { pearson } from '../support/statistics.js';

const COUNT = 100_000;

function tallyOf(law, drawn = law) {
  const tally = new Tally(random.statistics(law), COUNT);
  for (const value of random.cpuRandom({ seed: 1 }).sample(drawn, COUNT)) tally.add(value);
  return tally;
}

test('the p-value is that of Pearson’s test', () => {
  const tally = tallyOf(random.discrete([1, 4, 5]));
  expect(tally.fit().p).toBeCloseTo(pearson([...tally.bars.counts], [0, 0.1, 0.4, 0.5, 0]), 9);
});

test('a law that is 2% too wide is rejected', () => {
  expect(tallyOf(random.normal(), random.normal({ stddev: 1.02 })).fit().p).toBeLessThan(1e-3);
});

test.each([
  ['beta', { alpha: 0.001, beta: 0.001 }],
  ['gamma', { shape: 0.001 }],
  ['normal', { mean: 1e6, stddev: 1 }],
  ['pareto', { shape: 0.3 }],
  ['poisson', { mean: 1e9 }],
  ['geometric', { p: 1e-6 }],
  ['truncatedNormal', { min: 5.5, max: 1e6 }],
])('rounding to f32 does not fail %s with %j', (name, options) => {
  const tally = tallyOf(random[name](options));
  expect(tally.fit().p).toBeGreaterThan(1e-3);
  expect(tally.bars.edges.every(Number.isFinite)).toBe(true);
});

test('a law of one value is not tested', () => {
  expect(tallyOf(random.bernoulli({ p: 1 })).fit()).toBeUndefined();
  expect(tallyOf(random.uniform({ min: 1, max: 1.0000002 })).fit()).toBeUndefined();
});

const humps = (weights, means) =>
  random.mixture(
    weights.map((weight, i) => ({
      weight,
      distribution: random.normal({ mean: means[i], stddev: 5 }),
    })),
  );

test.each([
  [humps([4, 1], [20, 80]), 10, 90],
  [humps([1, 98, 1], [-500, 0, 900]), -505, 905],
  [random.piecewiseConstant({ boundaries: [0, 1, 50, 60], weights: [9, 0, 1] }), 0, 59.9],
])('the chart has every hump of distribution %#', (law, low, high) => {
  const { bars, offChart } = tallyOf(law);
  expect(bars.edges[0]).toBeLessThanOrEqual(low);
  expect(bars.edges.at(-1)).toBeGreaterThanOrEqual(high);
  expect(offChart).toBeLessThan(0.001);
});

test('the chart cuts a heavy tail, and says how much is off it', () => {
  // The quartiles are at ±1, and 1 - 2 atan(9) / π is 0.0704.
  const tally = tallyOf(random.cauchy());
  expect(tally.bars.edges[0]).toBeCloseTo(-9);
  expect(caveatsOf(tally)).toMatch(/^(6\.9|7|7\.[12])% of the samples are off the chart\.$/);
  expect(caveatsOf(tallyOf(random.uniform()))).toBe('');
});

test('rounding to f32 never fails a normal, and is named where it shows', () => {
  for (let stddev = 15; stddev < 1e7; stddev *= 4) {
    const tally = tallyOf(random.normal({ mean: 1.7e9, stddev }));
    expect(tally.fit()?.p ?? 1, `${stddev}`).toBeGreaterThan(1e-3);
    expect(caveatsOf(tally).includes('128 apart'), `${stddev}`).toBe(stddev < 1e4);
  }
});
