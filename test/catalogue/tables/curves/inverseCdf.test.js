import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  cpuRandom,
  distributionFromJSON,
  inverseCdf,
  normal,
  sobol,
  statistics,
} from 'webgpu-random';
import { gpuRandom } from '../../../support/gpu.js';
import { extent, goodnessOfFit, histogram, SIGNIFICANCE } from '../../../support/statistics.js';
import { distributionVectors } from '../../../support/vectors.js';
import { transform } from '../../../support/words.js';
import quantiles from '../../../vectors/quantiles.json';
import {
  drawInShader,
  errors,
  expectClose,
  LAST_WORD,
  tailHeavyWords,
  valuesAt,
} from '../../../support/curves.js';

const { abs, asin, atan, ceil, exp, expm1, floor, log, log1p, max, PI, sin, sqrt, tan } = Math;
const bell = (x) => exp((-x * x) / 2);
const logit = (u) => log(u / (1 - u));
const expit = (x) => 1 / (1 + exp(-x));

// Laws whose quantile and CDF are known in closed form. `range` is where the density is taken.
const LAWS = {
  logistic: {
    quantile: logit,
    cdf: expit,
    pdf: (x) => expit(x) * expit(-x),
    range: { min: -50, max: 50 },
  },
  exponential: {
    quantile: (u) => -log1p(-u),
    cdf: (x) => max(-expm1(-x), 0),
    pdf: (x) => 7 * exp(-x),
    range: { min: 0, max: 50 },
  },
  cauchy: {
    quantile: (u) => (u < 0.5 ? -1 / tan(PI * u) : 1 / tan(PI * (1 - u))),
    cdf: (x) => (x < 0 ? atan(-1 / x) / PI : 1 - atan(1 / x) / PI),
  },
  'poles at both ends': {
    quantile: (u) => sin((PI * u) / 2) ** 2,
    cdf: (x) => (x <= 0 ? 0 : x >= 1 ? 1 : (2 * asin(sqrt(x))) / PI),
    pdf: (x) => 1 / sqrt(x * (1 - x)),
    range: { min: 0, max: 1 },
  },
  'a zero inside': {
    quantile: (u) => Math.cbrt(9 * u - 1),
    cdf: (x) => Math.min(max((x ** 3 + 1) / 9, 0), 1),
    pdf: (x) => x * x,
    range: { min: -1, max: 2 },
  },
  'a gap': {
    quantile: (u) => (u < 1 / 3 ? 3 * u : 3 * u + 2.1),
    cdf: (x) => (Math.min(max(x, 0), 1) + Math.min(max(x - 3.1, 0), 2)) / 3,
    pdf: (x) => Number(x < 1 || x > 3.1),
    range: { min: 0, max: 5.1 },
  },
  'far from 0': {
    quantile: (u) => 1000 + logit(u),
    cdf: (x) => expit(x - 1000),
    pdf: (x) => expit(x - 1000) * expit(1000 - x),
    range: { min: 0, max: 2000 },
  },
  tiny: {
    quantile: (u) => 1e-20 * logit(u),
    cdf: (x) => expit(1e20 * x),
    pdf: (x) => expit(1e20 * x) * expit(-1e20 * x),
    range: { min: -5e-19, max: 5e-19 },
  },
};

function tabulate(law, form, options) {
  return inverseCdf({ [form]: law[form], ...(form === 'pdf' && law.range), ...options });
}

describe('the stated error', () => {
  const cases = Object.entries(LAWS).flatMap(([name, law]) =>
    ['quantile', 'cdf', 'pdf'].filter((form) => law[form]).map((form) => [name, form]),
  );
  test.each(cases)('holds for %s from its %s', (name, form) => {
    for (const tolerance of [undefined, 1e-3]) {
      const worst = errors(LAWS[name], tabulate(LAWS[name], form, { tolerance }));
      expect(max(...worst)).toBeLessThan(tolerance ?? 1e-6);
    }
  });

  test.each([1e-7, 1e-2])('holds at a tolerance of %d, and is not far below it', (tolerance) => {
    const worst = errors(LAWS.logistic, tabulate(LAWS.logistic, 'pdf', { tolerance }));
    expect(max(...worst)).toBeLessThan(tolerance);
    expect(max(...worst)).toBeGreaterThan(tolerance / 30);
  });

  test.each([false, true])(
    "a density gives mpmath's normal quantiles, exact: %s",
    async (exact) => {
      const distribution = inverseCdf({ pdf: bell, min: -10, max: 10, exact });
      const { gpu } = await transform(distribution, quantiles.words);
      expectClose(gpu, quantiles.rows[0].x, 1.5e-6);
    },
  );

  test('a CDF is cut to min and max, and need not be normalised', () => {
    const law = { quantile: (u) => sqrt(1 + 8 * u), cdf: (x) => (x * x - 1) / 8 };
    const cut = inverseCdf({ cdf: (x) => 5 * x * x, min: 1, max: 3 });
    expect(max(...errors(law, cut))).toBeLessThan(1e-6);
  });

  test('a gap gets no word', () => {
    const words = Array.from({ length: 64 }, (_, i) => floor(2 ** 32 / 3) - 32 + i);
    for (const form of ['quantile', 'cdf', 'pdf']) {
      const values = valuesAt(tabulate(LAWS['a gap'], form), words);
      expect(values.filter((x) => x > 1 && x < 3.0999)).toHaveLength(0);
    }
  });

  test.each([
    ['quantile', { quantile: (u) => floor(256 * u) }],
    ['cdf', { cdf: (x) => Math.min(max(floor(x) + 1, 0), 256) / 256 }],
  ])('the steps of a %s stay steps', (_, options) => {
    const steps = inverseCdf(options);
    const words = tailHeavyWords(3000, 2);
    expect([...valuesAt(steps, words)]).toEqual([...words].map((word) => word >>> 24));
    expect(steps.parameters.words).toHaveLength(512);
  });
});

