import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cpuRandom, geometric } from 'webgpu-random';
import { gpuRandom } from '../../support/gpu.js';
import { inShader } from '../../support/shader.js';
import { goodnessOfFit, histogram, pearson, SIGNIFICANCE } from '../../support/statistics.js';
import { distributionVectors, engineVectors } from '../../support/vectors.js';
import { transform } from '../../support/words.js';

const TOP = 2 ** 32 - 1;
const draw = async (p) => (await gpuRandom()).sample(geometric({ p }), 1e6);

/** The law at about 50 of its quantiles, from P(X <= k) = 1 - (1 - p)^(k + 1). */
function lawAt(p) {
  const shares = [1e-4, 1e-3, ...Array.from({ length: 49 }, (_, i) => (i + 1) / 50), 0.999, 0.9999];
  const x = [...new Set(shares.map((share) => Math.floor(Math.log1p(-share) / Math.log1p(-p))))];
  return { x, cdf: x.map((k) => -Math.expm1((k + 1) * Math.log1p(-p))) };
}

test.each([
  [0.2, distributionVectors('geometric')[0]],
  [0.0039, lawAt(0.0039)],
  [1e-8, lawAt(1e-8)],
])('p = %d fits its law, and a slightly wrong one does not', async (p, law) => {
  expect(goodnessOfFit(await draw(p), law)).toBeGreaterThan(SIGNIFICANCE);
  expect(goodnessOfFit(await draw(p * 1.02), law)).toBeLessThan(SIGNIFICANCE);
});

test('values beyond 2^24 have even low bits, which an f32 would lose', async () => {
  const values = await draw(1e-8);
  const fit = (round) =>
    pearson(
      histogram(values, 256, (x) => round(x) % 256),
      new Array(256).fill(1 / 256),
    );
  expect(fit((x) => x)).toBeGreaterThan(SIGNIFICANCE);
  expect(fit(Math.fround)).toBeLessThan(SIGNIFICANCE);
});

test('within a block the probabilities fall by 1 - p a step', async () => {
  // At this p a block has 8 values, and evenly spaced second words measure their shares.
  const [p, count] = [0.0009, 2 ** 18];
  const words = Array.from({ length: 2 * count }, (_, i) => (i % 2) * i * 2 ** 13);
  const { gpu } = await transform(geometric({ p }), words);
  histogram(gpu, 8).forEach((seen, k) => {
    expect(Math.abs(seen - (count * p * (1 - p) ** k) / (1 - (1 - p) ** 8))).toBeLessThan(1.1);
  });
});

test("it keeps its values: the quantiles of Random123's words", () => {
  const [{ options, words }] = engineVectors('philox');
  const u = words.map((word) => (word + 0.5) / 2 ** 32);
  const quantile = (p, share) => Math.floor(Math.log(1 - share) / Math.log(1 - p));
  const sample = (p) => [...cpuRandom(options).sample(geometric({ p }), 4)];
  expect(sample(0.01)).toEqual([0, 2, 4, 6].map((i) => quantile(0.01, u[i])));
  const block = 1 - (1 - 1e-6) ** 4096;
  const split = (i) => 4096 * quantile(block, u[i]) + quantile(1e-6, u[i + 1] * block);
  expect(sample(1e-6)).toEqual([0, 2, 4, 6].map(split));
});

test.each([1, 0.5, 0.004, 1e-5, 1e-8])('p = %d flips within its stated rate', async (p) => {
  const report = await (await gpuRandom()).verify(geometric({ p }), 5e5);
  expect(report.ok).toBe(true);
  expect(report.mismatches).toBeLessThanOrEqual(5e5 * 2e-4);
});

test('extreme words give 0 and the far tail for any p, with no wrap', async () => {
  const ps = fc.integer({ min: -800, max: 0 }).map((e) => Math.max(10 ** (e / 100), 1e-8));
  const property = fc.asyncProperty(ps, async (p) => {
    const { gpu, cpu } = await transform(geometric({ p }), [0, 0, TOP, 0, TOP, TOP]);
    const last = Math.log(2 ** -33) / Math.log1p(-p);
    for (const values of [gpu, cpu]) {
      expect(values[0]).toBe(0);
      expect(values[2]).toBeGreaterThanOrEqual(values[1]);
      expect(Math.abs(values[2] - last)).toBeLessThanOrEqual(1 + 0.008 / p);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 100, examples: [[1], [1e-8], [2 ** -8]] });
});

test('it draws in a shader, with a p that differs by invocation', async () => {
  const { mismatches } = await inShader(
    'rng_geometric(&rng, ldexp(f32(i % 8u + 1u), -3 - i32(i % 23u)))',
    (i) => geometric({ p: ((i % 8) + 1) * 2 ** (-3 - (i % 23)) }),
  );
  expect(mismatches).toBe(0);
});

test('in a shader too, a p of 0 gives the largest u32', async () => {
  const { gpu, mismatches } = await inShader(
    'rng_geometric(&rng, f32(1u - i % 2u))',
    (i) => geometric({ p: 1 - (i % 2) }),
    64,
  );
  expect([gpu[0], gpu[1], mismatches]).toEqual([0, 0xffffffff, 0]);
});
