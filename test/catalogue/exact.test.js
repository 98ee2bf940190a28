import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  cpuRandom,
  exponential,
  inDisk,
  inverseCdf,
  normal,
  onSphere,
  uniform,
} from 'webgpu-random';
import { uniformShares } from '../support/directions.js';
import { gpuRandom } from '../support/gpu.js';
import { inShader } from '../support/shader.js';
import { extent, firstDifference, goodnessOfFit, SIGNIFICANCE } from '../support/statistics.js';
import { distributionVectors } from '../support/vectors.js';
import { extremeWords, transform } from '../support/words.js';
import { probability, tailHeavyWords, valuesAt } from '../support/curves.js';
import { STANDARD } from '../support/exactLaws.js';

const exact = true;
const NAMES = Object.keys(STANDARD);
const TINY = 2 ** -126;
const asF32 = (x) => (Math.abs(x) < TINY ? 0 : Math.fround(x));
const hardWords = (width, count) => [...extremeWords(width), ...tailHeavyWords(count, 1)];

test.each(NAMES)('%s is within 1e-5 of the true transform, for extreme words too', async (name) => {
  const { make, truth } = STANDARD[name];
  const distribution = make({ exact });
  const width = distribution.wordsPerGroup;
  const words = hardWords(width, 60_000);
  const { gpu, cpu } = await transform(distribution, words);
  expect(firstDifference(gpu, cpu)).toBe(-1);
  const expected = words.flatMap((_, at) =>
    at % width ? [] : truth(...words.slice(at, at + width).map(probability)),
  );
  expect(gpu).toHaveLength(expected.length);
  expect(extent(expected.map((x, i) => Math.abs(gpu[i] - x)))[1]).toBeLessThan(1e-5);
});

test('uniform on [0, 1) is the ordinary one, bit for bit', () => {
  const words = hardWords(1, 30_000);
  expect(firstDifference(valuesAt(uniform({ exact }), words), valuesAt(uniform(), words))).toBe(-1);
});

test('about the origin, no point leaves the disk and no component passes the radius', () => {
  const quarters = [0, 1, 2, 3].map((turn) => turn * 2 ** 30);
  const angles = [...quarters, ...tailHeavyWords(300, 2)];
  const rims = [2 ** 32 - 1, 2 ** 32 - 99, 2 ** 31, 2 ** 31 - 1, 2 ** 31 + 9999, 0];
  const words = rims.flatMap((rim) => angles.flatMap((angle) => [rim, angle]));
  for (const radius of [1, 0.1, 1.9999999, 3e30].map(Math.fround)) {
    const disk = valuesAt(inDisk({ radius, exact }), words);
    expect(disk.find((x, i) => i % 2 && Math.hypot(disk[i - 1], x) > radius)).toBeUndefined();
    const sphere = valuesAt(onSphere({ radius, exact }), words);
    expect(sphere.find((x) => Math.abs(x) > radius)).toBeUndefined();
  }
});

