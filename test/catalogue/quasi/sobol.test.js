import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { masks, packed } from '../../../scripts/sobol-data.js';
import { PACKED } from '../../../src/catalogue/quasi/data.js';
import { uniformShares } from '../../support/directions.js';
import {
  device,
  gpuRandom,
  newDevice,
  readBuffer,
  storageBuffer,
  watch,
} from '../../support/gpu.js';
import { referenceWord } from '../../support/sobol.js';
import { firstDifference, histogram, SIGNIFICANCE } from '../../support/statistics.js';
import { transform } from '../../support/words.js';
import scipy from '../../vectors/sobol-points.json';

const { bits, cpuRandom, discrete, distributionFromJSON, inDisk, normal, sobol } = library;
const END = 2 ** 32;
const words = (dimensions, options) => sobol({ dimensions, distribution: bits(), ...options });
const range = (length) => Array.from({ length }, (_, i) => i);

/** The same draw on the GPU and on the CPU, which must agree to the bit. */
async function onBoth(distribution, count, options = {}) {
  const gpu = await (await gpuRandom(options)).sample(distribution, count);
  const cpu = cpuRandom({ seed: 42, ...options }).sample(distribution, count);
  expect(firstDifference(gpu, cpu)).toBe(-1);
  return gpu;
}

