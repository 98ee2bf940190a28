import fc from 'fast-check';
import { Box3, DataTexture, Vector3 } from 'three';
import { describe, expect, test, vi } from 'vitest';
import { gradientNoise, poissonDisk, poissonDiskFromJSON, valueNoise } from 'webgpu-random';
import { levelPoints } from '../../src/scatter/cpu/levels.js';
import { BOARD_CELLS, densitiesAt, levelTiles, stagesOf } from '../../src/scatter/levels.js';
import { checkRegion, sizeOf } from '../../src/scatter/region.js';
import { checkSettings } from '../../src/scatter/settings.js';
import { digest, REACH, regionOf, tightest, tuples } from '../support/scatter.js';

const clamp = (x) => Math.min(Math.max(x, 0), 1);
const rain = gradientNoise({ seed: 'rain', frequency: 1 / 12, exact: true });
const row = (data, from = 0, to = 1) => ({
  image: { width: data.length, height: 1, data },
  min: [from, 0],
  max: [to, 1],
});
/** It rises evenly from 0 at x = 0 to 1 at x = 40. */
const RAMP = row([0, 1], -20, 60);
/** It is 1 from x = 20 to 24, and falls to 0 within a 16th either side. */
const ROAD = row(
  Array.from({ length: 640 }, (_, i) => Number(i >= 320 && i < 384)),
  0,
  40,
);
const cube = (from, to) => ({ min: [from, from, from], max: [to, to, to] });
const pointsOf = (set, region) => tuples(set.points(region), set.dimensions);

test.each([
  [1, -20, -20],
  [0.3, REACH - 40, -REACH],
])('one level of spacing %s has the points of the short cut', (spacing, x, y) => {
  const { plan } = checkSettings('test', { seed: 5, spacing });
  const region = regionOf(spacing, x, y, 40);
  const expected = poissonDisk({ seed: 5, spacing }).points(region);
  expect(levelPoints(plan, checkRegion('test', plan, region))).toEqual(expected);
});

test.each([
  ['a noise', { spacing: [0.5, 4], density: rain }, regionOf(1, -30, -30, 60), '5ecc25013491681e'],
  ['an image', { spacing: [1, 8], density: RAMP }, regionOf(1, 0, 0, 60), 'aafb98a65922cebb'],
  ['a period', { spacing: 1, period: [20, 33] }, regionOf(1, -10, -10, 40), '8e12431f45503a33'],
  ['3 dimensions', { spacing: 1, dimensions: 3 }, cube(-3, 3), '13526cd1f90824be'],
])(
  'a set with %s keeps its points and ids, and so does its JSON',
  (_, settings, region, pinned) => {
    const set = poissonDisk({ seed: 1, ...settings });
    const { positions, ids } = set.points({ ...region, ids: true });
    expect(digest(Float64Array.from([...positions, ...ids]))).toBe(pinned);
    expect(poissonDiskFromJSON(JSON.stringify(set)).points(region)).toEqual(positions);
  },
);

test('a set has the same points whichever set used the memory before it', () => {
  const set = poissonDisk({ seed: 1, spacing: [1, 3], density: rain });
  const region = regionOf(1, 0, 0, 20);
  const before = set.points(region);
  poissonDisk({ seed: 1, spacing: 1, dimensions: 3 }).points(cube(0, 2));
  expect(set.points(region)).toEqual(before);
});

test('a noise is read on a grid as it is at each place', () => {
  const density = gradientNoise({ seed: 2, frequency: 0.3, octaves: 3, gain: 0.6, exact: true });
  const { plan } = checkSettings('test', { seed: 1, spacing: [0.3, 1], density });
  const places = fc.int32Array({ minLength: 1, min: -(2 ** 24), max: 2 ** 24 });
  const property = fc.property(places, places, (xs, ys) => {
    const each = [...ys].flatMap((y) => Array.from(xs, (x) => plan.density.at(x, y)));
    expect([...densitiesAt(plan, xs, ys)]).toEqual(each);
  });
  fc.assert(property, { seed: 22, numRuns: 20 });
});

