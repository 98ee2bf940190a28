import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  cpuAliasTable,
  cpuRandom,
  createAliasTable,
  distributionFromJSON,
  uniform,
} from 'webgpu-random';
import { device, gpuRandom, newDevice, readBuffer, storageBuffer } from '../../../support/gpu.js';
import { firstDifference, histogram, pearson, SIGNIFICANCE } from '../../../support/statistics.js';
import { transform } from '../../../support/words.js';
import { tableOf } from '../../../support/weighted.js';

/** The stated bound on the sum, over all items, of the errors in their probabilities. */
const BOUND = 2 ** -36;

async function build(weights, on = device) {
  const table = createAliasTable(on, { count: weights.length });
  const source = storageBuffer(weights, on);
  table.build(source);
  const result = {
    entries: await readBuffer(table.buffer, Uint32Array, { on }),
    probabilities: await readBuffer(table.probabilityBuffer, Float32Array, { on }),
    status: await table.status(),
  };
  table.destroy();
  source.destroy();
  return result;
}

/** The probabilities that entries imply. Each is summed exactly, in three parts, and then rounded. */
function implied(entries) {
  const count = entries.length / 2;
  const unit = count === 1 ? 1 : 2 ** (count - 1).toString(2).length;
  const parts = new Float64Array(3 * count);
  for (let bin = 0; bin < count; bin++) {
    const [high, low] = [entries[2 * bin], entries[2 * bin + 1]];
    const other = low & (unit - 1);
    const threshold = [high >>> 12, high & 0xfff, low - other];
    for (let k = 0; k < 3; k++) {
      parts[3 * bin + k] += threshold[k];
      parts[3 * other + k] -= threshold[k];
    }
    parts[3 * other] += 2 ** 20;
  }
  const mass = (i) => parts[3 * i] * 2 ** 44 + parts[3 * i + 1] * 2 ** 32 + parts[3 * i + 2];
  return new Float64Array(count).map((_, i) => mass(i) / 2 ** 64 / count);
}

/** Pairwise, so good to about 2^-48. */
function sumOf(list, start = 0, end = list.length) {
  if (end - start === 1) return list[start];
  const middle = (start + end) >> 1;
  return sumOf(list, start, middle) + sumOf(list, middle, end);
}

function expectRight(weights, { entries, probabilities, status }) {
  expect(firstDifference(entries, tableOf(cpuAliasTable(weights)))).toBe(-1);
  const total = sumOf(weights);
  const actual = implied(entries);
  let [error, wrongZeros, reportedError] = [0, 0, 0];
  for (let i = 0; i < weights.length; i++) {
    const wanted = weights[i] / total;
    error += Math.abs(actual[i] - wanted);
    if ((weights[i] === 0) !== (actual[i] === 0)) wrongZeros++;
    if ((weights[i] === 0) !== (probabilities[i] === 0)) wrongZeros++;
    const beyond = Math.abs(probabilities[i] - wanted) - 2 ** -38 / weights.length;
    reportedError = Math.max(reportedError, beyond / (probabilities[i] || 1));
  }
  expect(error).toBeLessThan(BOUND);
  expect(wrongZeros).toBe(0);
  expect(reportedError).toBeLessThan(1e-6);
  expect(status).toMatchObject({ ok: true, allZero: false, badWeights: 0, firstBad: -1 });
  expect(Math.abs(status.total - Math.min(total, 3.4028234e38))).toBeLessThan(2e-7 * total + 2e-38);
}

const SHAPES = {
  flat: () => 0.1,
  'nearly flat': (_, i) => 1 + (i % 1000 ? 2 ** -23 : -0.5),
  'one-hot': (_, i, { length }) => (i === Math.floor(0.7 * length) ? 3 : 0),
  'one giant': (u, i) => (i ? u * 1e-12 : 1),
  Zipf: (_, i) => 1 / (i + 1),
  'mostly zero': (u, i) => (u < 0.01 || i === 0 ? 1 + u : 0),
  '1e-30 to 1e30': (u) => 10 ** (60 * u - 30),
  subnormal: (u) => Math.ceil(u * 999) * 2 ** -149,
  largest: () => 3.4028234e38,
};
const shaped = (name, count) =>
  cpuRandom({ seed: count }).sample(uniform(), count).map(SHAPES[name]);