describe('the points', () => {
  test('the packed numbers and the masks are what the script makes', () => {
    expect(PACKED.trim().split(/\s/)).toEqual(packed);
    const code = readFileSync('shaders/distributions/sobol.wgsl', 'utf8');
    expect(masks.filter((mask) => !code.includes(mask))).toEqual([]);
  });

  test.each(scipy)("unscrambled point $index is SciPy's", async (row) => {
    const point = await onBoth(words(256, { scramble: false }), 1, { offset: row.index });
    expect(row.dimensions.map((d) => point[d])).toEqual(row.words);
  });

  test("every direction number follows Sobol's recurrence", async () => {
    for (const offset of range(32).map((k) => 2 ** k)) {
      const point = await onBoth(words(256, { scramble: false }), 1, { offset });
      expect([...point]).toEqual(range(256).map((d) => referenceWord(offset, d)));
    }
  });

  test('any scrambled point is that of the plain definition', async () => {
    const [u32, u64] = [fc.integer({ min: 0, max: END - 1 }), fc.bigInt(0n, 2n ** 64n - 1n)];
    const given = fc.record({ seed: u64, stream: u64, set: u32 });
    const width = fc.integer({ min: 1, max: 256 });
    const property = fc.asyncProperty(given, u32, width, async (keys, offset, dimensions) => {
      const { set, ...sequence } = keys;
      const point = await onBoth(words(dimensions, { set }), 1, { ...sequence, offset });
      expect([...point]).toEqual(range(dimensions).map((d) => referenceWord(offset, d, keys)));
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test.each(['philox', 'threefry', 'threefry12', 'mt19937', 'mt19937-parallel'])(
    'seed 42 keeps its points, with %s',
    async (engine) => {
      expect([...(await onBoth(words(3), 2, { engine }))]).toEqual([
        2426654772, 1465625579, 417162716, 1385654575, 2160781504, 3492282519,
      ]);
    },
  );

  test('by default a coordinate is the top 24 bits of its word', async () => {
    const expected = Float32Array.from(
      await onBoth(words(5), 99),
      (word) => (word >>> 8) / 2 ** 24,
    );
    expect(await onBoth(sobol({ dimensions: 5 }), 99)).toEqual(expected);
  });
});

describe('stratification', () => {
  /** How 1024 points fall in 1024 boxes, of 2^across columns in dimension a by rows in b. Sorted. */
  function boxes(points, a, b, across) {
    const width = points.length / 1024;
    const digits = (i, d, count) => Math.floor(points[i * width + d] / 2 ** (32 - count));
    const box = (i) => (digits(i, a, across) << (10 - across)) + digits(i, b, 10 - across);
    return Uint16Array.from(histogram(range(1024), 1024, box)).sort();
  }
  const fullest = (...args) => boxes(...args).at(-1);

  test.each([0, 5 * 1024, END - 1024])('holds for the 1024 points from %d', async (offset) => {
    const points = await onBoth(words(256), 1024, { offset });
    const plain = await onBoth(words(256, { scramble: false }), 1024);
    // Each dimension has one point in each 1024th, and the first two have one in every box.
    expect(range(256).filter((d) => fullest(points, d, d, 10) !== 1)).toEqual([]);
    expect(range(11).filter((across) => fullest(points, 0, 1, across) !== 1)).toEqual([]);
    // Other pairs are exactly as even as they were before scrambling.
    const changed = (d) =>
      firstDifference(boxes(points, d, d + 1, d % 11), boxes(plain, d, d + 1, d % 11)) >= 0;
    expect(range(255).filter(changed)).toEqual([]);
  });

  test('does not hold for Philox, nor for a run that is not aligned', async () => {
    expect(fullest(await onBoth(bits(), 2048), 0, 1, 5)).toBeGreaterThan(1);
    expect(fullest(await onBoth(words(2), 1024, { offset: 100 }), 0, 1, 5)).toBeGreaterThan(1);
  });

  test('survives a warp: each of 16 rings by 64 sectors of a disk has one point', async () => {
    const disk = await (await gpuRandom()).sample(sobol({ distribution: inDisk() }), 1024);
    const cell = (i) => {
      const [x, y] = disk.subarray(2 * i);
      return (
        64 * Math.floor(16 * (x * x + y * y)) + Math.floor(32 + (32 * Math.atan2(y, x)) / Math.PI)
      );
    };
    expect(new Set(range(1024).map(cell)).size).toBe(1024);
  });
});

describe('scrambling', () => {
  // A random shift or XOR would give 1 / (12 n^2).
  test.each([1, 16, 128])("the mean of %d points has Owen's variance, 1 / (12 n^3)", (n) => {
    const runs = 4000;
    const distribution = words(4);
    const squares = [0, 0, 0, 0];
    for (let seed = 0; seed < runs; seed++) {
      const errors = [0, 0, 0, 0];
      const points = cpuRandom({ seed }).sample(distribution, n);
      points.forEach((word, i) => (errors[i % 4] += (word / END - 0.5) / n));
      errors.forEach((error, d) => (squares[d] += error * error));
    }
    // The ratio's own standard deviation is at most sqrt(2 / runs) = 0.022.
    for (const sum of squares) expect(Math.abs((sum / runs) * 12 * n ** 3 - 1)).toBeLessThan(0.1);
  });

  // Shuffling keeps points in pairs whose top bits are opposite in both sets. That doubles 9/16 of
  // the variance that random numbers have. With no shuffle the ratio would grow as n.
  test.each([16, 256])(
    'over %d points, a product across two sets has a variance near 25/16',
    (n) => {
      const runs = 3000;
      const sets = [sobol(), sobol({ set: 1 })];
      let squares = 0;
      for (let stream = 0; stream < runs; stream++) {
        const [x, y] = sets.map((set) => cpuRandom({ seed: 42, stream }).sample(set, n));
        squares += x.reduce((sum, value, i) => sum + 12 * (value - 0.5) * (y[i] - 0.5), 0) ** 2 / n;
      }
      expect(Math.abs(squares / runs - 25 / 16)).toBeLessThan(0.2);
    },
  );

  test.each([
    ['streams', { stream: 1 }, {}],
    ['streams 2^32 apart', { stream: END }, {}],
    ['seeds', { seed: 43 }, {}],
    ['sets', {}, { set: 1 }],
  ])('two %s pair up into an evenly filled square', async (_, sequence, options) => {
    const first = await onBoth(sobol(), 2 ** 14);
    const paired = (second) => uniformShares(first, 1, (x, i) => [x[i], second[i]]);
    expect(paired(await onBoth(sobol(options), 2 ** 14, sequence))).toBeGreaterThan(SIGNIFICANCE);
    // Scrambling alone would leave each coordinate a function of the other.
    expect(paired(first.map((x) => (x + 0.3) % 1))).toBeLessThan(SIGNIFICANCE);
  });
});

test.each([
  [library.onSphere({ radius: 2 }), 1],
  [library.rotation(), 85],
  [library.inBall(), 2],
  [library.onCircle(), 256],
  [normal({ mean: 3, method: 'inverse-cdf' }), 255],
  [library.integer({ min: -3, max: 3 }), 3],
  [discrete([1, 4, 5]), 2],
  [library.studentT({ df: 30 }), 1],
  [inDisk({ exact: true }), 2],
  [
    library.multivariateNormal({
      mean: range(5),
      covariance: range(5).map((i) => range(5).map((j) => 1 + (i === j))),
    }),
    3,
  ],
])('$name gets one dimension for each of its words', async (distribution, dimensions) => {
  const given = await onBoth(words(dimensions * distribution.wordsPerGroup), 50);
  const { gpu, cpu } = await transform(distribution, given);
  const points = sobol({ dimensions, distribution });
  expect(cpuRandom({ seed: 42 }).sample(points, 50)).toEqual(cpu);
  const rng = await gpuRandom();
  expect((await rng.verify(points, 50)).ok).toBe(true);
  const drawn = await rng.sample(points, 50);
  expect(drawn.findIndex((x, i) => !(Math.abs(x - gpu[i]) < 1e-5))).toBe(-1);
});

test.each([
  normal({ mean: 3, method: 'inverse-cdf' }),
  library.exponential({ rate: 2 }),
  library.truncatedNormal({ min: 1, max: 3 }),
])('$name has one of 256 points in each 256th of its probability', async (distribution) => {
  const { cdf } = library.statistics(distribution);
  const strata = async (source) => {
    const values = await (await gpuRandom()).sample(source, 256);
    return new Set(values.map((x) => Math.floor(256 * cdf(x)))).size;
  };
  expect(await strata(sobol({ distribution }))).toBe(256);
  expect(await strata(distribution)).toBeLessThan(200);
});

describe('as a distribution', () => {
  test('calls, next, skip and save all count points', async () => {
    const all = await onBoth(words(3), 10);
    const rng = await gpuRandom();
    expect(await rng.sample(words(3), 3)).toEqual(all.slice(0, 9));
    rng.skip(2);
    const twin = cpuRandom(rng.save());
    expect(twin.next(words(3))).toEqual(all.slice(15, 18));
    expect(twin.next(words(1))).toBe(all[18]);
    expect(twin.offset).toBe(7n);
  });

  test('a fork has the points of its own stream', async () => {
    const [rng, distribution] = [await gpuRandom(), words(2)];
    await rng.sample(distribution, 8);
    const expected = await onBoth(words(2), 8, { stream: 3 });
    expect(await rng.fork(3).sample(distribution, 8)).toEqual(expected);
  });

  test('a fill keeps to its stride, and leaves the bytes between alone', async () => {
    const expected = new Uint32Array(500).fill(7);
    const buffer = storageBuffer(expected);
    const points = await onBoth(words(5), 50);
    for (const i of range(50)) expected.set(points.subarray(5 * i, 5 * i + 5), 65 + 7 * i);
    (await gpuRandom()).fill(words(5), buffer, { count: 50, byteOffset: 260, byteStride: 28 });
    expect(await readBuffer(buffer)).toEqual(expected);
  });

  test.each([
    ['several points an invocation', 3, 200_003],
    ['more than one submit', 255, 2 ** 14 + 100],
  ])('a fill of %s joins up, and stops at its count', async (_, dimensions, count) => {
    const expected = new Uint32Array(dimensions * (count + 16));
    const buffer = storageBuffer(expected.byteLength);
    (await gpuRandom()).fill(words(dimensions), buffer, { count });
    expected.set(cpuRandom({ seed: 42 }).sample(words(dimensions), count));
    expect(firstDifference(await readBuffer(buffer), expected)).toBe(-1);
  });

  test('after prepare, other widths, sets and seeds compile nothing', async () => {
    const fresh = await newDevice();
    const seen = watch(fresh);
    const rng = await gpuRandom({ device: fresh });
    await rng.prepare(words(256));
    await rng.fork(1).sample(words(7, { set: 2 }), 10);
    await rng.sample(words(256), 10);
    expect(seen.pipelines).toBe(1);
  });

  test('a draw past point 2^32 - 1 is refused, and nothing moves', async () => {
    const rng = await gpuRandom({ offset: END - 1 });
    await expect(rng.sample(sobol(), 2)).rejects.toThrow('sobol has 2^32 points');
    expect(rng.offset).toBe(BigInt(END - 1));
    expect(() => cpuRandom({ offset: END }).next(sobol())).toThrow('sobol has 2^32 points');
  });

  test('a table that lives on the GPU is refused', () => {
    const distribution = library.createAliasTable(device, { count: 4 });
    expect(() => sobol({ distribution })).toThrow('has its table on the GPU');
    distribution.destroy();
  });

  test('a saved one opens whole', () => {
    const inner = '{"version":1,"name":"discrete","parameters":{"weights":[1,3]}}';
    const text = `{"version":1,"name":"sobol","parameters":{"dimensions":2,"distribution":${inner},"scramble":true,"set":5}}`;
    const distribution = distributionFromJSON(text);
    expect(JSON.stringify(distribution)).toBe(text);
    const changes = [
      {},
      { distribution: discrete([2, 6]) },
      { distribution: discrete([3, 1]) },
      { dimensions: 3 },
      { set: 0 },
    ];
    const others = changes.map((change) => sobol({ ...distribution.parameters, ...change }));
    expect(others.map((other) => distribution.equals(other))).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(() => distributionFromJSON(text.replace(`"distribution":${inner},`, ''))).toThrow(
      'parameters.distribution is missing',
    );
  });

  test.each([
    [{ dimensions: 0 }, 'dimensions is 0; it must be an integer from 1 to 256'],
    [{ dimensions: 257 }, 'dimensions is 257'],
    [{ dimensions: 129, distribution: inDisk() }, 'from 1 to 128'],
    [{ dimension: 2 }, 'did you mean "dimensions"'],
    [{ scramble: 'owen' }, 'scramble is "owen"'],
    [{ set: -1 }, 'set is -1'],
    [{ set: 1, scramble: false }, 'without scramble there is only set 0'],
    [{ distribution: inDisk }, 'sobol: distribution is a function'],
    [{ distribution: normal() }, "use normal({ method: 'inverse-cdf' })"],
    [
      { distribution: library.gamma({ shape: 2 }) },
      'distribution is gamma, which draws by rejection',
    ],
    [{ distribution: sobol() }, 'distribution is sobol'],
    [null, 'sobol: options is null'],
  ])('bad input %# is refused', (options, message) => {
    expect(() => sobol(options)).toThrow(message);
  });
});
