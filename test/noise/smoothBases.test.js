// Simplex and value noise.
import { describe, expect, test } from 'vitest';
import { simplexNoise, valueNoise } from 'webgpu-random';
import { filled, largestGap, moved, points, sameInShader } from '../support/noise.js';

const mean = (list) => list.reduce((sum, x) => sum + x, 0) / list.length;
const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
const correlation = (a, b) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));

/** Multiples of 2^-12, so that a small step or a period can be added to them exactly. */
const places = (count, size) =>
  points(count, size, 40).map((p) => p.map((x) => Math.round(4096 * x) / 4096));

const KINDS = { simplexNoise, valueNoise };
const SIZES = [1, 2, 3, 4];
const DEVIATIONS = { simplexNoise: [0.29, 0.39, 0.36, 0.31], valueNoise: [0.51, 0.45, 0.4, 0.35] };

describe.each(Object.keys(KINDS).flatMap((kind) => SIZES.map((size) => [kind, size])))(
  '%s in %i dimensions',
  (kind, size) => {
    const make = KINDS[kind];
    const noise = make({ seed: 3 });

    test('has the documented range and spread, and other seeds and far cells are unrelated', () => {
      const spread = points(6000, size, 30000);
      const values = spread.map((p) => noise.value(p));
      expect(Math.max(...values.map(Math.abs))).toBeLessThanOrEqual(1);
      // Four standard errors.
      const bound = 4 / Math.sqrt(values.length);
      expect(Math.abs(correlation(values, Array(values.length).fill(1)))).toBeLessThan(bound);
      const deviation = Math.sqrt(mean(values.map((x) => x * x)));
      expect(Math.abs(deviation - DEVIATIONS[kind][size - 1])).toBeLessThan(0.015);
      const other = make({ seed: 4 });
      const others = [(p) => other.value(p), (p) => noise.value(moved(p, size - 1, 2))];
      for (const read of others) {
        expect(Math.abs(correlation(values, spread.map(read)))).toBeLessThan(bound);
      }
    });

    test('has a gradient that is its derivative', () => {
      const h = 2 ** -8;
      for (const p of places(200, size)) {
        const rise = (axis) => noise.value(moved(p, axis, h)) - noise.value(moved(p, axis, -h));
        const slopes = p.map((_, axis) => rise(axis) / (2 * h));
        // Values are within 1e-5, and third derivatives below 800: 1e-5 / h + 800 h^2 / 6.
        expect(largestGap(noise.gradient(p), slopes)).toBeLessThan(0.005);
      }
    });

    // A point that was left out while in reach, or a tile that did not meet, would show as a step.
    test.each([0, 1, 3])('has no steps, with a period of %i', (period) => {
      const tiled = make({ seed: 3, period });
      const h = 2 ** -9;
      const path = (i) => [1, 0.75, -0.625, 0.375].slice(0, size).map((rate) => rate * (i * h - 4));
      const values = Array.from({ length: 4096 }, (_, i) => tiled.value(path(i)));
      const jolts = values
        .slice(3)
        .map((x, i) => x - 3 * values[i + 2] + 3 * values[i + 1] - values[i]);
      // Eight roundings of 1e-5, and 2500 h^3.
      expect(Math.max(...jolts.map(Math.abs))).toBeLessThan(1e-4);
    });

    const period = [8, 12, 4, 20];
    const tiled = make({ seed: 5, octaves: 3, frequency: 0.25, period });

    test('tiles along each axis', () => {
      const read = (axis, by) => places(40, size).map((p) => tiled.value(moved(p, axis, by)));
      for (let axis = 0; axis < size; axis++) {
        expect(read(axis, -period[axis])).toEqual(read(axis, 0));
        expect(read(axis, period[axis] / 2)).not.toEqual(read(axis, 0));
      }
    });

    test('has the bits of its twin in a fill, far from the origin', async () => {
      const origin = [-2e9, 1.5, 2e9, 7.25].slice(0, size);
      const shape = [[4096], [64, 64], [16, 16, 16]][Math.min(size, 3) - 1];
      const region = { origin, size: shape, spacing: 0.37, output: 'gradient' };
      const expected = noise.sample(region);
      expect(await filled(noise, region, expected.length)).toEqual(expected);
    });

    // selfTest has every size in a shader too.
    if (import.meta.env.MODE === 'release')
      test('has the bits of its twin in a shader', () => sameInShader(tiled, size, ['value']));
  },
);

