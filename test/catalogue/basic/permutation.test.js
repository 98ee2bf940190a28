import chiSquaredCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom } from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { gpuRandom, readBuffer, runShader, storageBuffer } from '../../support/gpu.js';
import { firstDifference, histogram, pearson, SIGNIFICANCE } from '../../support/statistics.js';

const flat = (counts) =>
  pearson(
    counts,
    counts.map(() => 1 / counts.length),
  );
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const isPermutation = (items) => items.toSorted().every((item, i) => item === i);

/** The order's number, from 0 to n! - 1. */
function rank(items) {
  let number = 0;
  for (let i = 0; i < items.length; i++) {
    number *= items.length - i;
    for (let j = i + 1; j < items.length; j++) number += items[j] < items[i];
  }
  return number;
}

/** The first `count` items of each of many permutations, made in a user's shader, end to end. */
async function many(n, count, permutations) {
  const out = storageBuffer(4 * count * permutations);
  const code = `${wgsl({ include: ['permutation'] })}
    @group(0) @binding(0) var<storage, read_write> out: array<u32>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      var rng = rng_init(vec2u(id.x, 0u), vec2u(), vec2u());
      let key = rng_u32x4(&rng);
      for (var i = 0u; i < ${count}u; i++) { out[${count}u * id.x + i] = rng_permutation(i, key, ${n}u); }
    }`;
  await runShader(code, [out], permutations / 64);
  return readBuffer(out);
}

test('values are pinned, and follow from the documented network', () => {
  const key = [...cpuRandom({ seed: 42 }).sample(bits(), 4)].map(BigInt);
  const times = (a, b) => BigInt.asUintN(32, a * b);
  const fold = (x) => x ^ (x >> 16n);
  const hash = (x, a, b) =>
    times(fold(times(fold(times(x ^ a, 0x9e3779b1n)) + b, 0x85ebca6bn)), 0xc2b2ae35n) >> 16n;
  // 1000 items lie on 32 rows of 32, and get seven pairs of rounds.
  const item = (x) => {
    let [row, column] = [x / 32n, x % 32n];
    for (let turn = 0n; turn < 7n << 16n; turn += 1n << 16n) {
      row = (row + hash(turn + column, key[0], key[1]) / 2048n) % 32n;
      column = (column + hash(turn + row, key[2], key[3])) % 32n;
    }
    return row * 32n + column < 1000n ? Number(row * 32n + column) : item(row * 32n + column);
  };
  const expected = Array.from({ length: 1000 }, (_, i) => item(BigInt(i)));
  expect([...cpuRandom({ seed: 42 }).permutation(1000)]).toEqual(expected);
});

test.each([0, 1, 2, 17, 65537, 2 ** 21 + 3])(
  'both back ends give one permutation of %d',
  async (n) => {
    const rng = await gpuRandom({ offset: 3 });
    const items = await rng.permutation(n);
    expect(items).toHaveLength(n);
    expect(isPermutation(items)).toBe(true);
    expect(firstDifference(items, cpuRandom({ seed: 42, offset: 3 }).permutation(n))).toBe(-1);
    expect(rng.offset).toBe(7n);
  },
);

test('any size and seed give a permutation, of which a count is the start', () => {
  const property = fc.property(fc.nat(3000), fc.nat(), (n, seed) => {
    const items = cpuRandom({ seed }).permutation(n);
    expect(isPermutation(items)).toBe(true);
    expect(cpuRandom({ seed }).permutation(n, { count: n >> 1 })).toEqual(items.slice(0, n >> 1));
  });
  fc.assert(property, { seed: 1 });
});

test('a few distinct items out of 2^32-1 cost no more than those few', async () => {
  const items = await (await gpuRandom()).permutation(2 ** 32 - 1, { count: 3e5 });
  expect(new Set(items).size).toBe(3e5);
  expect(flat(histogram(items, 64, (item) => item >>> 26))).toBeGreaterThan(SIGNIFICANCE);
  expect(
    firstDifference(items, cpuRandom({ seed: 42 }).permutation(2 ** 32 - 1, { count: 3e5 })),
  ).toBe(-1);
});

