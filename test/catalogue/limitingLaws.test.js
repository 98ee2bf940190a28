// Parameters at 0, equal ends, and the tiny values that a slider passes on its way there.
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { gpuRandom } from '../support/gpu.js';
import { inShader } from '../support/shader.js';
import { extremeWords, transform } from '../support/words.js';
import { evaluate } from '../support/rejection.js';

const { distributionFromJSON, statistics } = library;
const [MAX, TINY] = [(2 - 2 ** -23) * 2 ** 127, 2 ** -126];
const exact = true;
const distinct = (values) => [...new Set(values)].sort((a, b) => a - b);
/** Laws that promise a finite logarithm give 2^-126 for 0. */
const zeroed = (values) => Array.from(values, (x) => (x === TINY ? 0 : x));

// The name, the options with x for the parameter that vanishes, the same call in WGSL, and the
// values at x = 0 with the probability of the last.
const LIMITS = [
  ['uniform', (x) => ({ min: 75, max: 75 + x }), 'uniform(&rng, 75.0, 75.0 + x)', [75]],
  ['uniform', (x) => ({ max: x }), 'uniform4(&rng, 0.0, x).x', [0]],
  ['uniform', (x) => ({ min: -x, max: 0, exact }), 'exact_uniform(&rng, -x, 0.0)', [0]],
  ['normal', (x) => ({ mean: 3, stddev: x }), 'normal4(&rng, 3.0, x).x', [3]],
  ['normal', (x) => ({ stddev: x, exact }), 'exact_normal(&rng, 0.0, x)', [0]],
  ['exponential', (x) => ({ rate: x }), 'exponential(&rng, x)', [MAX]],
  ['exponential', (x) => ({ rate: x, exact }), 'exact_exponential(&rng, x)', [MAX]],
  ['logNormal', (x) => ({ sigma: x }), 'log_normal(&rng, 0.0, x)', [1]],
  ['cauchy', (x) => ({ location: 2, scale: x }), 'cauchy(&rng, 2.0, x)', [2]],
  ['rayleigh', (x) => ({ scale: x }), 'rayleigh(&rng, x)', [0]],
  ['weibull', (x) => ({ shape: 0.02, scale: x }), 'weibull(&rng, 0.02, x)', [0]],
  ['weibull', (x) => ({ shape: x }), 'weibull(&rng, x, 1.0)', [0, MAX], 1 / Math.E],
  ['pareto', (x) => ({ shape: 0.1, scale: x }), 'pareto(&rng, 0.1, x)', [0]],
  ['pareto', (x) => ({ shape: x, scale: 0.5 }), 'pareto(&rng, x, 0.5)', [MAX]],
  ['triangular', (x) => ({ max: x }), 'triangular(&rng, 0.0, 0.5 * x, x)', [0]],
  ['truncatedNormal', (x) => ({ stddev: x }), 'truncated_normal(&rng, 0.0, x, -3e38, 3e38)', [0]],
  [
    'truncatedNormal',
    (x) => ({ mean: -1, stddev: x, min: 0 }),
    'truncated_normal(&rng, -1.0, x, 0.0, 3e38)',
    [0],
  ],
  [
    'truncatedNormal',
    (x) => ({ mean: 1, min: 0, max: x }),
    'truncated_normal(&rng, 1.0, 1.0, x, 0.0)',
    [0],
  ],
  ['gamma', (x) => ({ shape: x }), 'gamma(&rng, x, 1.0)', [0]],
  ['gamma', (x) => ({ shape: 2, scale: x }), 'gamma(&rng, 2.0, x)', [0]],
  ['chiSquared', (x) => ({ df: x }), 'chi_squared(&rng, x)', [0]],
  ['beta', (x) => ({ alpha: x, beta: 2 }), 'beta(&rng, x, 2.0)', [0]],
  ['beta', (x) => ({ alpha: 2, beta: x }), 'beta(&rng, 2.0, x)', [1]],
  ['beta', (x) => ({ alpha: x, beta: x }), 'beta(&rng, x, x)', [0, 1], 0.5],
  ['studentT', (x) => ({ df: x }), 'student_t(&rng, x)', [-MAX, MAX], 0.5],
  ['fisherF', (x) => ({ df1: x, df2: 3 }), 'fisher_f(&rng, x, 3.0)', [0]],
  ['fisherF', (x) => ({ df1: 3, df2: x }), 'fisher_f(&rng, 3.0, x)', [MAX]],
  ['negativeBinomial', (x) => ({ successes: x }), 'negative_binomial(&rng, x, 0.5)', [0]],
];
const ON_THE_WAY = [0, 1e-300, 1e-40, 1e-37, 1e-33, 1e-28, 1e-20, 1e-13, 1e-8, 1e-4];

