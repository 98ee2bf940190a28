import fc from 'fast-check';
import { Vector2 } from 'three';
import { describe, expect, test } from 'vitest';
import { latticeOf } from '../../src/scatter/lattice.js';
import { checkRegion, TILE_CELLS, tilesOf } from '../../src/scatter/region.js';
import { cpuRandom } from '../../src/generators/cpuRandom.js';
import { uniform } from '../../src/catalogue/basic/uniform.js';
import { poissonDisk } from '../../src/scatter/poissonDisk.js';
import { SIGNIFICANCE } from '../support/statistics.js';
import {
  digest,
  leastDistance,
  pairs,
  periodogram,
  plainPoints,
  REACH,
  regionOf,
  sorted,
} from '../support/scatter.js';

const SPACINGS = [1, 1.0001, 0.1, 2.5, 1 / 3, 1e-30, 1e30];

test.each([
  [1, 1, -10, -10, 'c88ba84528f690fe'],
  ['trees', 2.5, 1000, -3000, '6faa2d7818a6d936'],
  [2n ** 64n - 1n, 0.1, REACH - 50, -REACH, '027df81134ea2614'],
])('seed %s with spacing %s keeps its points', (seed, spacing, x, y, pinned) => {
  expect(digest(poissonDisk({ seed, spacing }).points(regionOf(spacing, x, y, 50)))).toBe(pinned);
});

test.each([
  [1, -6, -6],
  [1.0166, 22_000, -43_695],
  [0.3, -350_000, 350_000],
])('spacing %s at cell %s, %s has the points of the plain method', (spacing, column, row) => {
  const lattice = latticeOf('test', 5n, spacing);
  const region = regionOf(lattice.side * lattice.unit, column, row, 12);
  const expected = plainPoints(lattice, column, row, 12);
  expect(expected.length).toBeGreaterThan(70);
  expect([...poissonDisk({ seed: 5, spacing }).points(region)]).toEqual(expected);
});

test.each(SPACINGS)('spacing %s is kept, and densely, from the origin to the limit', (spacing) => {
  const set = poissonDisk({ seed: 7, spacing });
  for (const [x, y] of [
    [-40, -40],
    [2 ** 14 - 40, -(2 ** 16) - 40],
    [REACH - 80, -REACH],
  ]) {
    const xy = set.points(regionOf(spacing, x, y, 80));
    expect(leastDistance(xy)).toBeGreaterThanOrEqual(spacing);
    expect(leastDistance(xy)).toBeLessThan(1.01 * spacing);
    expect(xy.length / 2 / 80 ** 2).toBeGreaterThan(0.6);
  }
});

test('any region is the union of its parts, which keep their distance', () => {
  const place = fc.oneof(
    fc.integer({ min: -30, max: 5 }),
    fc.integer({ min: -REACH, max: REACH - 25 }),
  );
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const property = fc.property(
    fc.nat(),
    share,
    place,
    place,
    share,
    share,
    (seed, size, x, y, u, v) => {
      const spacing = 0.05 + 9 * size;
      const set = poissonDisk({ seed, spacing });
      const { min, max } = regionOf(spacing, x, y, 24);
      const whole = pairs(set.points({ min, max }));
      // The cuts go through a point, which must fall on one side only.
      const [cutX, cutY] = [u, v].map(
        (at, axis) => whole[Math.floor(at * (whole.length - 1))][axis],
      );
      const parts = [
        { min: [cutX, cutY], max },
        { min, max: [cutX, cutY] },
        { min: [min[0], cutY], max: [cutX, max[1]] },
        { min: [cutX, min[1]], max: [max[0], cutY] },
      ].flatMap((part) => {
        const points = pairs(set.points(part));
        const inside = (point) =>
          point.every((c, axis) => c >= part.min[axis] && c < part.max[axis]);
        expect(points.every(inside)).toBe(true);
        expect(8 * points.length).toBeLessThanOrEqual(set.maxBytes(part));
        return points;
      });
      expect(sorted(parts)).toEqual(sorted(whole));
      expect(leastDistance(parts.flat())).toBeGreaterThanOrEqual(spacing);
    },
  );
  fc.assert(property, { seed: 15, numRuns: 25 });
});

