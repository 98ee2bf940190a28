import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import distributions from '../../vectors/distributions.json';
import reference from '../../vectors/statistics.json';

const { bits, cauchy, discrete, multivariateNormal, normal, statistics } = library;
const lawOf = ({ name, params }) => statistics(library[name](params));

/** Within a relative `bound`, or the same infinity or NaN. */
function expectClose(actual, expected, bound) {
  if (!Number.isFinite(expected)) expect(actual).toBe(expected);
  else expect(Math.abs(actual - expected)).toBeLessThanOrEqual(bound * Math.abs(expected));
}

describe.each(reference.rows)('$name $params', (row) => {
  test('matches SciPy and mpmath, out to tails of 1e-9', () => {
    const law = lawOf(row);
    expect(law.discrete).toBe(row.discrete);
    expect(law.support).toEqual(row.support.map(Number));
    expectClose(law.mean, Number(row.mean), 1e-10);
    expectClose(law.variance, Number(row.variance), 1e-10);
    for (const [x, pdf, cdf] of row.points) {
      expectClose(law.pdf(x), pdf, 1e-10);
      expect(law.pmf(x)).toBe(row.discrete ? law.pdf(x) : 0);
      expectClose(law.cdf(x), cdf, 1e-10);
      // Rounding the CDF moves its quantile by this much.
      const blur = (1e-10 * Math.min(cdf, 1 - cdf) + 1e-15) / pdf + 1e-14 * Math.abs(x);
      const found = law.quantile(row.discrete ? cdf - pdf / 2 : cdf);
      expect(Math.abs(found - x)).toBeLessThanOrEqual(blur);
    }
  });

  test('is a distribution at any argument', () => {
    const { pdf, cdf, quantile, support } = lawOf(row);
    const ends = [-Infinity, -Number.MAX_VALUE, -0, Number.MIN_VALUE, Number.MAX_VALUE, ...support];
    const xs = [...ends, ...fc.sample(fc.double({ noNaN: true }), { seed: 1, numRuns: 200 })];
    xs.sort((a, b) => a - b);
    const falls = (x, i) => !(cdf(x) >= (i && cdf(xs[i - 1]) * (1 - 1e-12)) && cdf(x) <= 1);
    expect(xs.filter((x, i) => !(pdf(x) >= 0) || falls(x, i))).toEqual([]);

    const ps = [0, Number.MIN_VALUE, 1e-300, 1e-30, 0.25, 0.5, 1 - 2 ** -53, 1];
    const values = ps.map(quantile);
    expect(values.filter((x, i) => !(x >= (values[i - 1] ?? x)))).toEqual([]);
    expect([values[0], values.at(-1)]).toEqual(support);
  });
});

test.each(distributions)("$name $params has SciPy's CDF at every point of the grid", (row) => {
  const { cdf } = lawOf(row);
  const errors = row.x.map((x, i) => Math.abs(cdf(x) - row.cdf[i]));
  expect(Math.max(...errors)).toBeLessThan(1e-10);
});

test('discrete has the law of its weights, whatever their size', () => {
  for (const unit of [1, 2 ** 1021, 2 ** -1070]) {
    const law = statistics(discrete([0, 1, 0, 4, 5, 0].map((weight) => weight * unit)));
    expect(law.support).toEqual([1, 4]);
    expect([0, 1, 2, 3, 3.5, 4, 5].map(law.pmf)).toEqual([0, 0.1, 0, 0.4, 0, 0.5, 0]);
    expect([0, 1, 2, 3, 3.5, 4, 5].map(law.cdf)).toEqual([0, 0.1, 0.1, 0.5, 0.5, 1, 1]);
    expect([0, 0.1, 0.11, 0.5, 0.51, 1].map(law.quantile)).toEqual([1, 1, 3, 3, 4, 4]);
    expectClose(law.mean, 3.3, 1e-15);
    expectClose(law.variance, 0.81, 1e-15);
  }
});

test('cpuAliasTable has the law of discrete', () => {
  expect([0, 1, 2].map(statistics(library.cpuAliasTable([1, 4, 5])).cdf)).toEqual([0.1, 0.5, 1]);
});

test('bits is uniform over the words', () => {
  const { support, pmf, quantile } = statistics(bits());
  expect([...support, pmf(7), quantile(0.5)]).toEqual([0, 2 ** 32 - 1, 2 ** -32, 2 ** 31 - 1]);
});

test.each([
  ['normal', { mean: 2.5, stddev: 0 }, 2.5],
  ['cauchy', { location: -1, scale: 0 }, -1],
  ['logNormal', { sigma: 0 }, 1],
  ['bernoulli', { p: 1 }, 1],
  ['integer', { min: 4, max: 4 }, 4],
  ['geometric', { p: 1 }, 0],
  ['poisson', { mean: 0 }, 0],
  ['binomial', { trials: 9, p: 1 }, 9],
  ['negativeBinomial', { successes: 2, p: 1 }, 0],
])('%s %j is a single point', (name, params, at) => {
  const law = lawOf({ name, params });
  expect(law).toMatchObject({ discrete: true, mean: at, variance: 0, support: [at, at] });
  expect([at - 0.5, at, at + 1].map(law.pmf)).toEqual([0, 1, 0]);
  expect([at - 0.5, at, at + 1].map(law.cdf)).toEqual([0, 1, 1]);
  expect([0, 0.3, 1].map(law.quantile)).toEqual([at, at, at]);
});

test.each([
  ['gamma', { shape: 0.5 }, 0, Infinity],
  ['gamma', { shape: 1, scale: 4 }, 0, 0.25],
  ['gamma', { shape: 2 }, 0, 0],
  ['beta', { alpha: 1, beta: 3 }, 0, 3],
  ['beta', { alpha: 3, beta: 1 }, 1, 3],
  ['fisherF', { df1: 2, df2: 7 }, 0, 1],
  ['exponential', { rate: 4 }, 0, 4],
  ['weibull', { shape: 0.5 }, 0, Infinity],
  ['logNormal', {}, 0, 0],
  ['triangular', { mode: 0 }, 0, 2],
])('%s %j has its limiting density at the end %d', (name, params, x, density) => {
  expect(lawOf({ name, params }).pdf(x)).toBe(density);
});

test('bad arguments get a clear error', () => {
  const vectors = multivariateNormal({ covariance: [Float32Array.of(1, 0), [0, 1]] });
  expect(() => statistics(vectors)).toThrow(
    /multivariateNormal, which gives vectors of 2; it must/,
  );
  expect(() => statistics(multivariateNormal({ covariance: [[1]] }))).toThrow(/one of .*bernoulli/);
  expect(() => statistics(normal)).toThrow(/statistics: distribution is a function/);
  expect(() => statistics(normal().toJSON())).toThrow(/distributionFromJSON/);
  const { cdf, pdf, quantile } = statistics(cauchy());
  expect(() => cdf('1')).toThrow('cdf: x is "1"; it must be a number');
  expect(() => quantile(95)).toThrow('quantile: p is 95; it must be a number from 0 to 1');
  expect([pdf(NaN), cdf(NaN)]).toEqual([NaN, NaN]);
});
