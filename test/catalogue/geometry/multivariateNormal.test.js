import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cpuRandom, multivariateNormal, normal } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { cholesky } from '../../../src/catalogue/geometry/parts/cholesky.js';
import { device, gpuRandom, readBuffer, runShader, storageBuffer } from '../../support/gpu.js';
import { extent, goodnessOfFit, SIGNIFICANCE } from '../../support/statistics.js';
import { distributionVectors } from '../../support/vectors.js';
import { transform } from '../../support/words.js';

const list = (length, item) => Array.from({ length }, (_, i) => item(i));
const matrix = (size, entry) => list(size, (i) => list(size, (j) => entry(i, j)));
const dot = (a, b) => a.reduce((sum, x, i) => sum + x * (b[i] ?? 0), 0);
const gram = (rows) => matrix(rows.length, (i, j) => dot(rows[i], rows[j]));
/** An autoregression, whose components have the standard deviations 1, 2, 3 and so on. */
const chain = (size, rho) => matrix(size, (i, j) => (i + 1) * (j + 1) * rho ** Math.abs(i - j));
const FACTOR = [[2], [6, 1], [-8, 5, 3]];

test('it keeps its values: the mean plus the Cholesky factor times normal values', () => {
  const mean = [1, -2, 3];
  const distribution = multivariateNormal({ mean, covariance: gram(FACTOR) });
  const z = cpuRandom({ seed: 1 }).sample(normal(), 8);
  const values = cpuRandom({ seed: 1 }).sample(distribution, 2);
  const expected = [0, 4].flatMap((at) => FACTOR.map((row, i) => mean[i] + dot(row, z.slice(at))));
  expected.forEach((x, i) => expect(values[i]).toBeCloseTo(x, 5));
});

test.each([
  [4, 1e6],
  [16, 1e5],
])('in %d dimensions it fits its law, and a slightly wrong one does not', async (size, count) => {
  const [law] = distributionVectors('normal');
  const mean = list(size, (i) => i - 5);
  const covariance = chain(size, 0.8);
  const rng = await gpuRandom();
  const values = await rng.sample(multivariateNormal({ mean, covariance }), count);
  const fit = (direction, claimed = covariance) => {
    const stddev = Math.sqrt(
      dot(
        direction,
        claimed.map((row) => dot(row, direction)),
      ),
    );
    const centre = dot(direction, mean);
    const projected = new Float64Array(count);
    for (let n = 0; n < count; n++) {
      let sum = -centre;
      for (let i = 0; i < size; i++) sum += direction[i] * values[size * n + i];
      projected[n] = sum / stddev;
    }
    return goodnessOfFit(projected, law);
  };
  const zigzag = list(size, (i) => (-1) ** i / (i + 1));
  for (const direction of [
    zigzag,
    list(size, () => 1),
    list(size, (i) => Number(i === size - 1)),
  ]) {
    expect(fit(direction)).toBeGreaterThan(SIGNIFICANCE);
  }
  expect(fit(zigzag, chain(size, 0.82))).toBeLessThan(SIGNIFICANCE);
});

test.each([1, 2, 3, 17, 32])('in %d dimensions it agrees with the twin', async (size) => {
  const distribution = multivariateNormal({ covariance: chain(size, -0.9) });
  const report = await (await gpuRandom()).verify(distribution, 5000);
  expect(report).toMatchObject({ ok: true, compared: 5000, mismatches: 0 });
});

test('a singular covariance keeps its constraints', async () => {
  const covariance = gram([[1, 2], [0], [-3, -6]]);
  const rng = await gpuRandom();
  const values = await rng.sample(multivariateNormal({ mean: [0, 7, 0], covariance }), 5000);
  expect(extent(values.filter((_, i) => i % 3 === 1))).toEqual([7, 7]);
  const misses = list(5000, (n) => Math.abs(values[3 * n + 2] / values[3 * n] + 3));
  expect(extent(misses)[1]).toBeLessThan(1e-6);
});

const entries = fc.integer({ min: -1000, max: 1000 }).map((n) => n / 997);
const rowsOf = (size, rank) =>
  fc.array(fc.array(entries, { minLength: rank, maxLength: rank }), {
    minLength: size,
    maxLength: size,
  });