describe('a spacing that follows a density', () => {
  test.each([
    [0.5, 4, -30],
    [1, 16, 0],
    [1, 1.2, REACH - 60],
  ])('from %s to %s by a noise is kept by every pair', (least, most, x) => {
    const set = poissonDisk({ seed: 2, spacing: [least, most], density: rain });
    const points = pointsOf(set, regionOf(1, x, -x - 60, 60));
    const ratio = tightest(points, (p) => most + (least - most) * clamp(rain.value(p)));
    expect(ratio).toBeGreaterThanOrEqual(1);
    expect(ratio).toBeLessThan(1.1);
  });

  test('by an image is kept, to the 256th of a pixel in which that is read', () => {
    const set = poissonDisk({ seed: 2, spacing: [1, 8], density: RAMP });
    const points = pointsOf(set, regionOf(1, -10, 0, 60));
    const ratio = tightest(points, ([x]) => 8 - 7 * clamp(x / 40 + 1 / 256));
    expect(ratio).toBeGreaterThanOrEqual(1);
    expect(ratio).toBeLessThan(1.03);
  });

  // The emptiest spacings are those at which a level starts.
  test.each([1, 1.3, 1.44, 2.07, 4.3, 6.1, 8])('is full where it is evenly %s', (spacing) => {
    const set = poissonDisk({ seed: 3, spacing: [1, 8], density: row([(8 - spacing) / 7]) });
    const perSquare = set.points(regionOf(spacing, 0, 0, 70)).length / 2 / 70 ** 2;
    expect(perSquare).toBeGreaterThan(0.6);
    expect(perSquare).toBeLessThan(0.68);
  });

  test('fills a dense road that is far narrower than the greatest spacing', () => {
    const set = poissonDisk({ seed: 3, spacing: [1, 16], density: ROAD });
    expect(set.points({ min: [20, 0], max: [24, 200] }).length / 2 / 800).toBeGreaterThan(0.6);
  });

  test('throws no fine darts where it is sparse', () => {
    const { plan } = checkSettings('test', { seed: 1, spacing: [1, 8], density: row([0]) });
    let reads = 0;
    plan.density.at = () => (reads++, 0);
    levelPoints(plan, checkRegion('test', plan, regionOf(1, 0, 0, 450)));
    // A dart in each of the finest cells alone would take two reads for a square of the least spacing.
    expect(reads / 450 ** 2).toBeLessThan(1.5);
  });
});

test.each([
  ['a noise', { spacing: [0.7, 3], density: rain }, 24, 4],
  ['an image in tiles', { spacing: [1, 4], density: RAMP, period: [47, 17] }, 50, 4],
  ['3 dimensions', { spacing: 1, dimensions: 3 }, 5, 1],
  ['one spacing', { spacing: 1 }, 12, 4],
])(
  'with %s, a region is the union of its parts, with the same ids',
  (_, settings, side, numRuns) => {
    const place = fc.integer({ min: -30_000, max: 30_000 });
    const property = fc.property(
      fc.nat(),
      fc.array(place, { minLength: 3, maxLength: 3 }),
      fc.nat(),
      (seed, corner, n) => {
        const set = poissonDisk({ seed, ...settings });
        const named = (min, max) => {
          const { positions, ids } = set.points({ min, max, ids: true });
          expect(4 * positions.length).toBeLessThanOrEqual(set.maxBytes({ min, max }));
          expect(ids.every(Number.isSafeInteger)).toBe(true);
          expect(new Set(ids).size).toBe(ids.length);
          return tuples(positions, set.dimensions).map((point, i) => [ids[i], point]);
        };
        const min = corner.slice(0, set.dimensions);
        const max = min.map((x) => x + side);
        const whole = named(min, max);
        // The cut goes through a point, which must fall on one side only.
        const axis = n % set.dimensions;
        const cut = whole[n % whole.length][1][axis];
        const parts = [...named(min, max.with(axis, cut)), ...named(min.with(axis, cut), max)];
        expect(parts.sort((a, b) => a[0] - b[0])).toEqual(whole.sort((a, b) => a[0] - b[0]));
      },
    );
    fc.assert(property, { seed: 22, numRuns });
  },
);

