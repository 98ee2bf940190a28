// Input that is easy to get wrong: the right result, or advice that works.
import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import * as library from 'webgpu-random';

const { discrete, distributionFromJSON, inverseCdf, onImage, statistics } = library;
const size = { width: 2, height: 1 };
const rightDensity = (data, more) => onImage({ ...size, data, ...more }).density([0.75, 0.5]);

test.each([
  [[[1, 3]]],
  [[Float32Array.of(1, 3)]],
  [
    [
      [
        [1, 1, 1],
        [3, 3, 3],
      ],
    ],
  ],
])('nested pixels %# are to be flattened', (data) => {
  expect(() => rightDensity(data)).toThrow('data.flatMap((row) => [...row].flat())');
  expect(rightDensity(data.flatMap((row) => [...row].flat()))).toBeCloseTo(1.5, 5);
});

test('a bare ArrayBuffer of pixels is to be viewed', () => {
  const { buffer } = Float32Array.of(1, 3);
  expect(() => rightDensity(buffer)).toThrow('View an ArrayBuffer as the typed array');
  expect(rightDensity(new Float32Array(buffer))).toBeCloseTo(1.5, 5);
});

test('pixels packed a word each keep their values, with one warning', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const data = Uint32Array.of(0xff010101, 0xff030303);
  rightDensity(Uint32Array.of(1, 3));
  rightDensity(data, { encoding: 'linear' });
  expect(rightDensity(new Uint8Array(data.buffer, data.byteOffset, data.byteLength))).toBeCloseTo(
    1.5,
    5,
  );
  expect(warn).not.toHaveBeenCalled();
  expect([rightDensity(data), rightDensity(data)]).toEqual([1, 1].map((x) => expect.closeTo(x, 3)));
  expect(warn.mock.calls).toEqual([[expect.stringContaining('pass new Uint8Array(data.buffer')]]);
  warn.mockRestore();
});

test('saved bytes from another realm open', () => {
  const saved = library.normal({ mean: 3 });
  const bytes = [...new TextEncoder().encode(JSON.stringify(saved))];
  const buffer = runInNewContext('Uint8Array.from(bytes).buffer', { bytes });
  expect(distributionFromJSON(buffer).equals(saved)).toBe(true);
});

test('a pdf that gives no number is told to return one', () => {
  const of = (pdf) => inverseCdf({ pdf, min: 0, max: 4 });
  expect(() => of((x) => x < 2)).toThrow('return a number for every x');
  expect(statistics(of((x) => Number(x < 2))).quantile(0.5)).toBeCloseTo(1, 5);
});

test.each([(x) => x, (x) => 1 / x])('discrete.fromFunction with equal ends is even: %s', (fn) => {
  expect(discrete.fromFunction(4, 0, 0, fn).probabilities()).toEqual([0.25, 0.25, 0.25, 0.25]);
});

test('a CDF is not negative at tiny shapes', () => {
  expect(statistics(library.fisherF({ df1: 1e-12, df2: 1e-30 })).cdf(1)).toBeGreaterThanOrEqual(0);
});

test.each([
  ['normal', 'stddev'],
  ['laplace', 'scale'],
  ['logistic', 'scale'],
  ['gumbel', 'scale'],
])('%s works in the smaller units that it asks for', (name, option) => {
  expect(() => library[name]({ [option]: 1e38 })).toThrow('use smaller units');
  const values = library.cpuRandom({ seed: 1 }).sample(library[name]({ [option]: 1e37 }), 1000);
  expect(values.every(Number.isFinite)).toBe(true);
});

test.each([1e9, 1e12, 1e15])('an exponential pdf cut at %d is right at the last word', (max) => {
  const { values } = inverseCdf({ pdf: (x) => Math.exp(-x), min: 0, max }).parameters;
  // The quantile at 1 - 2^-33, within the tolerance of its distance from the median.
  expect(Math.abs(values.at(-1) - 33 * Math.LN2)).toBeLessThan(1e-6 * 32 * Math.LN2);
});
