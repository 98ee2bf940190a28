// Fills in the format 'f16', and their twin `toHalves`.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bits,
  cpuRandom,
  inBox,
  mixture,
  multivariateNormal,
  normal,
  sobol,
  struct,
  toHalves,
  uniform,
} from 'webgpu-random';
import { identity } from '../../../scripts/shaders/workloads.js';
import { device, gpuRandom, readBuffer, storageBuffer, watchedRandom } from '../../support/gpu.js';
import { decodeHalf, toHalf } from '../../support/halves.js';

const MARK = 0xabcd;
const format = 'f16';
const unit = uniform();
const mix = (...all) => mixture(all.map((distribution) => ({ weight: 1, distribution })));
const decoded = (halves) => Array.from(halves, decodeHalf);

/** Fills a marked buffer, and expects the halves of what `sample` gives, and the mark everywhere else. */
async function expectHalves(distribution, count, { first = 0, gap = 0, ...sequence } = {}) {
  const { dimensions } = distribution;
  const stride = dimensions + gap;
  const expected = new Uint16Array(2 * Math.ceil((first + count * stride) / 2) + 2).fill(MARK);
  const buffer = storageBuffer(expected);
  const [rng, other] = [await gpuRandom(sequence), await gpuRandom(sequence)];
  rng.fill(distribution, buffer, { format, count, byteOffset: 2 * first, byteStride: 2 * stride });
  const halves = toHalves(distribution, await other.sample(distribution, count));
  halves.forEach((half, i) => (expected[first + i + gap * Math.floor(i / dimensions)] = half));
  const found = await readBuffer(buffer, Uint16Array);
  expect(found.findIndex((half, i) => half !== expected[i])).toBe(-1);
  expect(rng.offset).toBe(other.offset);
  for (const each of [rng, other, buffer]) each.destroy();
  return halves;
}

test('toHalves gives the nearest half, at every tie and on each side of it', () => {
  const ties = Array.from({ length: 0x7bff }, (_, i) => (decodeHalf(i) + decodeHalf(i + 1)) / 2);
  const near = ties.flatMap((tie) => [tie, -tie, tie * (1 + 2 ** -23), tie * (1 - 2 ** -23)]);
  const values = Float32Array.from([...near, 0, 2 ** -149, 65520, -3e38, Infinity]);
  const found = decoded(toHalves(normal(), values));
  expect(values.findIndex((x, i) => found[i] !== toHalf(x))).toBe(-1);
  // IEEE 754's bits for 1, -2, the greatest half and the least.
  expect([...toHalves(normal(), Float32Array.of(1, -2, 65504, 2 ** -24))]).toEqual([
    0x3c00, 0xc000, 0x7bff, 1,
  ]);
});

test('any count, offset and stride leaves every other half alone', () => {
  const distributions = [
    normal(),
    inBox({ min: [0, -2, 4], max: [1, -1, 5] }),
    inBox({ min: [0, 1], max: [1, 2] }),
  ];
  const upTo = (max) => fc.integer({ min: 0, max });
  const layout = fc.record({ first: upTo(5), gap: upTo(3), offset: upTo(3) });
  return fc.assert(
    fc.asyncProperty(fc.constantFrom(...distributions), upTo(300), layout, async (...given) => {
      await expectHalves(...given);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each(['philox', 'threefry', 'threefry12', 'mt19937', 'mt19937-parallel'])(
  'on %s, uniform() gives the nearest half below 1',
  async (engine) => {
    const values = cpuRandom({ seed: 42, engine }).sample(unit, 20_001);
    expect(values.map(toHalf)).toContain(1);
    const halves = await expectHalves(unit, values.length, { engine, first: 1 });
    expect(decoded(halves)).toEqual(Array.from(values, (x) => Math.min(toHalf(x), 1 - 2 ** -11)));
  },
);

test('each component stays within its own range, and a mixture within a part', async () => {
  // Each range holds just one half, and many of its values are nearer to another.
  const around = (x) => ({ min: x + 0.0001, max: x + 0.0019 });
  const [low, high] = [1, 1.5].map(around);
  const [a, b] = [1 + 2 ** -10, 1.5 + 2 ** -10];
  const box = inBox({ min: [low.min, -high.max], max: [low.max, -high.min] });
  const points = await expectHalves(sobol({ dimensions: 3, distribution: box }), 99, { gap: 1 });
  expect(decoded(points)).toEqual(Array.from(points, (_, i) => (i % 2 ? -b : a)));
  const mixed = await expectHalves(mix(uniform(low), uniform(high)), 999);
  expect(new Set(decoded(mixed))).toEqual(new Set([a, b]));
});

test('a value of more than four ranges is written whole', async () => {
  const wide = multivariateNormal({ covariance: identity(5) });
  await expectHalves(mix(wide, wide), 77, { first: 1 });
});

test('a fill that outgrows the scratch buffer has no seam', () =>
  expectHalves(unit, 2 ** 22 + 3, { first: 1 }));

test('a fill of a buffer too large to bind whole may end in the middle of a word', async () => {
  const buffer = storageBuffer(2 ** 27 + 8);
  const count = 129;
  (await gpuRandom()).fill(unit, buffer, { format, count, byteOffset: 4, byteStride: 2 ** 20 });
  const last = toHalves(unit, cpuRandom({ seed: 42 }).sample(unit, count)).at(-1);
  expect([...(await readBuffer(buffer, Uint16Array, { offset: 2 ** 27 }))]).toEqual([
    0,
    0,
    last,
    0,
  ]);
  buffer.destroy();
});

test('new parameters make no pipeline and no buffer', async () => {
  const { rng, seen, buffer } = await watchedRandom(64);
  rng.fill(unit, buffer, { format });
  const { pipelines, buffers } = seen;
  rng.fill(uniform({ max: 3 }), buffer, { format });
  expect(seen).toMatchObject({ pipelines, buffers });
  expect(rng.offset).toBe(64n);
});

test('bad arguments are named, and nothing moves', async () => {
  const rng = await gpuRandom();
  const buffer = device.createBuffer({ size: 6, usage: GPUBufferUsage.STORAGE });
  for (const [distribution, options, message] of [
    [unit, { format: 'half' }, /^fill: format .* f32, f16/],
    [bits(), { format }, /gives integers; .* leave format out/],
    [struct({ unit }), { format }, /gives structs/],
    [unit, { format, byteOffset: 1 }, /byteOffset is 1; it must be a multiple of 2/],
    [unit, { format, byteStride: 3 }, /byteStride is 3/],
    [unit, { format, count: 3 }, /has 6 bytes, but count 3 needs 8; .* lower count to 2/],
  ]) {
    expect(() => rng.fill(distribution, buffer, options)).toThrow(message);
  }
  expect(() => rng.fillPermutation(1, buffer, { format })).toThrow(/unknown option "format"/);
  expect(rng.offset).toBe(0n);

  const pair = sobol({ dimensions: 2 });
  expect(() => toHalves(bits(), Float32Array.of(1))).toThrow(/^toHalves: .* integers/);
  expect(() => toHalves(unit, [1])).toThrow(/^toHalves: values .* Float32Array/);
  expect(() => toHalves(pair, Float32Array.of(1))).toThrow(/values.length .* multiple of 2/);
  expect(() => toHalves(unit, Float32Array.of(0, NaN))).toThrow(/values\[1\]/);
});