describe('a period', () => {
  test.each([
    [{ spacing: 1 }, 4, () => 1],
    [{ spacing: 0.03 }, 0.75, () => 0.03],
    [{ spacing: [1, 4], density: rain }, 21.5, (p) => 4 - 3 * clamp(rain.value(p))],
  ])('repeats every point exactly, with no seam (%#)', (settings, period, spacingAt) => {
    const set = poissonDisk({ seed: 4, ...settings, period });
    const home = (point) => point.map((x) => x - period * Math.floor(x / period));
    const tile = pointsOf(set, regionOf(period, 0, 0, 1));
    expect(pointsOf(set, regionOf(period, 10_000, -9999, 1)).map(home)).toEqual(tile);
    const four = pointsOf(set, regionOf(period, -1, -1, 2));
    expect(four).toHaveLength(4 * tile.length);
    expect(tightest(four, (p) => spacingAt(home(p)))).toBeGreaterThanOrEqual(1);
  });

  test('leaves a tile full, and an axis without one endless', () => {
    const set = poissonDisk({ seed: 4, spacing: 1, period: [50, 0] });
    const [near, next] = [0, 50].map((y) => pointsOf(set, regionOf(1, 0, y, 50)));
    expect(near.length / 50 ** 2).toBeGreaterThan(0.6);
    expect(next.map(([x]) => x)).not.toEqual(near.map(([x]) => x));
  });
});

test('a set of 3 dimensions keeps its spacing, is full, and takes a Box3', () => {
  const set = poissonDisk({ seed: 6, spacing: 0.5, dimensions: 3 });
  const points = pointsOf(set, new Box3(new Vector3(-4, -4, -4), new Vector3(4, 4, 4)));
  expect(tightest(points, () => 0.5)).toBeGreaterThanOrEqual(1);
  expect(points.length / 16 ** 3).toBeGreaterThan(0.58);
});

test.each([
  [{ spacing: [1, 16], density: rain }, regionOf(1, -500, -500, 1000)],
  [{ spacing: [1, 1.5], density: rain, period: 6 }, regionOf(1, -500, -500, 1000)],
  [{ spacing: 1, period: 4 }, regionOf(1, -500, -500, 1000)],
  [{ spacing: 1, dimensions: 3 }, cube(0, 50)],
])('every board fits the scratch buffer (%#)', (settings, region) => {
  const { plan } = checkSettings('test', { seed: 1, ...settings });
  const stages = levelTiles(plan, checkRegion('test', plan, region)).flatMap((tile) =>
    stagesOf(plan, tile),
  );
  const cells = stages.map(({ board }) => sizeOf(board).reduce((a, b) => a * b));
  expect(Math.max(...cells)).toBeLessThanOrEqual(BOARD_CELLS);
});