test('the factor gives back any matrix of any rank, even one rounded to f32', () => {
  const sizes = fc.tuple(fc.integer({ min: 1, max: 32 }), fc.integer({ min: 1, max: 34 }));
  const property = fc.property(
    sizes.chain((size) => rowsOf(...size)),
    (rows) => {
      const units = rows.map((row) => row.map((x) => x && x / Math.hypot(...row)));
      for (const [round, bound] of [
        [Number, 1e-7],
        [Math.fround, 1e-5],
      ]) {
        const correlation = gram(units).map((row) => row.map(round));
        const errors = gram(cholesky(correlation)).flatMap((row, i) =>
          row.map((x, j) => Math.abs(x - correlation[i][j])),
        );
        expect(Math.max(...errors)).toBeLessThan(bound);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('extreme words are finite and near the twin at any scale', async () => {
  const scales = fc.integer({ min: -36, max: 36 }).map((e) => 10 ** e);
  const units = fc.array(scales, { minLength: 3, maxLength: 3 });
  const property = fc.asyncProperty(rowsOf(3, 3), units, scales, async (rows, unit, shift) => {
    const covariance = gram(rows.map((row, i) => row.map((x) => x * unit[i])));
    const { gpu, report } = await transform(
      multivariateNormal({ mean: [shift, 0, 0], covariance }),
    );
    expect(gpu.every(Number.isFinite)).toBe(true);
    expect(report).toMatchObject({ ok: true });
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test('shaders draw what the twin draws, from a table or from a covariance of their own', async () => {
  const fromTable = multivariateNormal({ mean: list(5, (i) => i), covariance: chain(5, 0.5) });
  const tables = { multivariateNormal: { group: 0, binding: 1 } };
  const code = `${wgsl({ include: ['normalVector'], tables })}
    @group(0) @binding(0) var<storage, read_write> out: array<array<f32, 15>>;
    @compute @workgroup_size(65) fn main(@builtin(local_invocation_index) i: u32) {
      var rng = rng_init(vec2u(42u, 0u), vec2u(i, 0u), vec2u());
      let r = f32(i) / 32.0 - 1.0;
      let p = vec4f(1.0, r, r * r, r * r * r);
      let c = mat4x4f(p, p.yxyz, p.zyxy, p.wzyx);
      let five = rng_multivariate_normal(&rng);
      let two = rng_normal_vec2(&rng, vec2f(r), mat2x2f(c[0].xy, c[1].xy));
      let three = rng_normal_vec3(&rng, vec3f(r), mat3x3f(c[0].xyz, c[1].xyz, c[2].xyz));
      let four = rng_normal_vec4(&rng, vec4f(r), c);
      out[i] = array(five[0], five[1], five[2], five[3], five[4], five[5],
        two.x, two.y, three.x, three.y, three.z, four.x, four.y, four.z, four.w);
    }`;
  const buffer = storageBuffer(4 * 15 * 65);
  await runShader(code, [buffer, tableBuffer(device, fromTable)]);
  const expected = list(65, (stream) => {
    const cpu = cpuRandom({ seed: 42, stream });
    const r = stream / 32 - 1;
    const own = (size) =>
      multivariateNormal({
        mean: list(size, () => r),
        covariance: matrix(size, (i, j) => r ** Math.abs(i - j)),
      });
    return [...cpu.next(fromTable), 0, ...[2, 3, 4].flatMap((size) => [...cpu.next(own(size))])];
  }).flat();
  const errors = (await readBuffer(buffer, Float32Array)).map((x, i) => Math.abs(x - expected[i]));
  expect(extent(errors)[1]).toBeLessThan(1e-5);
});

test('it copies its arguments', () => {
  const [mean, covariance] = [Float64Array.of(1), [[4]]];
  const distribution = multivariateNormal({ mean, covariance });
  mean[0] = covariance[0][0] = 9;
  expect(distribution.parameters).toEqual({ mean: [1], covariance: [[4]] });
});

test.each([
  [{}, /covariance is undefined; it must be an array of rows/],
  [{ covariance: [1, 0, 1] }, /has 3 numbers; a square matrix has 1, 4, 9/],
  [{ covariance: [] }, /covariance has 0 rows; it must have 1 to 32/],
  [{ covariance: chain(33, 0) }, /covariance has 33 rows/],
  [{ covariance: FACTOR }, /covariance\[0\] has length 1; it must hold 3/],
  [{ covariance: [[NaN]] }, /covariance\[0\]\[0\] is NaN/],
  [{ covariance: [[-1]] }, /covariance\[0\]\[0\] is -1; a variance must not be negative/],
  [{ covariance: [[1e76]] }, /mean and covariance would give values of/],
  [{ covariance: matrix(2, (i, j) => Number(i <= j)) }, /\[0\]\[1\] is 1; .* must be symmetric/],
  [{ covariance: chain(2, 1.01) }, /\[0\]\[1\] is 2.02; .* allow at most 2 either way/],
  [{ covariance: matrix(3, (i, j) => (i === j ? 1 : -0.501)) }, /is not positive semi-definite/],
  [{ covariance: chain(2, 0), mean: [0] }, /mean has length 1; it must hold 2/],
  [{ covariance: chain(2, 0), mean: 0 }, /mean is 0; it must be an array of 2 numbers/],
])('bad options %# get a clear error', (options, message) => {
  expect(() => multivariateNormal(options)).toThrow(message);
});
