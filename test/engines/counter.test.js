import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom, uniform } from 'webgpu-random';
import { gpuRandom } from '../support/gpu.js';
import { firstDifference, histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';
import { engineVectors } from '../support/vectors.js';

const ENGINES = ['philox', 'threefry', 'threefry12'];
const words = (options, count = 8) => [...cpuRandom(options).sample(bits(), count)];

test.each(engineVectors(...ENGINES))(
  '$options.engine matches Random123 at $options.seed, $options.stream, $options.offset',
  async ({ options, words: expected }) => {
    expect(words(options)).toEqual(expected);
    expect([...(await (await gpuRandom(options)).sample(bits(), 8))]).toEqual(expected);
  },
);

test('philox gives the 10,000th word that C++26 requires of std::philox4x32', () => {
  expect(words({ seed: 20111115, offset: 9999 }, 1)).toEqual([1955073260]);
});

describe.each(ENGINES)('%s', (engine) => {
  test('both back ends agree at any address', async () => {
    const u64 = fc.bigInt(0n, 2n ** 64n - 1000n);
    const property = fc.asyncProperty(
      u64,
      u64,
      u64,
      fc.nat(600),
      async (seed, stream, offset, count) => {
        const options = { engine, seed, stream, offset };
        expect([...(await (await gpuRandom(options)).sample(bits(), count))]).toEqual(
          words(options, count),
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test.each([2n ** 32n, 2n ** 34n])('a large draw carries across word %i', async (edge) => {
    const options = { engine, seed: 7, offset: edge - 40_000n };
    const gpu = await (await gpuRandom(options)).sample(bits(), 80_000);
    expect(firstDifference(gpu, cpuRandom(options).sample(bits(), 80_000))).toBe(-1);
    expect([...gpu.subarray(40_000, 40_008)]).toEqual(words({ ...options, offset: edge }));
  });

  test('seeds 2^24 and 2^24 + 1 give unrelated sequences', () => {
    const [a, b] = [0, 1].map((i) =>
      cpuRandom({ engine, seed: 2 ** 24 + i }).sample(uniform(), 1e5),
    );
    const cells = (x, y) =>
      histogram(x.keys(), 64, (i) => 8 * Math.floor(8 * x[i]) + Math.floor(8 * y[i]));
    const flat = new Array(64).fill(1 / 64);
    expect(pearson(cells(a, b), flat)).toBeGreaterThan(SIGNIFICANCE);
    const related = b.map((y, i) => (i % 50 ? y : a[i]));
    expect(pearson(cells(a, related), flat)).toBeLessThan(SIGNIFICANCE);
  });
});

describe('seeds', () => {
  test('text is taken as the UTF-8 of its NFC form', () => {
    expect(words({ seed: 'u\u0308' })).toEqual(words({ seed: [0xc3, 0xbc] }));
  });

  test('text that looks like a number stays text', () => {
    expect(words({ seed: '42' })).toEqual(words({ seed: [52, 50] }));
    expect(words({ seed: '42' })).not.toEqual(words({ seed: 42 }));
  });

  test('an array is copied, and may be typed', () => {
    const seed = Uint32Array.of(1, 2);
    const rng = cpuRandom({ seed });
    seed[0] = 9;
    expect([...rng.fork(0).sample(bits(), 8)]).toEqual(words({ seed: [1, 2] }));
  });

  test('with no seed a fresh one is picked, and repeats the run', () => {
    const rng = cpuRandom();
    expect(rng.seed).not.toBe(cpuRandom().seed);
    expect([...rng.sample(bits(), 8)]).toEqual(words({ seed: rng.seed }));
  });
});