describe('a sweep of parameters gives the same bits, rightly scaled', () => {
  // Every size of f32, subnormals too, and numbers that an f32 cannot hold.
  const any = (limit) =>
    fc.oneof(
      fc.float({ min: -limit, max: limit, noNaN: true }),
      fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1000),
    );
  const place = any(2 ** 126);
  const size = any(2 ** 124).map(Math.abs);
  const round = (length) =>
    fc.record({ radius: size, center: fc.array(place, { minLength: length, maxLength: length }) });
  const ends = fc
    .tuple(place, place)
    .map((pair) => pair.sort((a, b) => a - b))
    .filter(([min, max]) => asF32(min) < asF32(max));
  const neighbours = place.map((x) => [x, x + Math.abs(x) * 3e-7 + 2 * TINY]);

  // The options, and the shift and stretch that they stand for.
  const SWEEPS = {
    uniform: [
      fc.oneof(ends, neighbours).map(([min, max]) => ({ min, max })),
      ({ min, max }) => [[asF32(min)], asF32(max) - asF32(min)],
    ],
    normal: [fc.record({ mean: place, stddev: size }), ({ mean, stddev }) => [[mean], stddev]],
    exponential: [
      fc.record({ rate: fc.double({ min: 1e-36, max: 1e27, noNaN: true }) }),
      ({ rate }) => [[0], 1 / rate],
    ],
    inverseCdf: [
      ends.map((values) => ({ quantile: undefined, words: [0, 2 ** 32 - 1], values })),
      ({ values: [low, high] }) => [[asF32(low)], asF32(high) - asF32(low)],
      (u) => [u],
    ],
    inDisk: [round(2), ({ center, radius }) => [center, radius]],
    onSphere: [round(3), ({ center, radius }) => [center, radius]],
  };

  test.each(NAMES)('%s', async (name) => {
    const { make } = STANDARD[name];
    const [arbitrary, scaling, truth = STANDARD[name].truth] = SWEEPS[name];
    const words = hardWords(truth.length, 1200);
    const standard = words.flatMap((_, at) =>
      at % truth.length ? [] : truth(...words.slice(at, at + truth.length).map(probability)),
    );
    const property = fc.asyncProperty(arbitrary, async (options) => {
      const { gpu, cpu } = await transform(make({ ...options, exact }), words);
      expect(firstDifference(gpu, cpu)).toBe(-1);
      const [shifts, stretch] = scaling(options);
      const stray = gpu.findIndex((x, i) => {
        const [shift, z] = [shifts[i % shifts.length], standard[i]];
        const slack = 3e-6 * stretch * Math.max(1, Math.abs(z)) + 3e-7 * Math.abs(shift) + 9 * TINY;
        return !(Math.abs(x - (shift + stretch * z)) <= slack) || !Object.is(x, asF32(x));
      });
      expect(stray).toBe(-1);
      const [least, most] = extent(gpu);
      if (name === 'exponential') expect(least).toBeGreaterThan(0);
      if (name !== 'uniform') return;
      expect(least).toBe(asF32(options.min));
      expect(most).toBeLessThan(asF32(options.max));
    });
    await fc.assert(property, { seed: 11, numRuns: 150 });
  });
});

describe("in a user's shader, with parameters that differ by invocation", () => {
  // An f32 that is made from its bits is the same on both sides. Exponents run from -60 to 59.
  const BITS = '((67u + i % 120u) << 23u) | ((i * 2654435761u) >> 9u)';
  const X = `bitcast<f32>(${BITS})`;
  const x = (i) => (1 + (Math.imul(i, 2654435761) >>> 9) / 2 ** 23) * 2 ** ((i % 120) - 60);
  const table = inverseCdf({ quantile: Math.tan, exact });

  test.each([
    [`rng_exact_uniform(&rng, -${X}, 0.75)`, (i) => uniform({ min: -x(i), max: 0.75, exact })],
    [`rng_exact_uniform(&rng, -${X}, 0.0)`, (i) => uniform({ min: -x(i), max: 0, exact })],
    [`rng_exact_normal(&rng, -2.5, ${X})`, (i) => normal({ mean: -2.5, stddev: x(i), exact })],
    [`rng_exact_exponential(&rng, ${X})`, (i) => exponential({ rate: x(i), exact })],
    ['rng_exact_exponential(&rng, f32(i + 1u))', (i) => exponential({ rate: i + 1, exact })],
    ['rng_exact_inverse_cdf(&rng)', () => table],
    [
      `rng_exact_in_disk(&rng, ${X}, vec2f(0.0, f32(i)))`,
      (i) => inDisk({ radius: x(i), center: [0, i], exact }),
    ],
    [
      `rng_exact_on_sphere(&rng, 1.5, vec3f(0.0, ${X}, -f32(i)))`,
      (i) => onSphere({ radius: 1.5, center: [0, x(i), -i], exact }),
    ],
  ])('%s', async (call, distributionAt) => {
    const { gpu, cpu } = await inShader(call, distributionAt);
    expect(firstDifference(gpu, cpu)).toBe(-1);
  });
});

