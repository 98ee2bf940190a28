// GPU output against the true laws.
import { describe, expect, test } from 'vitest';
import { beta, binomial, gamma, poisson } from 'webgpu-random';
import { extent, goodnessOfFit, histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';
import { distributionVectors } from '../support/vectors.js';
import { transform } from '../support/words.js';
import reference from '../vectors/rejection.json';
import { draw, make, MOST_TRIALS, NAMES } from '../support/rejection.js';

const laws = [...NAMES.flatMap(distributionVectors), ...reference.laws];
const even = (bins) => new Array(bins).fill(1 / bins);

test.each(laws)('$name $params fits its law, tails included', async (law) => {
  expect(goodnessOfFit(await draw(make(law)), law)).toBeGreaterThan(SIGNIFICANCE);
});

test.each([
  ['gamma', 'shape', 0.001, 0.00103],
  ['gamma', 'shape', 1e6, 1e6 - 15],
  ['chiSquared', 'df', 3, 3.03],
  ['beta', 'alpha', 0.001, 0.00102],
  ['studentT', 'df', 7, 7.5],
  ['fisherF', 'df2', 9, 9.3],
  ['poisson', 'mean', 0.5, 0.505],
  ['poisson', 'mean', 1e9, 1e9 - 500],
  ['binomial', 'p', 0.3, 0.30000015],
  ['negativeBinomial', 'successes', 4, 4.03],
])('%s with %s %d is told from one with %d', async (name, option, right, wrong) => {
  const law = laws.find((each) => each.name === name && each.params[option] === right);
  const values = await draw(make({ name, params: { ...law.params, [option]: wrong } }));
  expect(goodnessOfFit(values, law)).toBeLessThan(SIGNIFICANCE);
});

test('beta with both shapes 0.001 gives values at both ends, and no NaN', async () => {
  expect(extent(await draw(beta({ alpha: 0.001, beta: 0.001 }), 1000))).toEqual([0, 1]);
});

test('poisson with mean 604800 has that mean and variance', async () => {
  const values = await draw(poisson({ mean: 604800 }));
  const moment = (power) => values.reduce((sum, k) => sum + (k - 604800) ** power, 0) / 1e6;
  // Four standard errors of each.
  expect(Math.abs(moment(1))).toBeLessThan(4 * Math.sqrt(604800 / 1e6));
  expect(Math.abs(moment(2) / 604800 - 1)).toBeLessThan(4 * Math.sqrt(2 / 1e6));
});

describe('fine structure', () => {
  test.each([
    [poisson({ mean: 1e9 }), 1e9, (k) => 1e9 / (k + 1)],
    [
      binomial({ trials: MOST_TRIALS, p: 0.7 }),
      1503238553,
      (k) => ((MOST_TRIALS - k) * 7) / (3 * (k + 1)),
    ],
  ])('$name gives each single count its rate', async (distribution, centre, ratioAfter) => {
    const reach = 30000;
    const all = await draw(distribution, 2e6);
    const near = all.filter((k) => Math.abs(k - centre) < reach);
    const weights = [1];
    for (let i = 1; i < 2 * reach - 1; i++) {
      weights.push(weights[i - 1] * ratioAfter(centre - reach + i));
    }
    const total = weights.reduce((sum, weight) => sum + weight);
    const rates = weights.map((weight) => weight / total);
    const fit = (values) =>
      pearson(
        histogram(values, rates.length, (k) => k - centre + reach - 1),
        rates,
      );
    const lowBits = (values) =>
      pearson(
        histogram(values, 256, (k) => k & 255),
        even(256),
      );
    expect(fit(near)).toBeGreaterThan(SIGNIFICANCE);
    expect(lowBits(all)).toBeGreaterThan(SIGNIFICANCE);
    // One value in ten loses its last bit.
    const damage = (k, i) => (i % 10 === 0 && k > centre - reach + 1 ? k & ~1 : k);
    expect(fit(near.map(damage))).toBeLessThan(SIGNIFICANCE);
    expect(lowBits(all.map(damage))).toBeLessThan(SIGNIFICANCE);
  });

  test('gamma with shape 1e6 gives each f32 its rate', async () => {
    const values = await draw(gamma({ shape: 1e6 }));
    const fit = (floats) =>
      pearson(
        histogram(new Uint32Array(floats.buffer), 64, (bits) => bits & 63),
        even(64),
      );
    expect(fit(values)).toBeGreaterThan(SIGNIFICANCE);
    // The textbook form rounds 1 + t before it is cubed.
    const textbook = values.map((x) => 1e6 * Math.fround(Math.cbrt(x / 1e6)) ** 3);
    expect(fit(textbook)).toBeLessThan(SIGNIFICANCE);
  });

  test('a mean keeps the digits that an f32 lacks', async () => {
    // Both means round to one f32, so the candidates are the same and only a few decisions differ.
    const [low, high] = [
      await draw(poisson({ mean: 1e9 - 93 }), 1e5),
      await draw(poisson({ mean: 1e9 - 33 }), 1e5),
    ];
    const shift = high.reduce((sum, k, i) => sum + k - low[i], 0) / 1e5;
    expect(Math.abs(shift - 60)).toBeLessThan(25);
  });

  test.each([
    [poisson({ mean: 1e-10 }), 1e-10, 1, 0],
    [poisson({ mean: 1e-3 }), (Math.exp(-1e-3) * 1e-12 * (1 + 2e-4)) / 24, 4, 3],
    [binomial({ trials: 1000, p: 1e-15 }), 1e-12, 1, 0],
    [binomial({ trials: 3, p: 1 - 2 ** -40 }), 3 * 2 ** -40, 2, 3],
    [binomial({ trials: 20, p: 0.18 }), 0.18 ** 20, 20, 19],
  ])('$name keeps the rate of a far tail (%#)', async (distribution, tail, inside, outside) => {
    const words = [0.999, 1.001].flatMap((factor) => {
      const fraction = factor * tail * 2 ** 32;
      return [Math.floor(fraction), Math.floor((fraction % 1) * 2 ** 32), 0, 0];
    });
    const { gpu, cpu } = await transform(distribution, words);
    expect([...gpu, ...cpu]).toEqual([inside, outside, inside, outside]);
  });
});
