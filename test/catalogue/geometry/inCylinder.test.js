import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cpuRandom, inCylinder, perElement } from 'webgpu-random';
import { uniformShares, vectors } from '../../support/directions.js';
import { gpuRandom } from '../../support/gpu.js';
import { inShader } from '../../support/shader.js';
import { SIGNIFICANCE } from '../../support/statistics.js';

/** The volume of a cone's frustum, over pi / 3. */
const frustum = (a, b, height) => height * (a * a + a * b + b * b);

test.each([
  { radius: 2, topRadius: 2, innerRadius: 0, height: 3 },
  { radius: 1, topRadius: 0, innerRadius: 0.5, height: 2 },
  { radius: 0, topRadius: 1, innerRadius: 0, height: 1 },
  { radius: 1, topRadius: 1.0001, innerRadius: 0.9, height: 1 },
])('%j is filled evenly, and a slightly different shape is told apart', async (shape) => {
  const { radius, topRadius, innerRadius, height } = shape;
  const hole = innerRadius && (innerRadius / radius) ** 2;
  const shares = (values, at) => {
    const [x, y, z] = values.subarray(at, at + 3);
    const rim = radius + ((topRadius - radius) * z) / height;
    return [
      frustum(radius, rim, z) / frustum(radius, topRadius, height),
      ((x * x + y * y) / rim ** 2 - hole) / (1 - hole),
      Math.atan2(y, x) / (2 * Math.PI) + 0.5,
    ];
  };
  const rng = await gpuRandom();
  const fit = async (options) =>
    uniformShares(await rng.sample(inCylinder(options), 1e5), 3, shares, 5);
  expect(await fit(shape)).toBeGreaterThan(SIGNIFICANCE);
  const smaller = { radius: 0.98 * radius, topRadius: 0.98 * topRadius };
  expect(await fit({ ...shape, ...smaller })).toBeLessThan(SIGNIFICANCE);
});

test('at any sizes, points are inside and the GPU agrees with the twin', async () => {
  const rng = await gpuRandom();
  const size = fc.constantFrom(0, 1e-25, 1e-6, 0.3, 1, 1.000001, 7, 1e30);
  const check = async (radius, topRadius, hole, height) => {
    const shape = inCylinder({ radius, topRadius, innerRadius: hole * radius, height });
    expect(await rng.verify(shape, 500)).toMatchObject({ ok: true });
    const widest = 1.000001 * Math.max(radius, topRadius);
    const outside = vectors(cpuRandom({ seed: 1 }).sample(shape, 100), 3).filter(
      ([x, y, z]) => !(Math.hypot(x, y) <= widest && z >= 0 && z <= Math.fround(height)),
    );
    expect(outside).toEqual([]);
  };
  const property = fc.asyncProperty(size, size, fc.constantFrom(0, 0.5, 1), size, check);
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a shader draws what the twin does', async () => {
  const { mismatches } = await inShader('rng_in_cylinder(&rng, 2.0, f32(i % 4u), 1.0, 3.0)', (i) =>
    inCylinder({ radius: 2, topRadius: i % 4, innerRadius: 1, height: 3 }),
  );
  expect(mismatches).toBe(0);
});

test('topRadius follows radius, also from element to element', () => {
  const radii = Float32Array.of(0.25, 5, 40);
  const twin = cpuRandom({ seed: 1 });
  const expected = [...radii].flatMap((radius) => [
    ...twin.next(inCylinder({ radius, topRadius: radius })),
  ]);
  const each = perElement(inCylinder, { radius: radii });
  expect([...cpuRandom({ seed: 1 }).sample(each, 3)]).toEqual(expected);
  expect(inCylinder({ radius: 3 }).parameters.topRadius).toBe(3);
});
