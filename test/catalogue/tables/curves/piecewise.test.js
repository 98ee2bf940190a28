import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  cpuRandom,
  distributionFromJSON,
  piecewiseConstant,
  piecewiseLinear,
  sobol,
  statistics,
} from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { device, gpuRandom } from '../../../support/gpu.js';
import {
  extent,
  goodnessOfFit,
  histogram,
  pearson,
  SIGNIFICANCE,
} from '../../../support/statistics.js';
import { extremeWords, transform } from '../../../support/words.js';
import {
  drawInShader,
  expectClose,
  probability,
  tailHeavyWords,
  valuesAt,
} from '../../../support/curves.js';

const boundaries = [-1, 0, 2, 2.5, 6];
// The densities are those of libstdc++ 12: for these weights, and for (4, 1, 3, x * x).
const SHAPES = [
  {
    name: 'piecewiseConstant',
    make: piecewiseConstant,
    call: 'rng_piecewise_constant',
    weights: [1, 5, 0, 3],
    densities: [0.1111111111111111, 0.2777777777777778, 0, 0.09523809523809523],
    squares: [0.18115942028985507, 0.35507246376811596, 0.5869565217391305, 0.8768115942028986],
  },
  {
    name: 'piecewiseLinear',
    make: piecewiseLinear,
    call: 'rng_piecewise_linear',
    weights: [1, 5, 0, 3, 2],
    densities: [
      0.05714285714285714, 0.2857142857142857, 0, 0.17142857142857143, 0.11428571428571428,
    ],
    // By the trapezoid rule. libstdc++ calls the function one interval too far to the right.
    squares: [1, 2.25, 4, 6.25, 9].map((square) => square / 8.75),
  },
];