describe('an image', () => {
  const read = (image, settings) =>
    poissonDisk({
      seed: 1,
      spacing: [1, 2],
      density: { image, min: [0, 0], max: [8, 8], ...settings },
    }).toJSON().density.image.data;
  const bytes = Uint8ClampedArray.of(
    255,
    255,
    255,
    255,
    51,
    51,
    51,
    255,
    255,
    255,
    255,
    102,
    255,
    0,
    0,
    255,
  );
  const pixels = { width: 2, height: 2, data: bytes };
  const near = (list) => list.map((x) => expect.closeTo(x, 4));

  test.each([
    [pixels, {}, [1, 0.2, 0.4, 0.2126]],
    [
      Object.assign(new DataTexture(bytes, 2, 2), { colorSpace: 'srgb' }),
      {},
      [1, 0.2, 0.4, 0.2126],
    ],
    [pixels, { encoding: 'srgb' }, [1, 0.0331, 0.4, 0.2126]],
    [pixels, { channel: 'alpha' }, [1, 1, 0.4, 1]],
    [pixels, { channel: 'red', alpha: false, flipY: true }, [1, 1, 1, 0.2]],
    [{ width: 2, height: 1, data: Uint16Array.of(65535, 13107) }, { encoding: 'linear' }, [1, 0.2]],
    [{ width: 2, height: 1, data: Float32Array.of(3, 0.25) }, {}, [1, 0.25]],
    [{ width: 2, height: 1, data: [-0.5, 0.25] }, {}, [0, 0.25]],
    [{ width: 2, height: 1, data: Int8Array.of(-127, 127) }, {}, [0, 1]],
    [
      { width: 2, height: 1, data: Uint16Array.of(0xbc00, 0x3800) },
      { encoding: 'float16' },
      [0, 0.5],
    ],
    [{ width: 2, height: 1, data: Uint8Array.of(51, 255) }, { ceiling: 0.5 }, [0.2, 0.5]],
    [{ width: 2, height: 1, data: [NaN, 1] }, { ceiling: 1 }, [0, 1]],
  ])('is read from 0 to 1 (%#)', (image, settings, expected) => {
    expect(read(image, settings)).toEqual(near(expected));
  });

  test('of bytes in a plain array is warned of', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    read({ width: 2, height: 1, data: [128, 255] });
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('pass them in a Uint8Array'));
    warn.mockRestore();
  });
});

test.each([
  [{ spacing: [1, 2] }, 'no density for it to follow'],
  [{ spacing: 1, density: rain }, '[least, greatest] with a density'],
  [{ spacing: [2, 1], density: rain }, 'put the least first'],
  [{ spacing: [1, 17], density: rain }, 'spacing[1] is 17; it must be at most 16 times'],
  [{ spacing: [1, NaN], density: rain }, 'spacing[1] is NaN'],
  [
    { spacing: [1, 2], density: gradientNoise({ seed: 1 }) },
    'differ by device; give gradientNoise the option exact: true',
  ],
  [{ spacing: [1, 2], density: valueNoise({ seed: 1, frequency: [1] }) }, 'no position of 2'],
  [{ spacing: [1, 2], density: () => 1 }, 'an exact noise, or { image, min, max }'],
  [{ spacing: [1, 2], density: rain.toJSON() }, 'poissonDiskFromJSON'],
  [{ spacing: [1, 2], density: rain, dimensions: 3 }, 'in 3, give one spacing'],
  [{ spacing: [1, 2], density: { ...RAMP, min: undefined } }, 'density.min is undefined'],
  [{ spacing: [1, 2], density: { ...RAMP, max: [9, -1] } }, 'set flipY'],
  [{ spacing: [1, 2], density: { ...RAMP, image: [0, 1] } }, 'density.image is'],
  [{ spacing: [1, 2], density: row([NaN]) }, 'NaN'],
  [{ spacing: 1, dimensions: 4 }, 'dimensions is 4; it must be 2 or 3'],
  [{ spacing: 1, period: 3 }, 'period is 3; it must be 0 for none, or from 4'],
  [{ spacing: 1, period: [8, 10.1] }, 'period[1] is 10.1; it must be a multiple of 0.015625'],
  [{ spacing: 1, period: [8, 8], dimensions: 3 }, 'period has length 2'],
])('bad settings are refused (%#)', (settings, message) => {
  expect(() => poissonDisk({ seed: 1, ...settings })).toThrow(message);
});

test.each([
  [regionOf(1, 0, 0, 4), 'min has length 2'],
  [cube(0, 161), 'at most 4096000'],
  [{ min: [0, 0, 0], max: [600, 600, 1] }, 'each side counted as 16'],
  [cube(32_767, 32_769), 'within 32768 spacings'],
  [{ ...cube(0, 1), ids: 1 }, 'ids is 1'],
])('a bad box is refused (%#)', (region, message) => {
  expect(() => poissonDisk({ seed: 1, spacing: 1, dimensions: 3 }).points(region)).toThrow(message);
});
