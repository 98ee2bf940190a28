import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  bits,
  cpuAliasTable,
  cpuRandom,
  discrete,
  distributionFromJSON,
  mixture,
  onImage,
  onMesh,
  sobol,
} from 'webgpu-random';
import { tableBuffer } from 'webgpu-random/wgsl';
import { samplerOf } from '../../../../src/core/distribution.ts';
import { device, gpuRandom } from '../../../support/gpu.js';
import { skyOf } from '../../../support/skies.js';
import { histogram, pearson, SIGNIFICANCE } from '../../../support/statistics.js';
import { largestError, withTables } from '../../../support/weighted.js';

const method = 'stratified';
const LAST = 2 ** 32 - 1;
const sky = skyOf(96, 50);
const sum = (list) => list.reduce((total, x) => total + x, 0);
/** Triangle i has an area of `areas[i]`. */
const meshOf = (areas) => ({
  positions: areas.flatMap((area, z) => [0, 0, z, 2 * area, 0, z, 0, 1, z]),
});

/** The twin's value for these words. */
function valueOf(distribution, ...words) {
  const sampler = samplerOf('valueOf', distribution);
  const out = new sampler.array(sampler.dimensions);
  sampler.transform(Uint32Array.from(words), 0, sampler.words, out, 0, sampler.tables);
  return [...out];
}

/** The textbook inverse of a CDF, in f64: the index, plus how far u is through it. */
function inverseOf(weights) {
  let total = 0;
  const ends = Array.from(weights, (weight) => (total += weight));
  return (u) => {
    const i = ends.findIndex((end) => end > u * total);
    return i + 1 - (ends[i] - u * total) / weights[i];
  };
}

describe('weights', () => {
  const weight = fc.oneof(fc.constant(0), fc.float({ min: 0, max: 2 ** 100, noNaN: true }));
  const lists = fc.array(weight, { minLength: 1, maxLength: 40 }).filter((list) => sum(list) > 0);
  const word = fc.oneof(fc.constantFrom(0, LAST), fc.integer({ min: 0, max: LAST }));

  test('a word gives the index of the inverse CDF, within 2^-29, and never a weight of 0', () => {
    const holds = (weights, first) => {
      const [index] = valueOf(discrete({ weights, method }), first, 0);
      const [below, upTo] = [index, index + 1].map((n) => sum(weights.slice(0, n)) / sum(weights));
      const u = first / 2 ** 32;
      return weights[index] > 0 && below - 2 ** -29 <= u && u <= upTo + 2 ** -29;
    };
    fc.assert(fc.property(lists, word, holds), { seed: 1, numRuns: 1000 });
  });

  test.each([1, 4e307, 5e-324])('they may be on a scale of %d', (scale) => {
    const weights = [1, 0, 3].map((x) => x * scale);
    const close = [expect.closeTo(0.25, 7), 0, expect.closeTo(0.75, 7)];
    expect(discrete({ weights, method }).probabilities()).toEqual(close);
  });

  test('Sobol points give each outcome and each triangle its share, to one draw', () => {
    const weights = [3, 0, 1, 7, 2, 5, 11];
    const worst = (distribution) => {
      const values = cpuRandom({ seed: 1 }).sample(sobol({ distribution }), 4096);
      const firsts = values.filter((_, i) => i % distribution.dimensions === 0);
      const counts = Array.from(histogram(firsts, weights.length));
      return Math.max(...counts.map((n, i) => Math.abs(n - (4096 * weights[i]) / 29)));
    };
    expect(worst(discrete({ weights, method }))).toBeLessThan(2);
    expect(worst(onMesh(meshOf(weights), { method, output: 'triangle' }))).toBeLessThan(2);
  });

  test('the method is part of equality, and "method" can still be a label', () => {
    expect(discrete({ weights: [1, 2], method }).equals(discrete([1, 2]))).toBe(false);
    expect(discrete({ weights: [1, 2], method: 'alias' }).toJSON()).toEqual(
      discrete([1, 2]).toJSON(),
    );
    expect(discrete({ method: 1, madness: 2 }).labels).toEqual(['method', 'madness']);
  });
});

