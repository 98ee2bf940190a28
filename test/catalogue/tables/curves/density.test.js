import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inverseCdf, statistics } from 'webgpu-random';
import { FAMILIES, logistic, mixture } from '../../../support/curveFamilies.js';
import { errors, expectClose } from '../../../support/curves.js';

const { abs, exp, LN2, log, max, sign, sqrt } = Math;
const whole = { min: -Infinity, max: Infinity };
const median = (options) => statistics(inverseCdf(options)).quantile(0.5);

test.each(Object.keys(FAMILIES))('%s meets the stated error', (name) => {
  const property = fc.property(FAMILIES[name], (law) => {
    const table = inverseCdf({ pdf: law.pdf, ...law.options });
    expect(max(...errors(law, table, 1500))).toBeLessThan(1e-6);
  });
  fc.assert(property, { seed: 1, numRuns: 4, endOnFailure: true });
});

test.each([1e12, 1e30, Infinity])('the median of exp(-x) up to %d is log 2', (end) => {
  expectClose([median({ pdf: (x) => exp(-x), min: 0, max: end })], [LN2], 1e-6);
});

test('a density may be Infinity or 0 / 0 where it has no mass', () => {
  // The mean of Planck's law is 360 zeta(5) / pi^4.
  const planck = inverseCdf({ pdf: (x) => x ** 3 / (exp(x) - 1), min: 0, max: Infinity });
  const gamma = inverseCdf({ pdf: (x) => x ** 20 * exp(-x), min: 0, max: Infinity });
  const means = [planck, gamma].map((table) => statistics(table).mean);
  expectClose(means, [(360 * 1.0369277551) / Math.PI ** 4, 21], 1e-6);
});

test('an unnamed needle beside other mass is missed, as the manual warns', () => {
  const { pdf } = mixture(logistic(0, 1), logistic(1234567, 1), 0.5);
  const before = (points) => statistics(inverseCdf({ pdf, ...whole, points })).cdf(1000);
  expectClose([before([]), before([1234567])], [1, 0.5], 1e-6);
});

describe('the advice of an error works', () => {
  const pole = (x) => abs(x - 0.3) ** -0.75;
  const root = (x) => sign(x) * abs(x) ** 0.25;
  const poleMedian = 0.3 + ((root(0.7) + root(-0.3)) / 2) ** 4;
  test.each([
    [{ pdf: logistic(1234567, 1).pdf, ...whole }, 'points: [x]', { points: [1234567] }, 1234567],
    [
      { pdf: pole, min: 0, max: 1 },
      'name the exact place in points',
      { points: [0.3] },
      poleMedian,
    ],
    [{ pdf: (x) => 1 / x, min: 1, max: Infinity }, 'give a finite max', { max: 100 }, 10],
    [{ pdf: () => 1, min: -Infinity, max: 4 }, 'give a finite min', { min: 0 }, 2],
    [{ pdf: (x) => exp(-x), ...whole }, /min and max|finite min/, { min: 0 }, LN2],
    [{ pdf: (x) => 1 / sqrt(x), min: -1, max: 1 }, 'where the formula holds', { min: 0 }, 0.25],
    [{ pdf: (x) => (x < 1 ? 1 : NaN), min: 0, max: 2 }, 'is NaN', { max: 1 }, 0.5],
    [
      { cdf: (x) => 1 - exp(-x), min: 33 },
      'give the pdf',
      { cdf: undefined, pdf: (x) => exp(-x), max: Infinity },
      33 + LN2,
    ],
  ])('case %#', (options, advice, change, expected) => {
    expect(() => inverseCdf(options)).toThrow(advice);
    expectClose([median({ ...options, ...change })], [expected], 1e-6);
  });
});

test.each([
  [{ pdf: (x) => 1 / x, min: 0, max: 1 }, 'too steep near 0'],
  [{ pdf: (x) => 1 / (x * log(x) ** 2), min: 0, max: 0.5 }, 'too steep near 0'],
  [{ pdf: (x) => (x > 2 && x < 3 ? NaN : Number(x < 1)), min: 0, max: 4 }, 'is NaN'],
  [{ pdf: exp, min: 0, max: 1, points: 0.5 }, 'points is 0.5; it must be an array'],
  [{ pdf: exp, min: 0, max: 1, points: [NaN] }, 'points[0] is NaN'],
  [{ pdf: exp, min: 0, max: 1, points: Array(1025).fill(0) }, 'over 1024'],
  [{ cdf: exp, min: 0, max: 1, points: [0] }, 'points does not go with cdf'],
])('refuses bad input %#', (options, message) => {
  expect(() => inverseCdf(options)).toThrow(message);
});

// The digests are of the first release's JSON.
test.each([
  [(x) => x * x, -1, 2, 'f3883ee79ca2'],
  [(x) => 1 / (1 + x * x), -1000, 1000, '14dd465d11ee'],
  [(x) => 1 / sqrt(x * (1 - x)), 0, 1, '6625874fa35d'],
  [(x) => exp(-x), 0, 1000000, '41d056ee14df'],
  [(x) => (exp(x) - 1 - x) / x / x, 0, 2, '911fcb909979'],
])('a table that was right keeps its bits: %s', (pdf, min, end, digest) => {
  const json = JSON.stringify(inverseCdf({ pdf, min, max: end }));
  expect(createHash('sha256').update(json).digest('hex').slice(0, 12)).toBe(digest);
});

test('a density too small to integrate is told so, and the advice works', () => {
  const pdf = (x) => (x * (1 - x)) ** 450;
  expect(() => inverseCdf({ pdf, min: 0, max: 1 })).toThrow(
    /mass of only .*scale it up, as by 1e200/,
  );
  expectClose([median({ pdf: (x) => 1e200 * pdf(x), min: 0, max: 1 })], [0.5], 1e-6);
});