describe('simplexNoise', () => {
  const noise = simplexNoise({ seed: 11 });

  test.each([2, 3, 4])('is as steep along diagonals as along axes, in %i dimensions', (size) => {
    const gradients = points(20000, size, 3000).map((p) => noise.gradient(p));
    const directions = [
      [1],
      [0, 1],
      [0, 0, 1],
      [0, 0, 0, 1],
      [1, 1],
      [1, -1],
      [1, 1, 1],
      [1, -1, 1, 1],
    ];
    const slopes = directions
      .filter((direction) => direction.length <= size)
      .map((direction) =>
        Math.sqrt(mean(gradients.map((g) => dot(direction, g) ** 2)) / dot(direction, direction)),
      );
    expect(Math.min(...slopes) / Math.max(...slopes)).toBeGreaterThan(0.97);
  });

  // The sum of |g| |d| t^3 over the lattice is the most that any slopes could give at a position.
  test.each([
    [1, 0, 1, 255, 76],
    [2, 0, 1, 311.5, 61],
    [2, 0.5, 1, 311.5, 61],
    [3, 0, 2, Math.hypot(222, 108, 68), 151],
    [4, 0, 1.5, Math.hypot(196, 140, 28, 84), 130],
  ])(
    'cannot pass 1 in %i dimensions, with odd rows moved by %f',
    (size, shift, fall, slope, factor) => {
      const grid = (count) =>
        Array.from({ length: count ** size }, (_, i) =>
          Array.from({ length: size }, (_, axis) => Math.floor(i / count ** axis) % count),
        );
      const lattice = grid(2).flatMap((c) => {
        if (size === 2) return [0, -2].map((by) => moved(c, 0, shift * c[1] + by));
        return size === 1 ? [c] : [c, c.map((x) => x - 0.5)];
      });
      const most = (p) =>
        lattice.reduce((sum, c) => {
          const square = c.reduce((total, x, axis) => total + (x - p[axis]) ** 2, 0);
          return sum + Math.max(1 - fall * square, 0) ** 3 * Math.sqrt(square);
        }, 0);
      const climb = (p) => {
        for (let step = 1 / 8; step > 1e-4; step *= 0.8) {
          const near = p.flatMap((_, axis) => [moved(p, axis, step), moved(p, axis, -step)]);
          p = near.reduce((best, q) => (most(q) > most(best) ? q : best), p);
        }
        return most(p);
      };
      const peak = Math.max(...points(24, size, 0.25).map((p) => climb(p.map((x) => x + 0.25))));
      expect((peak * slope * factor) / 2 ** 13).toBeLessThan(0.999);
      expect((peak * slope * factor) / 2 ** 13).toBeGreaterThan(0.97);
    },
  );

  test('in 4D gives a 3D flow with no divergence, which changes smoothly with time', () => {
    const h = 2 ** -8;
    const all = places(300, 4);
    for (const p of all.slice(0, 60)) {
      const gain = (axis) =>
        noise.curl(moved(p, axis, h))[axis] - noise.curl(moved(p, axis, -h))[axis];
      expect(Math.abs(gain(0) + gain(1) + gain(2)) / (2 * h)).toBeLessThan(0.05);
    }
    const after = (time) => all.flatMap((p) => noise.curl(moved(p, 3, time)));
    expect(correlation(after(0), after(1 / 64))).toBeGreaterThan(0.99);
    expect(Math.abs(correlation(after(0), after(2)))).toBeLessThan(0.15);
  });

  test('has that flow in a shader', () => sameInShader(noise, 4, ['curl']));
});