test('fillPermutation writes the same items at a stride', async () => {
  const buffer = storageBuffer(8 * 120);
  (await gpuRandom()).fillPermutation(100, buffer, { byteOffset: 4, byteStride: 8 });
  const expected = new Uint32Array(240);
  cpuRandom({ seed: 42 })
    .permutation(100)
    .forEach((item, i) => (expected[2 * i + 1] = item));
  expect(await readBuffer(buffer)).toEqual(expected);
});

describe('uniformity', () => {
  test.each([2, 3, 4, 5, 6, 7])('over seeds, all orders of %d are equally likely', async (n) => {
    const orders = await many(n, n, 2 ** 16);
    const order = (i) => orders.subarray(i * n, (i + 1) * n);
    expect(order(42)).toEqual(cpuRandom({ seed: 42 }).permutation(n));
    const ranks = Array.from({ length: 2 ** 16 }, (_, i) => rank(order(i)));
    expect(flat(histogram(ranks, factorial(n)))).toBeGreaterThan(SIGNIFICANCE);
  });

  test('the test rejects the shuffle that swaps with any position', () => {
    const words = cpuRandom({ seed: 1 }).sample(bits(), 3 * 2 ** 16);
    const orders = Array.from({ length: 2 ** 16 }, (_, k) => {
      const items = [0, 1, 2];
      for (let i = 0; i < 3; i++) {
        const j = words[3 * k + i] % 3;
        [items[i], items[j]] = [items[j], items[i]];
      }
      return items;
    });
    expect(flat(histogram(orders, 6, rank))).toBeLessThan(SIGNIFICANCE);
  });

  test.each([16, 17, 64, 257])('neighbours among %d go to any two places alike', async (n) => {
    const pairs = await many(n, 2, 2 ** 19);
    const starts = new Uint32Array(2 ** 19).map((_, i) => 2 * i);
    const gaps = histogram(starts, n - 1, (i) => ((pairs[i] - pairs[i + 1] + n) % n) - 1);
    expect(flat(gaps)).toBeGreaterThan(SIGNIFICANCE);
    expect(flat(histogram(starts, n, (i) => pairs[i]))).toBeGreaterThan(SIGNIFICANCE);
  });

  test('odd and even permutations are equally likely', () => {
    const rng = cpuRandom({ seed: 1 });
    const parities = Array.from({ length: 20000 }, () => {
      const items = rng.permutation(16);
      return (
        items.reduce((sum, a, i) => sum + items.subarray(i).filter((b) => b < a).length, 0) % 2
      );
    });
    expect(flat(histogram(parities, 2))).toBeGreaterThan(SIGNIFICANCE);
  });

  test('in a large permutation, neither position nor neighbour tells an item', async () => {
    const n = 1_000_000;
    const items = await (await gpuRandom()).permutation(n);
    const cells = (across, down) => {
      const counts = histogram(items.keys(), 400, (i) => 20 * across(i) + down(items[i]));
      // Both margins are fixed, which leaves 19 * 19 degrees of freedom.
      const statistic = counts.reduce((sum, count) => sum + (count - 2500) ** 2 / 2500, 0);
      return 1 - chiSquaredCdf(statistic, 361);
    };
    const [high, low] = [(x) => Math.floor((20 * x) / n), (x) => x % 20];
    for (const down of [high, low]) {
      for (const across of [high, low, (i) => down(items[(i + 1) % n])]) {
        expect(cells(across, down)).toBeGreaterThan(SIGNIFICANCE);
      }
    }
  });
});

test.each([
  [[1.5], 'n is 1.5'],
  [[2 ** 32], 'n is 4294967296'],
  [[2 ** 31], 'count is 2147483648'],
  [[3, { count: 4 }], 'count is 4; it must be an integer from 0 to 3'],
  [[3, { cuont: 1 }], 'did you mean "count"'],
])('%j is refused, and nothing moves', async (args, message) => {
  const [gpu, cpu] = [await gpuRandom(), cpuRandom()];
  await expect(gpu.permutation(...args)).rejects.toThrow(message);
  expect(() => cpu.permutation(...args)).toThrow(message);
  expect(() => gpu.fillPermutation(5, storageBuffer(16))).toThrow('count 5 needs 20');
  expect([gpu.offset, cpu.offset]).toEqual([0n, 0n]);
});