describe('on the GPU', () => {
  const [reference] = distributionVectors('normal');

  test.each([false, true])('fits SciPy, and a 1% wider law does not, exact: %s', async (exact) => {
    const rng = await gpuRandom();
    const fit = async (pdf) =>
      goodnessOfFit(await rng.sample(inverseCdf({ pdf, min: -9, max: 9, exact }), 1e6), reference);
    expect(await fit(bell)).toBeGreaterThan(SIGNIFICANCE);
    expect(await fit((x) => bell(x / 1.01))).toBeLessThan(SIGNIFICANCE);
  });

  test.each(['philox', 'threefry12', 'mt19937'])(
    'agrees with the twin under %s',
    async (engine) => {
      const rng = await gpuRandom({ engine });
      const report = await rng.verify(tabulate(LAWS.cauchy, 'quantile'), 1e5);
      expect(report).toMatchObject({ ok: true, compared: 1e5 });
    },
  );

  test('any table agrees with the twin, gives its knots and rises', async () => {
    const knot = fc.tuple(
      fc.integer({ min: 1, max: LAST_WORD - 1 }),
      fc.double({ min: -1e38, max: 1e38, noNaN: true }),
      fc.float({ min: -(2 ** 126), max: 2 ** 126, noNaN: true }),
    );
    const knots = fc.uniqueArray(knot, { minLength: 2, maxLength: 12, selector: ([word]) => word });
    const ascending = (a, b) => a - b;
    const property = fc.asyncProperty(knots, fc.boolean(), async (list, exact) => {
      const inner = list.slice(2).map(([word]) => word);
      const words = [0, ...inner.sort(ascending), LAST_WORD];
      const values = list.map((each, i) => each[i % 4 === 3 ? 1 : 2]).sort(ascending);
      const probes = [...words, ...words.map((w) => max(w - 1, 0)), ...tailHeavyWords(192, 3)];
      probes.sort(ascending);
      const { gpu, report } = await transform(inverseCdf({ words, values, exact }), probes);
      expect(report.firstMismatch).toBeUndefined();
      const asF32 = (x) => (abs(x) < 2 ** -126 ? 0 : Math.fround(x));
      const [low, high] = extent(gpu);
      expect(low).toBeGreaterThanOrEqual(asF32(values[0]));
      expect(high).toBe(asF32(values.at(-1)));
      words.forEach((word, i) => expect(gpu[probes.indexOf(word)]).toBe(asF32(values[i])));
      if (!exact) expect(gpu.findIndex((x, i) => x < gpu[i - 1])).toBe(-1);
    });
    await fc.assert(property, { seed: 5, numRuns: 100 });
  });

  test("draws in a user's shader", async () => {
    const plain = tabulate(LAWS.logistic, 'quantile');
    const near = await drawInShader('inverseCdf', 'rng_inverse_cdf', plain, 'threefry12');
    expectClose(near.gpu, near.cpu, 2e-6);
    const exact = tabulate(LAWS.logistic, 'quantile', { exact: true });
    const { gpu, cpu } = await drawInShader('inverseCdf', 'rng_exact_inverse_cdf', exact);
    expect(gpu).toEqual(cpu);
  });

  test.each([false, true])('puts one Sobol point in each stratum, exact: %s', async (exact) => {
    const distribution = tabulate(LAWS.logistic, 'cdf', { exact });
    const points = await (await gpuRandom()).sample(sobol({ distribution }), 256);
    expect(extent(histogram(points, 256, (x) => ceil(256 * expit(x)) - 1))).toEqual([1, 1]);
  });
});