describe.each(SHAPES)('$name', ({ name, make, call, weights, densities, squares }) => {
  const distribution = make({ boundaries, weights });
  const extra = weights.length - 4;

  function pdf(x) {
    const i = boundaries.findLastIndex((end, at) => end <= x && at < 4);
    const share = (x - boundaries[i]) / (boundaries[i + 1] - boundaries[i]);
    return densities[i] + (densities[i + extra] - densities[i]) * share;
  }
  /** The integral of f * pdf up to x, by a two-point Gauss rule, which is exact for cubics. */
  function integral(f, x = 6) {
    return boundaries.slice(0, -1).reduce((sum, start, i) => {
      const half = Math.max(Math.min(x, boundaries[i + 1]) - start, 0) / 2;
      const nodes = [-1, 1].map((side) => start + half * (1 + side / Math.sqrt(3)));
      return sum + half * (f(nodes[0]) * pdf(nodes[0]) + f(nodes[1]) * pdf(nodes[1]));
    }, 0);
  }
  const cdf = (x) => integral(() => 1, x);

  test('has the densities of C++', () => {
    expectClose(distribution.densities(), densities);
    expect(distribution.intervals()).toEqual(boundaries);
    expect([distribution.min, distribution.max]).toEqual([-1, 6]);
    const sampled = make.fromFunction(4, 1, 3, (x) => x * x);
    expectClose(sampled.densities(), squares);
    expect(sampled.intervals()).toEqual([1, 1.5, 2, 2.5, 3]);
    expect(make().densities()).toEqual(extra ? [1, 1] : [1]);
    expect(make.fromFunction(0, 0, 1, () => 3).equals(make())).toBe(true);
  });

  test('fits its law, and one weight off by 5% does not', async () => {
    const rng = await gpuRandom();
    const x = [-0.999, ...Array.from({ length: 27 }, (_, i) => i / 4 - 0.75), 5.999];
    const fit = async (each) => goodnessOfFit(await rng.sample(each, 1e6), { x, cdf: x.map(cdf) });
    expect(await fit(distribution)).toBeGreaterThan(SIGNIFICANCE);
    const wrong = make({ boundaries, weights: weights.with(3, 3.15) });
    expect(await fit(wrong)).toBeLessThan(SIGNIFICANCE);
  });

  test('is the inverse of its CDF, out to the extreme words', async () => {
    const words = [...extremeWords(1), ...tailHeavyWords(3000, 1)];
    const { gpu, report } = await transform(distribution, words);
    expect(report.firstMismatch).toBeUndefined();
    expectClose(Array.from(gpu, cdf), words.map(probability), 3e-7);
    expect(extent(gpu)).toEqual([-1, 6 - 2 ** -21]);
  });

  test.each(['philox', 'threefry', 'mt19937'])('agrees with the twin under %s', async (engine) => {
    const report = await (await gpuRandom({ engine })).verify(distribution, 1e5);
    expect(report).toMatchObject({ ok: true, compared: 1e5 });
  });

  test('any table agrees with the twin, and draws only where there is weight', async () => {
    const end = fc
      .float({ min: -(2 ** 126), max: 2 ** 126, noNaN: true })
      .map((x) => (Math.abs(x) < 2 ** -126 ? 0 : x));
    const weight = fc.oneof(fc.nat(3), fc.double({ min: 0, max: 1.7e308, noNaN: true }));
    const rows = fc.uniqueArray(fc.tuple(end, weight), { minLength: 2, selector: ([x]) => x });
    const words = [...extremeWords(1), ...tailHeavyWords(300, 2)];
    const property = fc.asyncProperty(rows, async (list) => {
      const ends = list.map(([x]) => x).sort((a, b) => a - b);
      const given = list.slice(1 - extra).map(([, each]) => each);
      fc.pre(given.some((each) => each > 0));
      const { gpu, report } = await transform(make({ boundaries: ends, weights: given }), words);
      expect(report.firstMismatch).toBeUndefined();
      const stray = gpu.find((x) => {
        const i = ends.findLastIndex((each) => each <= x);
        return !(i < ends.length - 1 && given[i] + given[i + extra] > 0);
      });
      expect(stray).toBeUndefined();
    });
    await fc.assert(property, { seed: 7, numRuns: 100 });
  });

  test('an interval of probability 1e-9 gets its four words', () => {
    const given = extra ? [2e-9, 0, 2] : [1e-9, 1];
    const values = valuesAt(make({ boundaries: [0, 1, 2], weights: given }), [0, 1, 2, 3, 4, 5]);
    expect([...values].map(Math.floor)).toEqual([0, 0, 0, 0, 1, 1]);
  });

  test('takes 2^20 intervals', async () => {
    const large = make.fromFunction(2 ** 20, 0, 1, (x) => x);
    const rng = await gpuRandom();
    expect(await rng.verify(large, 1e5)).toMatchObject({ ok: true, compared: 1e5 });
    const counts = histogram(await rng.sample(large, 1e5), 20, (x) => Math.floor(20 * x * x));
    expect(pearson(counts, new Array(20).fill(0.05))).toBeGreaterThan(SIGNIFICANCE);
  });

  test("draws in a user's shader", async () => {
    const { gpu, cpu } = await drawInShader(name, call, distribution);
    expectClose(gpu, cpu, 4e-6);
  });

  test('puts one Sobol point in each stratum', async () => {
    const points = await (await gpuRandom()).sample(sobol({ distribution }), 256);
    expect(extent(histogram(points, 256, (x) => Math.floor(256 * cdf(x))))).toEqual([1, 1]);
  });

  test('has statistics', () => {
    const law = statistics(distribution);
    const mean = integral((x) => x);
    expectClose([law.mean, law.variance], [mean, integral((x) => (x - mean) ** 2)]);
    const xs = [-0.9, 0, 1.5, 2, 3, 5.99];
    expectClose(xs.map(law.pdf), xs.map(pdf));
    expectClose(xs.map(law.cdf), xs.map(cdf));
    expectClose(xs.map(law.cdf).map(law.quantile), xs, 1e-13);
    expect([law.pdf(-2), law.pmf(0), law.cdf(-1), law.cdf(6)]).toEqual([0, 0, 0, 1]);
    const inner = make({ boundaries, weights: extra ? [0, 0, 1, 0, 0] : [0, 1, 1, 0] });
    expect(statistics(inner).support).toEqual([0, 2.5]);
  });

  test('is a value', () => {
    const copy = distributionFromJSON(JSON.stringify(distribution));
    const draw = (each) => cpuRandom({ seed: 1 }).sample(each, 100);
    expect(draw(copy)).toEqual(draw(distribution));
    const given = Float32Array.from(weights, (each) => 2 * each);
    const doubled = make({ boundaries: new Set(boundaries), weights: given });
    given[0] = 9;
    doubled.intervals()[0] = 9;
    const others = [copy, doubled, make({ boundaries }), null];
    expect(others.map((other) => distribution.equals(other))).toEqual([true, true, false, false]);
  });

  function* endless() {
    for (let i = 0; ; i++) yield i;
  }
  test.each([
    [() => make([0, 1]), 'options is an array'],
    [() => make({ boundries: [0, 1] }), 'did you mean "boundaries"'],
    [() => make({ boundaries: [0] }), 'the length of boundaries is 1'],
    [() => make({ boundaries: endless() }), 'the length of boundaries is over 1048577'],
    [() => make({ boundaries: [0, NaN] }), 'boundaries[1] is NaN'],
    [() => make({ boundaries: [0, 2, 1] }), 'boundaries[2] is 1; it must be at least'],
    [() => make({ boundaries, weights: [1] }), `it must be ${weights.length}, one for each`],
    [() => make({ boundaries, weights: weights.with(1, -1) }), 'weights[1] is -1'],
    [() => make({ boundaries, weights: weights.map(() => 0) }), 'are all zero'],
    [() => make.fromFunction(1.5, 0, 1, Math.abs), 'count is 1.5'],
    [() => make.fromFunction(4, 1, 0, Math.abs), 'max is 0'],
    [() => make.fromFunction(4, 0, 1), 'fn is undefined'],
    [() => make.fromFunction(4, 0, 1, () => NaN), "fn's weights[0] is NaN"],
  ])('refuses bad input %#', (attempt, message) => {
    expect(attempt).toThrow(message);
  });
});

test('one shader can bind all three kinds of table', async () => {
  const names = ['inverseCdf', 'piecewiseConstant', 'piecewiseLinear'];
  const tables = Object.fromEntries(names.map((name, binding) => [name, { group: 0, binding }]));
  const code = `${wgsl({ include: [], tables })}
    @compute @workgroup_size(1) fn main() {
      var rng = rng_init(vec2u(), vec2u(), vec2u());
      _ = rng_exact_inverse_cdf(&rng) + rng_piecewise_constant(&rng) + rng_piecewise_linear(&rng);
    }`;
  const { messages } = await device.createShaderModule({ code }).getCompilationInfo();
  expect(messages).toHaveLength(0);
});