describe('a million values fit, and a law that is 1% off does not', () => {
  const turn = (values, at) => Math.atan2(values[at + 1], values[at]) / (2 * Math.PI) + 0.5;
  const scipy = (name) => (values) => goodnessOfFit(values, distributionVectors(name)[0]);
  const clamp = (share) => Math.min(Math.max(share, 0), 1);
  test.each([
    [
      'uniform',
      (k) => ({ min: -3, max: -3 + 5 / k }),
      (values) => uniformShares(values, 1, (v, at) => [(v[at] + 3) / 5], 64),
    ],
    ['normal', (k) => ({ stddev: k }), scipy('normal')],
    ['exponential', (k) => ({ rate: 2 * k }), scipy('exponential')],
    [
      'inDisk',
      (k) => ({ radius: 3 / k }),
      (values) =>
        uniformShares(values, 2, (v, at) => [(v[at] ** 2 + v[at + 1] ** 2) / 9, turn(v, at)]),
    ],
    [
      'onSphere',
      (k) => ({ radius: 3 * k }),
      (values) => uniformShares(values, 3, (v, at) => [clamp(v[at + 2] / 6 + 0.5), turn(v, at)]),
    ],
  ])('%s', async (name, options, fit) => {
    const rng = await gpuRandom();
    const draw = (k) => rng.sample(STANDARD[name].make({ ...options(k), exact }), 1e6);
    expect(fit(await draw(1))).toBeGreaterThan(SIGNIFICANCE);
    expect(fit(await draw(1.01))).toBeLessThan(SIGNIFICANCE);
  });
});

// A seed keeps these bits in every release. The functions use only + - * and /.
test.each([
  ['uniform', uniform({ min: -0.3, max: 7, exact }), '8348597e08d6394e'],
  ['normal', normal({ mean: 0.1, stddev: 2.7, exact }), '072d641e2f1b804d'],
  ['exponential', exponential({ rate: 0.3, exact }), '0700a069c7576072'],
  ['a quantile', inverseCdf({ quantile: (u) => u / (1 - u), exact }), '0b946464c5358376'],
  ['a CDF', inverseCdf({ cdf: (x) => 1 - 1 / (x * x), min: 1, exact }), '1b99373b618909f9'],
  [
    'a density',
    inverseCdf({ pdf: (x) => 1 / (1 + x * x), min: -3, max: 9, exact }),
    '043d54dad6d33eda',
  ],
  ['inDisk', inDisk({ radius: 1.3, center: [0.1, -5], exact }), '117cddff26e3d729'],
  ['onSphere', onSphere({ radius: 1.3, center: [0.1, -5, 0], exact }), '2a1bc3490ca9cfb0'],
])('the bits of %s are pinned', async (_, distribution, pinned) => {
  const digest = (values) => createHash('sha256').update(values).digest('hex').slice(0, 16);
  expect(digest(cpuRandom({ seed: 42 }).sample(distribution, 50_000))).toBe(pinned);
  expect(digest(await (await gpuRandom()).sample(distribution, 50_000))).toBe(pinned);
});

test.each(NAMES)('%s checks the option, and verify allows it no error', async (name) => {
  const { make } = STANDARD[name];
  expect(() => make({ exact: 'yes' })).toThrow(`${name}: exact is "yes"; it must be true or false`);
  expect(make({ exact }).equals(make({}))).toBe(false);
  const report = await (await gpuRandom()).verify(make({ exact }), 1000);
  expect(report).toMatchObject({ ok: true, compared: 1000, tolerance: 0, maxError: 0 });
});

test('the inverse-CDF method of normal cannot be exact', () => {
  expect(() => normal({ method: 'inverse-cdf', exact })).toThrow('use inverseCdf with exact');
});
