import { describe, expect, test } from 'vitest';
import { gradientNoise } from 'webgpu-random';
import { perlin } from '../../src/noise/bases/gradient.js';
import { DIRECTIONS_2D, DIRECTIONS_3D } from '../../src/noise/bases/directions.js';
import { cornersAt } from '../../src/noise/bases/gradientCorners.js';
import { cells } from '../../src/noise/cpu/cursor.js';
import { hashOf } from '../../src/noise/lattice.js';
import { checkNoise } from '../../src/noise/settings.js';
import { pearson, SIGNIFICANCE } from '../support/statistics.js';

const COUNT = 2 ** 15;

/** Which direction each lattice point has. */
function lattice(size, seed, layer = 0) {
  const noise = checkNoise('test', perlin, { seed });
  return (i, j, k) => {
    [cells[0], cells[1], cells[2]] = [i, j, k];
    return noise.memory[cornersAt(noise, layer, size)] / 4;
  };
}

describe.each([
  [2, 32, DIRECTIONS_2D],
  [3, 48, DIRECTIONS_3D],
])('the lattice in %i dimensions', (size, kinds, table) => {
  /** The p-value of `bin(i, j, k)` being uniform over a block of points about the origin. */
  function uniformity(bins, bin) {
    const counts = Array(bins).fill(0);
    for (let n = 0; n < COUNT; n++) {
      if (size === 2) counts[bin((n & 255) - 128, (n >> 8) - 64, 0)]++;
      else counts[bin((n & 31) - 16, ((n >> 5) & 31) - 16, (n >> 10) - 16)]++;
    }
    return pearson(counts, Array(bins).fill(1 / bins));
  }
  const independence = (a, b) =>
    uniformity(kinds ** 2, (i, j, k) => a(i, j, k) * kinds + b(i, j, k));
  const first = lattice(size, 0);
  const shifted =
    (f, [x, y, z = 0]) =>
    (i, j, k) =>
      f(i + x, j + y, k + z);

  test('has no tie between neighbours, and no repeat', () => {
    const along = (by) =>
      [
        [by, 0, 0],
        [0, by, 0],
        [0, 0, by],
      ].slice(0, size);
    const offsets = [
      [1, 1],
      [1, -1],
      [1, 1, 1],
      ...[1, 2, 256, 289, 65536, 2 ** 31].flatMap(along),
    ];
    for (const by of offsets) {
      expect(independence(first, shifted(first, by)), `${by}`).toBeGreaterThan(SIGNIFICANCE);
    }
  });

  test('has no tie among the four corners of a square', () => {
    const corners = [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
    ].map((by) => shifted(first, by));
    const bin = (i, j, k) =>
      corners.reduce((sum, f) => 4 * sum + Math.floor((4 * f(2 * i, 2 * j, k)) / kinds), 0);
    expect(uniformity(256, bin)).toBeGreaterThan(SIGNIFICANCE);
  });

  test('is not its own mirror image', () => {
    const away = shifted(first, [1000, 2000, 3000]);
    const mirrors = [
      (i, j, k) => first(j + 2000, i + 1000, k + 3000),
      (i, j, k) => first(-i - 1000, -j - 2000, -k - 3000),
    ];
    for (const mirror of mirrors) expect(independence(away, mirror)).toBeGreaterThan(SIGNIFICANCE);
  });

  test('is unrelated between seeds, octaves and the fields of a curl', () => {
    const others = [
      ...[1, 2n ** 32n, 2n ** 63n].map((seed) => lattice(size, seed)),
      ...[1, 2, 15, ...(size === 3 ? [16, 32] : [])].map((layer) => lattice(size, 0, layer)),
    ];
    for (const other of others) expect(independence(first, other)).toBeGreaterThan(SIGNIFICANCE);
  });

  test('would fail these tests if 1 point in 25 were a copy', () => {
    const other = lattice(size, 1);
    const leaky = (i, j, k) => ((i + j + k) % 25 === 0 ? first : other)(i, j, k);
    expect(independence(first, leaky)).toBeLessThan(SIGNIFICANCE);
  });

  test('has directions that favour no axis and no diagonal', () => {
    const moment = (unit, power) => {
      let sum = 0;
      for (let i = 0; i < table.length; i += 4) {
        sum +=
          (unit.reduce((dot, x, axis) => dot + x * table[i + axis], 0) / Math.hypot(...unit)) **
          power;
      }
      return sum;
    };
    for (const unit of [
      [0, 1],
      [1, 1],
      [2, -1],
      ...(size === 3
        ? [
            [0, 0, 1],
            [1, 1, 1],
          ]
        : []),
    ]) {
      expect(moment(unit, 1)).toBeCloseTo(0, 6);
      expect(moment(unit, 2) / moment([1, 0], 2)).toBeCloseTo(1, 6);
      expect(Math.abs(moment(unit, 4) / moment([1, 0], 4) - 1)).toBeLessThan(0.02);
    }
  });
});

test("the one shift that lines up two seeds' first hashing step gives no copy", () => {
  const [a, b] = [0, 1].map((seed) => checkNoise('test', perlin, { seed }).hashes);
  const shifts = [0, 4].map((at) => {
    // Newton's method for the inverse of an odd number modulo 2^32.
    let inverse = a[at];
    for (let i = 0; i < 5; i++) inverse = Math.imul(inverse, 2 - Math.imul(a[at], inverse));
    return Math.imul(a[at + 1] - b[at + 1], inverse);
  });
  const hash = (hashes, x) => hashOf({ hashes, cells: [0] }, 0, 0, x);
  expect(hash(b.with(2, a[2]), 5 + shifts[0])).toBe(hash(a, 5));
  const [first, second] = [lattice(2, 0), lattice(2, 1)];
  const counts = Array(1024).fill(0);
  for (let n = 0; n < COUNT; n++) {
    const [i, j] = [n & 255, n >> 8];
    counts[32 * first(i, j) + second(i + shifts[0], j + shifts[1])]++;
  }
  expect(pearson(counts, Array(1024).fill(1 / 1024))).toBeGreaterThan(SIGNIFICANCE);
});

test('whole positions are not the zeros of the field', () => {
  const values = gradientNoise({ seed: 1, octaves: 3 }).sample({ size: [40, 40] });
  expect(Math.hypot(...values) / 40).toBeGreaterThan(0.15);
});