test('bounds are compared as the doubles that they are', () => {
  const set = poissonDisk({ seed: 1, spacing: 0.7 });
  const [x, y] = set.points(regionOf(1, 3, 3, 2));
  const after = (c) => c * (1 + Number.EPSILON);
  const only = { min: [x, y], max: [after(x), after(y)] };
  expect([...set.points(only)]).toEqual([x, y]);
  expect(set.maxBytes(only)).toBe(8);
  expect(set.points({ min: [after(x), y], max: [x + 0.1, y + 0.1] })).toHaveLength(0);
  expect(set.points({ min: [x, y], max: [x, y + 5] })).toHaveLength(0);
});

test('another seed or another spacing gives an unrelated set', () => {
  const scaled = (seed, spacing) =>
    pairs(
      poissonDisk({ seed, spacing })
        .points(regionOf(spacing, 0, 0, 10))
        .map((c) => c / spacing),
    ).map(String);
  const all = [scaled(1, 1), scaled(2, 1), scaled(2 ** 32 + 1, 1), scaled(1, 2)].flat();
  expect(new Set(all).size).toBe(all.length);
});

test.each([
  [4096, 4096],
  [2 * REACH, 32],
  [32, 2 * REACH],
  [2 * REACH, 0.01],
])('tiles of %s by %s spacings are bounded, and waste little', (width, height) => {
  const lattice = latticeOf('test', 1n, 1);
  const bounds = checkRegion('test', lattice, regionOf(1, -REACH, -REACH, width, height));
  const cells = tilesOf(lattice, bounds).map((tile) => (tile.width + 36) * (tile.height + 36));
  expect(Math.max(...cells)).toBeLessThanOrEqual(TILE_CELLS);
  expect(cells.length * TILE_CELLS).toBeLessThan(1.2 * 2 * (width + 27) * (height + 27));
});

describe('the spectrum', () => {
  const [SIDE, SIZE] = [200, 1024];

  /** The strongest frequency against the mean of its ring, and the power at the lowest frequencies. */
  function spectrumOf(xy) {
    const rings = Array.from({ length: SIZE / 2 }, () => ({ sum: 0, count: 0, most: 0 }));
    periodogram(xy, SIDE, SIZE, (fx, fy, power) => {
      const ring = rings[Math.round(Math.sqrt(fx * fx + fy * fy))];
      if (!ring) return;
      ring.sum += power;
      ring.count++;
      ring.most = Math.max(ring.most, power);
    });
    return {
      peak: Math.max(...rings.slice(1).map(({ sum, count, most }) => (most * count) / sum)),
      low: rings.slice(5, 45).reduce((total, { sum, count }) => total + sum / count / 40, 0),
    };
  }

  // With no grid and no favoured direction, each power is exponential about the mean of its ring.
  const PEAK = Math.log((SIZE * SIZE) / 2 / SIGNIFICANCE);

  test('is blue, with no peak', () => {
    const { peak, low } = spectrumOf(
      poissonDisk({ seed: 3, spacing: 1 }).points(regionOf(1, 0, 0, SIDE)),
    );
    expect(peak).toBeLessThan(PEAK);
    expect(low).toBeLessThan(0.15);
  });

  test('of a grid that is jittered over 95% of each cell has a peak', () => {
    const cells = 160;
    const jitter = cpuRandom({ seed: 3 }).sample(uniform({ max: 0.95 }), 2 * cells * cells);
    const cellOf = (i) => (i % 2 ? Math.floor(i / 2 / cells) : (i / 2) % cells);
    expect(spectrumOf(jitter.map((u, i) => ((cellOf(i) + u) * SIDE) / cells)).peak).toBeGreaterThan(
      PEAK,
    );
  });

  test("has no more than noise at the frequencies of the method's own cells", () => {
    const { side, unit } = latticeOf('test', 3n, 1);
    const xy = poissonDisk({ seed: 3, spacing: 1 }).points(regionOf(side * unit, 0, 0, 1100));
    const powerAt = (points, fx, fy) => {
      let [re, im] = [0, 0];
      for (let i = 0; i < points.length; i += 2) {
        const angle = (2 * Math.PI * (fx * points[i] + fy * points[i + 1])) / (side * unit);
        re += Math.cos(angle);
        im += Math.sin(angle);
      }
      return (re * re + im * im) / (points.length / 2);
    };
    const limit = -Math.log(SIGNIFICANCE);
    for (const [fx, fy] of [
      [1, 0],
      [0, 1],
      [1, 1],
      [1, -1],
      [2, 0],
      [0, 2],
    ]) {
      expect(powerAt(xy, fx, fy)).toBeLessThan(limit);
    }
    // Drawing each point 1% nearer to the middle of its cell is enough to fail.
    const drawn = xy.map((c) => c - 0.01 * ((c % (side * unit)) - (side * unit) / 2));
    expect(powerAt(drawn, 1, 0)).toBeGreaterThan(limit);
  });
});

