import { expect, test } from 'vitest';
import {
  cpuAliasTable,
  cpuRandom,
  createAliasTable,
  createImageTable,
  discrete,
  onImage,
  uniform,
} from 'webgpu-random';
import { device, gpuRandom, readBuffer, storageBuffer } from '../../../support/gpu.js';
import { expectSameTable, greyTexture, skyOf } from '../../../support/skies.js';
import { firstDifference } from '../../../support/statistics.js';
import { largestError, tableOf } from '../../../support/weighted.js';

const method = 'stratified';
const noise = (count) => cpuRandom({ seed: count }).sample(uniform(), count);

async function expectTwin(table, twin) {
  expect(firstDifference(await readBuffer(table.buffer), tableOf(twin))).toBe(-1);
  const probabilities = await readBuffer(table.probabilityBuffer, Float32Array);
  const wanted = twin.probabilities();
  expect(wanted.findIndex((p, i) => Math.abs(probabilities[i] - p) > 2e-7 * p)).toBe(-1);
}

test.each([
  ['one', Float32Array.of(5)],
  ['zeros at both ends', Float32Array.of(0, 0, 1, 0, 3, 0, 0)],
  ['subnormal', Float32Array.of(1e-45, 0, 4e-44)],
  ['the largest', Float32Array.of(3e38, 1, 3e38, 1e-30)],
  ['of every size', noise(3001).map((u, i) => (i % 7 ? 10 ** (60 * u - 30) : 0))],
  ['many', noise(70_001)],
])('weights give the table of discrete: %s', async (_, weights) => {
  const table = createAliasTable(device, { count: weights.length, method });
  table.build(storageBuffer(weights));
  await expectTwin(table, discrete({ weights, method }));
  table.destroy();
});

test('a rebuild from strided log-weights follows them, and serves draws', async () => {
  const table = createAliasTable(device, { count: 100, method, log: true });
  table.build(storageBuffer(noise(100)));
  const records = noise(300).map((u) => 9 * u - 500);
  table.build(storageBuffer(records), { byteOffset: 4, byteStride: 12 });
  const twin = cpuAliasTable({ weights: records.filter((_, i) => i % 3 === 1), method, log: true });
  await expectTwin(table, twin);
  const drawn = await (await gpuRandom()).sample(table, 500);
  expect(drawn).toEqual(cpuRandom({ seed: 42 }).sample(twin, 500));
});

test('bad weights count as 0, and with no good one all are equally likely', async () => {
  const table = createAliasTable(device, { count: 4, method });
  table.build(storageBuffer(Float32Array.of(1, NaN, -2, 3)));
  expect(await table.status()).toMatchObject({ badWeights: 2, firstBad: 1, total: 4 });
  await expectTwin(table, discrete({ weights: [1, 0, 0, 3], method }));
  table.build(storageBuffer(new Float32Array(4)));
  expect(await table.status()).toMatchObject({ badWeights: 0, allZero: true });
  await expectTwin(table, discrete({ weights: [1, 1, 1, 1], method }));
});

test.each([
  [131, 70],
  [2500, 4],
  [4, 2500],
])('a texture of %d by %d gives the table of onImage', async (width, height) => {
  const sky = skyOf(width, height);
  const options = { width, height, method, equirectangular: true, density: true };
  const [table, twin] = [createImageTable(device, options), onImage(sky, options)];
  table.build(greyTexture(sky));
  await expectSameTable(table, twin);
  const drawn = await (await gpuRandom()).sample(table, 500);
  const wanted = cpuRandom({ seed: 42 }).sample(twin, 500);
  expect(largestError([...drawn], [...wanted])).toBeLessThan(4e-6);
  table.destroy();
});
