import { expect, test } from 'vitest';
import {
  cpuRandom,
  discrete,
  distributionFromJSON,
  inverseCdf,
  piecewiseConstant,
  piecewiseLinear,
  statistics,
} from 'webgpu-random';
import { gpuRandom } from '../../../support/gpu.js';
import { drawInShader, expectClose, valuesAt } from '../../../support/curves.js';

const atPoint = (x) => [
  ['rng_inverse_cdf', inverseCdf({ pdf: Math.abs, min: x, max: x })],
  ['rng_exact_inverse_cdf', inverseCdf({ cdf: Math.exp, min: x, max: x, exact: true })],
  ['rng_piecewise_constant', piecewiseConstant({ boundaries: [x, x] })],
  ['rng_piecewise_constant', piecewiseConstant.fromFunction(3, x, x, Math.abs)],
  ['rng_piecewise_linear', piecewiseLinear({ boundaries: [x, x, x], weights: [0, 1, 2] })],
  ['rng_piecewise_linear', piecewiseLinear.fromFunction(3, x, x, Math.abs)],
];

test.each([75, 0, -2.5])('equal ends of %d give that value everywhere', async (x) => {
  const rng = await gpuRandom();
  for (const [call, law] of atPoint(x)) {
    const { gpu, cpu } = await drawInShader(law.name, call, law);
    const opened = cpuRandom().sample(distributionFromJSON(JSON.stringify(law)), 9);
    expect(new Set([...gpu, ...cpu, ...opened, ...(await rng.sample(law, 99))])).toEqual(
      new Set([x]),
    );
    const { mean, variance, cdf, pmf, quantile } = statistics(law);
    expectClose([mean, variance, cdf(x - 1), cdf(x), pmf(x), quantile(0.3)], [x, 0, 0, 1, 1, x]);
  }
});

const eighths = [1, 3, 5, 7].map((k) => k * 2 ** 29);

test('in a histogram, an interval of no width keeps its weight', async () => {
  const make = (weights) => piecewiseConstant({ boundaries: [0, 1, 1, 2], weights });
  const law = make([1, 2, 1]);
  expectClose(valuesAt(law, eighths), [0.5, 1, 1, 1.5], 1e-6);
  const { cdf, pmf, variance } = statistics(law);
  expectClose([cdf(0.5), cdf(1), pmf(1), variance], [1 / 8, 3 / 4, 1 / 2, 1 / 6]);
  expect(law.densities()).toEqual([0.25, Infinity, 0.25]);
  expect(await (await gpuRandom()).verify(law, 1000)).toMatchObject({ ok: true });
  const atoms = (weights) => piecewiseConstant({ boundaries: [0, 0, 1, 1], weights });
  expect(atoms([1, 0, 2]).equals(atoms([2, 0, 4]))).toBe(true);
  expect(atoms([1, 0, 2]).equals(atoms([2, 0, 1]))).toBe(false);
});

test('among straight lines, an interval of no width is a jump', () => {
  const law = piecewiseLinear({ boundaries: [0, 1, 1, 2], weights: [1, 1, 3, 3] });
  expectClose(valuesAt(law, eighths), [0.5, 7 / 6, 1.5, 11 / 6], 1e-6);
  expectClose([0.5, 1.5].map(statistics(law).pdf), [0.25, 0.75]);
});

test('bins of no width weigh the same', () => {
  expect(discrete.fromFunction(4, 2, 2, Math.exp).probabilities()).toEqual(Array(4).fill(0.25));
});