describe('arguments', () => {
  const set = poissonDisk({ seed: 1, spacing: 2 });

  test('corners may be vectors of any kind', () => {
    const expected = set.points({ min: [0, 1], max: [9, 8] });
    expect(expected.length).toBeGreaterThan(0);
    expect(set.points({ min: new Vector2(0, 1), max: Float32Array.of(9, 8) })).toEqual(expected);
  });

  test.each([
    [undefined, /options is undefined; it must be an object such as \{ seed, spacing, density,/],
    [{ spacing: 1 }, /seed is undefined/],
    [{ seed: 1 }, /spacing is undefined/],
    [{ seed: 1, spacing: 0 }, /spacing is 0; it must be a number from 1e-30 to 1e\+30/],
    [{ seed: 1, spacing: NaN }, /spacing is NaN/],
    [{ seed: 1, spacing: Infinity }, /spacing is Infinity/],
    [{ seed: 1, spaceing: 1 }, /did you mean "spacing"/],
  ])('a bad set is refused (%#)', (options, message) => {
    expect(() => poissonDisk(options)).toThrow(message);
  });

  test.each([
    [{ min: [0, 0] }, /max is undefined/],
    [{ min: [0, 0, 0], max: [1, 1, 1] }, /min has length 3/],
    [{ min: [0, NaN], max: [1, 1] }, /min\[1\] is NaN/],
    [{ min: [0, 0], max: [Infinity, 1] }, /max\[0\] is Infinity/],
    [{ min: [0, 3], max: [1, 1] }, /min\[1\] is 3, above max\[1\], which is 1; swap them/],
    [{ min: [-524_289, 0], max: [0, 1] }, /min\[0\] is -524289; it must be within 262144 spacings/],
    [{ min: [0, 0], max: [8192, 8194] }, /4096 by 4097 spacings; .* in parts/],
  ])('a bad region is refused (%#)', (region, message) => {
    expect(() => set.points(region)).toThrow(message);
    expect(() => set.maxBytes(region)).toThrow(message);
  });

  test('the advice of the limits works', () => {
    expect(set.maxBytes({ min: [0, 0], max: [8192, 8192] })).toBeLessThan(2 ** 28);
    const far = { min: [600_000, 0], max: [600_020, 20] };
    expect(() => set.points(far)).toThrow(/use a larger spacing/);
    expect(poissonDisk({ seed: 1, spacing: 3 }).points(far).length).toBeGreaterThan(0);
  });
});