describe("the table is the twin's, and implies the weights' probabilities", () => {
  test.each(Object.keys(SHAPES))('%s', async (name) => {
    for (const count of [1, 2, 31, 33, 1024, 40_001]) {
      const weights = shaped(name, count);
      expectRight(weights, await build(weights));
    }
  });

  test('any weights', async () => {
    const weight = fc.oneof(
      fc.constantFrom(0, -0),
      fc.nat(4),
      fc.float({ min: 0, noNaN: true, noDefaultInfinity: true }),
    );
    const lists = fc.array(weight, { minLength: 1, maxLength: 100, size: 'max' });
    const property = fc.asyncProperty(lists, async (list) => {
      fc.pre(list.some(Boolean));
      const weights = Float32Array.from(list);
      expectRight(weights, await build(weights));
    });
    // Here the low bits of a mantissa and the high bits of the scale are nearly all ones.
    const carrying = [[0, 0, 3.402820626847944e38, 4.0873893221031643e34]];
    await fc.assert(property, { seed: 1, numRuns: 100, examples: [carrying] });
  });

  test('at the limits of compatibility mode, with every level of the prefix sum', async () => {
    const weights = shaped('Zipf', 2 ** 20 + 77).reverse();
    expectRight(weights, await build(weights, await newDevice({ featureLevel: 'compatibility' })));
  });

  test('2^24 weights, with halves 2:1', async () => {
    const weights = new Float32Array(2 ** 24).fill(1).fill(2, 0, 2 ** 23);
    const table = createAliasTable(device, { count: weights.length });
    const source = storageBuffer(weights);
    table.build(source);
    const entries = await readBuffer(table.buffer);
    const counts = histogram(await (await gpuRandom()).sample(table, 2e5), 2, (i) => i >> 23);
    table.destroy();
    source.destroy();
    expect(pearson(counts, [2 / 3, 1 / 3])).toBeGreaterThan(SIGNIFICANCE);
    expect(pearson(counts, [0.675, 0.325])).toBeLessThan(SIGNIFICANCE);
    const actual = implied(entries);
    let error = 0;
    for (let i = 0; i < 2 ** 24; i++) error += Math.abs(actual[i] - weights[i] / (3 * 2 ** 23));
    expect(error).toBeLessThan(BOUND);
  });
});

test('bad weights count as zero, and the status tells of them until the next build', async () => {
  const good = shaped('Zipf', 100);
  const bad = good.slice();
  const faults = { 37: -1, 38: NaN, 64: Infinity, 70: -Infinity, 99: -1e-45 };
  Object.assign(bad, faults);
  const cleaned = good.map((weight, i) => (i in faults ? 0 : weight));
  const table = createAliasTable(device, { count: 100 });
  table.build(storageBuffer(bad));
  expect(await readBuffer(table.buffer)).toEqual(tableOf(cpuAliasTable(cleaned)));
  expect(await table.status()).toMatchObject({
    ok: false,
    allZero: false,
    badWeights: 5,
    firstBad: 37,
  });
  table.build(storageBuffer(good));
  expect(await readBuffer(table.buffer)).toEqual(tableOf(cpuAliasTable(good)));
  expect(await table.status()).toMatchObject({ ok: true, badWeights: 0, firstBad: -1 });
});

test.each([0, NaN])('weights that are all %d make every item equally likely', async (weight) => {
  const { entries, probabilities, status } = await build(new Float32Array(64).fill(weight));
  expect(new Set([...implied(entries), ...probabilities])).toEqual(new Set([1 / 64]));
  expect(status).toMatchObject({
    ok: false,
    allZero: true,
    total: 0,
    badWeights: weight === 0 ? 0 : 64,
  });
});