describe('an image', () => {
  const { width, height, data } = sky;
  const image = onImage(sky, { method, density: true });
  const pixelOf = (u, v) => Math.floor(v * height) * width + Math.floor(u * width);
  const rows = Array.from({ length: height }, (_, y) => data.subarray(y * width, (y + 1) * width));
  const [down, across] = [inverseOf(rows.map(sum)), rows.map(inverseOf)];
  const textbook = (x, y) => {
    const v = down(y / 2 ** 32);
    return [across[Math.floor(v)](x / 2 ** 32) / width, v / height];
  };

  test('takes two words, and gives the point of an inverted CDF', () => {
    expect(image.wordsPerGroup).toBe(2);
    const words = cpuRandom({ seed: 2 }).sample(bits(), 2000);
    const pairs = Array.from({ length: 1000 }, (_, i) => [words[2 * i], words[2 * i + 1]]);
    const found = pairs.map((pair) => valueOf(image, ...pair).slice(0, 2));
    expect(
      largestError(
        found,
        pairs.map((pair) => textbook(...pair)),
      ),
    ).toBeLessThan(2 ** -16);
  });

  test("has an inverted CDF's error at 1024 Sobol points, which the alias table misses", () => {
    // The share of the light that passes a slanted edge, times a smooth factor.
    const shade = ([u, v]) => (u + v > 0.56) * Math.cos(2 * u - v);
    const errorOf = (distribution, pointOf = (point) => point) => {
      const estimates = Array.from({ length: 48 }, (_, seed) => {
        const rng = cpuRandom({ seed });
        return (
          sum(Array.from({ length: 1024 }, () => shade(pointOf(rng.next(distribution))))) / 1024
        );
      });
      const mean = sum(estimates) / estimates.length;
      return Math.sqrt(sum(estimates.map((x) => (x - mean) ** 2)) / estimates.length);
    };
    const wanted = errorOf(sobol({ distribution: bits(), dimensions: 2 }), (words) =>
      textbook(...words),
    );
    expect(errorOf(sobol({ distribution: image })) / wanted).toBeCloseTo(1, 1);
    expect(errorOf(sobol({ distribution: onImage(sky) })) / wanted).toBeGreaterThan(2);
  });

  test('has the density of its draws, which is brightness', () => {
    const values = cpuRandom({ seed: 3 }).sample(image, 200_000);
    const counts = new Array(data.length).fill(0);
    let wrong = 0;
    for (let i = 0; i < values.length; i += 3) {
      counts[pixelOf(values[i], values[i + 1])]++;
      wrong += Math.fround(image.density([values[i], values[i + 1]])) !== values[i + 2];
    }
    expect(wrong).toBe(0);
    const centre = (i) => [((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height];
    const masses = Array.from(data, (_, i) => image.density(centre(i)) / data.length);
    const total = sum(data);
    expect(
      largestError(
        masses,
        Array.from(data, (x) => x / total),
      ),
    ).toBeLessThan(1e-7);
    expect(masses.map((mass) => mass > 0)).toEqual(Array.from(data, (x) => x > 0));
    const lit = (list) => list.filter((_, i) => data[i] > 1e-9);
    expect(pearson(lit(counts), lit(masses))).toBeGreaterThan(SIGNIFICANCE);
    const skewed = lit(masses).map((mass, i) => mass * (i % 2 ? 1.05 : 0.95));
    expect(pearson(lit(counts), skewed)).toBeLessThan(SIGNIFICANCE);
  });

  test('never draws a black pixel, even from the first and last words', async () => {
    const ring = onImage({ width: 3, height: 3, data: [0, 0, 0, 0, 1, 0, 0, 0, 0], method });
    const body =
      'return vec4f(rng_on_image_from_words(0u - vec4u(i & 1u, (i >> 1u) & 1u, 0u, 0u)), 0.0);';
    const drawn = await withTables({ onImage: tableBuffer(device, ring) }, body, 4);
    drawn.forEach(([u, v], i) => {
      expect([u, v]).toEqual(valueOf(ring, LAST * (i & 1), LAST * (i >> 1)));
      expect([u, v].map((x) => Math.floor(3 * x))).toEqual([1, 1]);
    });
  });

  test('mixes with an alias table, and the density is that of both', async () => {
    const white = onImage({ width: 1, height: 1, data: [1], density: true });
    const both = mixture([image, white].map((distribution) => ({ weight: 1, distribution })));
    const [u, v, density] = cpuRandom({ seed: 4 }).next(both);
    expect(density).toBeCloseTo((image.density([u, v]) + 1) / 2, 5);
    expect(await (await gpuRandom()).verify(both, 2000)).toMatchObject({ ok: true });
  });
});

describe.each(['alias', method])('with the method %s', (method) => {
  const weights = Array.from(sky.data);
  const direction = { method, equirectangular: true, density: true };
  // The table's key, the draw, its form for words, and how a result becomes a vec4f.
  describe.each([
    [
      'discrete',
      discrete({ weights, method }),
      'discrete',
      'from_words(rng_u32x2',
      'vec4f(f32($))',
    ],
    [
      'discrete',
      cpuAliasTable({ weights, method }),
      'discrete',
      'from_words(rng_u32x2',
      'vec4f(f32($))',
    ],
    [
      'onImage',
      onImage(sky, { method, density: true }),
      'on_image',
      'from_words(rng_u32x4',
      '$.xyzz',
    ],
    ['onImage', onImage(sky, direction), 'on_image_direction', 'from_words(rng_u32x4', '$'],
    [
      'onMesh',
      onMesh(meshOf([3, 0, 1, 7, 2]), { method }),
      'on_mesh',
      'from(rng_u32x4',
      '$.position.xyzz',
    ],
  ])('%s %#', (key, distribution, draw, from, wrap) => {
    test("a shader's draws and its form for words give the twin's values", async () => {
      const calls = [`rng_${draw}_${from}(&copy))`, `rng_${draw}(&rng)`, `rng_${draw}(&rng)`];
      const values = calls.map((call) => wrap.replace('$', call));
      const body = `var copy = rng; var all = array(${values.join()}); return all[i % 3u];`;
      const drawn = await withTables({ [key]: tableBuffer(device, distribution) }, body);
      const { dimensions } = distribution;
      const wanted = drawn.map((_, stream) => {
        const draws = stream % 3 === 2 ? 2 : 1;
        return [...cpuRandom({ seed: 42, stream }).sample(distribution, draws).slice(-dimensions)];
      });
      const found = drawn.map((value) => value.slice(0, dimensions));
      expect(largestError(found, wanted)).toBeLessThan(4e-6);
    });

    test('JSON keeps its values', () => {
      const draws = (from) => cpuRandom({ seed: 5 }).sample(from, 50);
      expect(draws(distributionFromJSON(JSON.stringify(distribution)))).toEqual(
        draws(distribution),
      );
    });
  });
});

test('pinned values', () => {
  const first = (distribution, count) => [...cpuRandom({ seed: 42 }).sample(distribution, count)];
  const image = onImage({ width: 2, height: 2, data: [1, 6, 0, 3], method });
  expect(first(discrete({ weights: [1, 4, 0, 5, 2], method }), 6)).toMatchInlineSnapshot(`
    [
      3,
      0,
      4,
      3,
      3,
      3,
    ]
  `);
  expect(first(image, 2).map((x) => x * 2 ** 24)).toMatchInlineSnapshot(`
    [
      12989366,
      5615411,
      4300185,
      4084790,
    ]
  `);
});

test.each([
  () => discrete({ weights: [1], method: 'cdf' }),
  () => onImage(sky, { method: 'cdf' }),
  () => onMesh(meshOf([1]), { method: 'cdf' }),
])('an unknown method is refused %#', (make) => {
  expect(make).toThrow(/method is "cdf".*alias, stratified/);
});
