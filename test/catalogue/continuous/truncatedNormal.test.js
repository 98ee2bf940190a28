import { expect, test } from 'vitest';
import { statistics, truncatedNormal } from 'webgpu-random';
import { gpuRandom } from '../../support/gpu.js';
import { inShader } from '../../support/shader.js';
import { goodnessOfFit, SIGNIFICANCE } from '../../support/statistics.js';

const draw = async (distribution) => (await gpuRandom()).sample(distribution, 1e6);

test('a window of [5.5, 1e6] has a mean near 5.671', async () => {
  const values = await draw(truncatedNormal({ min: 5.5, max: 1e6 }));
  expect(values.reduce((sum, x) => sum + x, 0) / values.length).toBeCloseTo(5.6714, 3);
});

test.each([
  { mean: 40, max: 0 },
  { mean: -1e6, min: 0 },
  { mean: 30, min: 0, max: 0.01 },
  { min: -1e-9, max: 3e-9 },
])('%j fits its law', async (params) => {
  const distribution = truncatedNormal(params);
  const cdf = [1e-4, 1e-3, ...Array.from({ length: 49 }, (_, i) => (i + 1) / 50), 0.999, 0.9999];
  const law = { x: cdf.map(statistics(distribution).quantile), cdf };
  expect(goodnessOfFit(await draw(distribution), law)).toBeGreaterThan(SIGNIFICANCE);
});

test('a shader may pass open sides, far tails and narrow windows', async () => {
  const low = 'array(0.0, -3.4e38, 0.0, -1e-6)[i % 4u]';
  const high = 'array(3.4e38, 0.0, 1e-6, 0.0)[i % 4u]';
  const { mismatches } = await inShader(
    `rng_truncated_normal(&rng, ldexp(f32(i % 3u) - 1.0, i32(i % 31u) - 8), 0.25, ${low}, ${high})`,
    (i) =>
      truncatedNormal({
        mean: ((i % 3) - 1) * 2 ** ((i % 31) - 8),
        stddev: 0.25,
        min: [0, -Infinity, 0, -1e-6][i % 4],
        max: [Infinity, 0, 1e-6, 0][i % 4],
      }),
  );
  expect(mismatches).toBe(0);
});

test('an open side is saved as null', () => {
  const open = truncatedNormal({ min: 0, max: Infinity });
  expect(open.toJSON().parameters).toEqual({ mean: 0, stddev: 1, min: 0, max: null });
  expect(open.equals(truncatedNormal({ min: 0 }))).toBe(true);
});