test.each([
  [70, 4, 12],
  [70, 260, 4],
  // These span more than one binding can hold.
  [150, 8, 2 ** 20],
])('%d weights at offset %d and stride %d', async (count, byteOffset, byteStride) => {
  const weights = shaped('Zipf', count);
  const source = storageBuffer(byteOffset + count * byteStride + 8);
  const junk = new Float32Array(Math.min(source.size / 4, 1000)).fill(NaN);
  device.queue.writeBuffer(source, 0, junk);
  weights.forEach((_, i) =>
    device.queue.writeBuffer(source, byteOffset + i * byteStride, weights, i, 1),
  );
  const table = createAliasTable(device, { count });
  table.build(source, { byteOffset, byteStride });
  expect(await readBuffer(table.buffer)).toEqual(tableOf(cpuAliasTable(weights)));
  expect((await table.status()).ok).toBe(true);
  source.destroy();
});

describe('cpuAliasTable', () => {
  test('extreme words never draw a zero weight', async () => {
    const { gpu, cpu } = await transform(cpuAliasTable([0, 1, 0, 0, 2, 0, 0, 0]));
    expect(gpu).toEqual(cpu);
    expect(new Set(gpu)).toEqual(new Set([1, 4]));
  });

  test('words at a threshold or at the edge of a bin pick as 64-bit arithmetic says', async () => {
    const count = 1001n;
    const distribution = cpuAliasTable(shaped('Zipf', 1001));
    const entries = Array.from(tableOf(distribution), BigInt);
    const thresholdOf = (bin) => (entries[2n * bin] << 32n) | (entries[2n * bin + 1n] & ~1023n);
    const fractions = [1n, 7n, 500n, 1000n].flatMap((bin) =>
      [0n, thresholdOf(bin)].flatMap((rest) =>
        [-(2n ** 32n), -2n, 0n, 1n, 2n ** 32n].map((step) => ((bin << 64n) + rest) / count + step),
      ),
    );
    const expected = fractions.map((fraction) => {
      const [bin, rest] = [(fraction * count) >> 64n, BigInt.asUintN(64, fraction * count)];
      return Number(rest < thresholdOf(bin) ? bin : entries[2n * bin + 1n] & 1023n);
    });
    const words = fractions.flatMap((fraction) => [fraction >> 32n, BigInt.asUintN(32, fraction)]);
    const { gpu, cpu } = await transform(distribution, words.map(Number));
    expect([[...gpu], [...cpu]]).toEqual([expected, expected]);
  });

  test('pinned values', () => {
    // Bin 0 keeps 0.3 and gives the rest to 2; bin 2 takes over the 0.2 that 1 has to spare.
    const entries = tableOf(cpuAliasTable([1, 4, 5]));
    const thresholds = [0, 2, 4].map((i) => (entries[i] / 2 ** 32).toFixed(8));
    expect(thresholds).toEqual(['0.30000000', '0.00000000', '0.80000000']);
    expect([1, 3, 5].map((i) => entries[i] & 3)).toEqual([2, 1, 1]);
    const many = cpuAliasTable(shaped('Zipf', 100));
    expect(cpuRandom({ seed: 42 }).sample(many, 12).join()).toMatchInlineSnapshot(
      `"61,6,14,0,4,60,2,1,0,32,31,5"`,
    );
    expect(
      tableOf(many).reduce((hash, word) => (31 * hash + word) % 2 ** 32),
    ).toMatchInlineSnapshot(`1760737415`);
  });

  test('version 1 opens whole', () => {
    const text = '{"version":1,"name":"cpuAliasTable","parameters":{"weights":[0.5,0,1.5]}}';
    const table = distributionFromJSON(text);
    expect(JSON.stringify(table)).toBe(text);
    expect(table.probabilities().map(Math.fround)).toEqual([0.25, 0, 0.75]);
  });

  test.each([
    [[1, -1], 'cpuAliasTable: weights[1] is -1'],
    [[1, NaN], 'weights[1] is NaN'],
    [[1, 1e39], 'weights[1] is 1e+39'],
    [[0, 0], 'all zero'],
    [[1e-50], 'all zero as f32'],
    [[], 'all zero as f32'],
    [undefined, 'weights is undefined'],
  ])('%j is refused', (weights, message) => {
    expect(() => cpuAliasTable(weights)).toThrow(message);
  });
});