describe.each(LIMITS.map(([name, at, call, values, p = 1]) => ({ name, at, call, values, p })))(
  '$call',
  ({ name, at, call, values, p }) => {
    const make = (x) => library[name](at(x));

    test('gives the limiting law at 0', async () => {
      const distribution = make(0);
      // With the same words, the two gamma values of a beta would tie.
      const words = extremeWords(distribution.wordsPerGroup).map((word, i) =>
        i & 4 && name === 'beta' ? word ^ 0x55555555 : word,
      );
      const { gpu, cpu } = await transform(distribution, words);
      for (const found of [gpu, cpu]) expect(distinct(zeroed(found))).toEqual(values);
      const drawn = library.cpuRandom({ seed: 1 }).sample(distribution, 1e4);
      const share = zeroed(drawn).filter((x) => x === values.at(-1)).length / 1e4;
      expect(Math.abs(share - p)).toBeLessThan(0.02);
      const law = statistics(distribution);
      expect(law.support).toEqual([values[0], values.at(-1)]);
      expect(law.pmf(values.at(-1))).toBeCloseTo(p, 12);
      expect(distributionFromJSON(JSON.stringify(distribution)).equals(distribution)).toBe(true);
    });

    test('agrees with the twin on the way there, in a fill and in a shader', async () => {
      for (const x of ON_THE_WAY) {
        const { gpu, cpu, report } = await transform(make(x));
        expect([...gpu, ...cpu].every(Number.isFinite), `at ${x}`).toBe(true);
        expect(report, `at ${x}`).toMatchObject({ ok: true });
        const law = statistics(make(x));
        expect(law.cdf(law.quantile(0.5)), `at ${x}`).toBeGreaterThanOrEqual(0);
      }
      const x = `(array<f32, 10>(${ON_THE_WAY.map((each) => (each < TINY ? 0 : each))})[i % 10u])`;
      const text = `rng_${call.replaceAll(/(?<![.\w])x\b/g, x)}`;
      const { gpu, mismatches } = await inShader(text, (i) => make(ON_THE_WAY[i % 10]), 320);
      expect(mismatches).toBe(0);
      expect(distinct(zeroed(gpu.filter((_, i) => i % 10 === 0)))).toEqual(values);
    });
  },
);

test.each([
  'uniform(&rng, a, b)',
  'uniform4(&rng, a, b).w',
  'exact_uniform(&rng, a, b)',
  'triangular(&rng, a, 3.0, b)',
])('rng_%s takes its ends in either order', async (call) => {
  const code = wgsl({ include: ['uniform', 'exactUniform', 'triangular'] });
  const body = `var rng = rng_init(vec2u(42u, 0u), vec2u(i % 256u, 0u), vec2u());
      let a = select(2.0, 5.0, i >= 256u);
      let b = 7.0 - a;
      return bitcast<u32>(rng_${call});`;
  const values = new Float32Array((await evaluate([{ code, imports: [] }], body, 512)).buffer);
  expect(values.slice(256)).toEqual(values.slice(0, 256));
  expect(values.every((x) => x >= 2 && x < 5)).toBe(true);
  expect(new Set(values).size).toBe(256);
});

// The share of values past f32, from each law's CDF by hand.
test.each([
  ['pareto', { shape: 0.1 }, MAX ** -0.1],
  ['pareto', { shape: 0.01, scale: 1e-20 }, (MAX / 1e-20) ** -0.01],
  ['weibull', { shape: 0.005 }, Math.exp(-(MAX ** 0.005))],
  ['logNormal', { sigma: Math.log(MAX) }, 0.158655],
  ['cauchy', { scale: MAX }, 0.25],
  ['gamma', { shape: 1, scale: MAX / 2 }, Math.exp(-2)],
  ['exponential', { rate: 2e-38 }, Math.exp(-2e-38 * MAX)],
])('%s %j is held at the largest f32', async (name, options, share) => {
  const distribution = library[name](options);
  const count = 1e5;
  const rng = await gpuRandom();
  expect(await rng.verify(distribution, count)).toMatchObject({ ok: true });
  const values = await rng.sample(distribution, count);
  expect(values.every(Number.isFinite)).toBe(true);
  const held = values.filter((x) => x === MAX).length;
  expect(held).toBeGreaterThan(0);
  expect(Math.abs(held - count * share)).toBeLessThan(4 * Math.sqrt(count * share));
});
