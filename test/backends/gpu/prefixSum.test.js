import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bits, cpuRandom } from 'webgpu-random';
import { Context } from '../../../src/backends/gpu/context.js';
import { PrefixSum } from '../../../src/backends/gpu/prefixSum.js';
import { device, readBuffer, storageBuffer } from '../../support/gpu.js';
import { firstDifference } from '../../support/statistics.js';

/** Sums `words` on the GPU, and compares that with BigInt's sums. Tells the dispatches. */
async function expectSums(words, columns) {
  const made = [];
  const create = (bytes) => made[made.push(storageBuffer(bytes)) - 1];
  const sum = new PrefixSum(create, words.length / 2 / columns, columns);
  device.queue.writeBuffer(sum.buffer, 0, words);
  const context = Context.acquire(device);
  const { recorder } = context;
  let dispatches = 0;
  const dispatch = (...all) => (dispatches++, recorder.dispatch(...all));
  recorder.record(undefined, () => sum.record({ dispatch }));
  const actual = await readBuffer(sum.buffer);
  context.release();
  for (const buffer of made) buffer.destroy();

  const expected = new BigUint64Array(words.slice().buffer);
  for (let i = columns; i < expected.length; i++) expected[i] += expected[i - columns];
  expect(firstDifference(actual, new Uint32Array(expected.buffer))).toBe(-1);
  return dispatches;
}

const randomWords = (count, seed = 1) => cpuRandom({ seed }).sample(bits(), count);

test.each([
  [1, 1],
  [32, 1],
  [33, 1],
  [2 ** 11, 1],
  [2 ** 11 + 1, 3],
  [2 ** 16, 3],
  [2 ** 16 + 1, 5],
])('%i rows take %i dispatches', async (rows, dispatches) => {
  expect(await expectSums(randomWords(2 * rows), 1)).toBe(dispatches);
});

test('columns are summed apart, for any number of rows', async () => {
  const sizes = [fc.integer({ min: 1, max: 9000 }), fc.integer({ min: 1, max: 4 }), fc.nat()];
  const holds = async (rows, columns, seed) => {
    await expectSums(randomWords(2 * rows * columns, seed), columns);
  };
  await fc.assert(fc.asyncProperty(...sizes, holds), { seed: 1, numRuns: 30 });
});

test.runIf(import.meta.env.MODE === 'release')('2^24 rows, each of which carries', async () => {
  expect(await expectSums(new Uint32Array(2 ** 25).fill(0xffffffff), 1)).toBe(7);
});