describe('as a value', () => {
  test('is its table, through JSON, and calls the function no more', () => {
    let calls = 0;
    const made = inverseCdf({ quantile: (u) => (calls++, logit(u)), tolerance: 1e-4 });
    const before = calls;
    const copy = distributionFromJSON(JSON.stringify(made));
    expect(copy.equals(made)).toBe(true);
    expect(copy.equals(inverseCdf({ ...made.parameters, exact: true }))).toBe(false);
    const draw = (distribution) => cpuRandom({ seed: 1 }).sample(distribution, 1000);
    expect(draw(copy)).toEqual(draw(made));
    expect(calls).toBe(before);
  });

  test('has the statistics of its law', () => {
    const law = statistics(tabulate(LAWS.logistic, 'pdf'));
    expectClose([law.mean, law.variance], [0, PI ** 2 / 3], 2e-6);
    const xs = [-9, -1.3, 0.2, 4];
    expectClose(xs.map(law.cdf), xs.map(expit), 1e-6);
    expectClose(xs.map(expit).map(law.quantile), xs, 3e-6);
    expectClose(xs.map(law.pdf), xs.map(LAWS.logistic.pdf), 1e-3);
    expectClose(law.support, [-33 * Math.LN2, 33 * Math.LN2], 1e-6);
  });

  test('has atoms where its quantile is level', () => {
    const law = statistics(inverseCdf({ quantile: (u) => max(u - 0.25, 0) }));
    const actual = [law.cdf(-1e-9), law.cdf(0), law.pmf(0), law.pmf(0.5), law.quantile(0.2)];
    expectClose([...actual, law.mean], [0, 0.25, 0.25, 0, 0, 9 / 32], 1e-6);
    expect(statistics(inverseCdf({ quantile: () => 3 }))).toMatchObject({ mean: 3, variance: 0 });
  });

  test('takes the functions of statistics()', () => {
    const { cdf } = statistics(normal());
    const values = valuesAt(inverseCdf({ cdf }), quantiles.words);
    expectClose(values, quantiles.rows[0].x, 1.5e-6);
  });

  const table = { words: [0, 5, LAST_WORD], values: [0, 1, 2] };
  const noise = (x) => 1 + abs(sin(1e12 * x));
  test.each([
    [undefined, 'options is undefined'],
    [logit, 'options is a function'],
    [{}, 'give one of quantile, cdf, pdf'],
    [{ quantile: logit, cdf: expit }, 'has quantile and cdf'],
    [{ density: bell }, 'unknown option "density"'],
    [{ quantile: [1, 2] }, 'quantile is an array; it must be a function'],
    [{ quantile: logit, min: 0 }, 'min does not go with quantile'],
    [{ quantile: logit, tolerance: 0 }, 'tolerance is 0'],
    [{ quantile: logit, exact: 1 }, 'exact is 1'],
    [{ quantile: (u) => log(u - 0.5) }, /quantile\(1.16\d+e-10\) is NaN/],
    [{ quantile: async (u) => u }, 'is an object'],
    [{ quantile: (u) => -log(u) }, 'it must never fall'],
    [{ quantile: (u) => u + sin(40 * u) / 20 }, 'it must never fall'],
    [{ quantile: (u) => floor(u * 1e6) }, 'raise tolerance'],
    [{ cdf: (x) => expit(-x) }, 'cdf is not yet 0'],
    [{ cdf: (x) => x / 3 }, 'unless min and max are given'],
    [{ cdf: (x) => 0.9 * expit(x) }, 'cdf is not yet 1 at 1e+38; give max'],
    [{ cdf: (x) => -x, min: 0, max: 1 }, 'it must rise'],
    [{ cdf: (x) => x + sin(40 * x) / 20, min: 0, max: 1 }, 'it must never fall'],
    [{ cdf: log }, 'cdf(0) is -Infinity'],
    [{ cdf: expit, min: 3, max: 2 }, 'max is 2'],
    [{ pdf: bell }, 'min is undefined'],
    [{ pdf: bell, min: 0, max: -Infinity }, 'max is -Infinity'],
    [{ pdf: sin, min: -1, max: 1 }, 'pdf(-1) is -0.84'],
    [{ pdf: bell, min: 100, max: 200 }, 'move min and max closer'],
    [{ pdf: (x) => 1 / (1 - x), min: 0, max: 1 }, 'too steep'],
    [{ pdf: noise, min: 0, max: 1 }, 'too rough'],
    [{ words: table.words }, 'values is undefined'],
    [{ ...table, values: [0, 1] }, 'the length of values is 2; it must be 3'],
    [{ ...table, values: [0, 2, 1] }, 'values[2] is 1; it must be at least values[1]'],
    [{ ...table, values: [0, null, 1] }, 'values[1] is null'],
    [{ ...table, words: [1, 5, LAST_WORD] }, 'words[0] is 1; it must be 0'],
    [{ ...table, words: [0, 5, 6] }, 'words[2] is 6; it must be 4294967295'],
    [{ ...table, words: [0, 0, LAST_WORD] }, 'words[1] is 0; it must be above'],
    [{ ...table, tolerance: 1e-3 }, 'tolerance does not go with words'],
  ])('refuses bad input %#', (options, message) => {
    expect(() => inverseCdf(options)).toThrow(message);
  });
});
