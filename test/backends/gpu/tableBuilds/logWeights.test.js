import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  cpuAliasTable,
  cpuRandom,
  createAliasTable,
  distributionFromJSON,
  uniform,
} from 'webgpu-random';
import { Context } from '../../../../src/backends/gpu/context.js';
import { LogWeights } from '../../../../src/backends/gpu/tableBuilds/logWeights.js';
import { weightsOfLogs } from '../../../../src/catalogue/tables/alias/logWeights.js';
import { device, readBuffer, storageBuffer } from '../../../support/gpu.js';
import { firstDifference } from '../../../support/statistics.js';
import { tableOf } from '../../../support/weighted.js';

const between = (min, max, count) => cpuRandom({ seed: 1 }).sample(uniform({ min, max }), count);
const twinOf = (weights) => tableOf(cpuAliasTable({ weights, log: true }));

/** The GPU's weights are the twin's, and within their stated error of Math.exp's. */
async function expectWeights(logs) {
  const context = Context.acquire(device);
  const { recorder } = context;
  const source = { buffer: storageBuffer(logs), byteOffset: 0, byteStride: 4 };
  let result;
  recorder.record(undefined, () => {
    result = new LogWeights(storageBuffer, logs.length).record(recorder, source);
  });
  const actual = await readBuffer(result.buffer, Float32Array);
  context.release();
  expect(firstDifference(actual, weightsOfLogs('test', logs).weights)).toBe(-1);
  const top = logs.reduce((a, b) => Math.max(a, b));
  const isWrong = (log, i) => {
    const wanted = Math.exp(log - top);
    if (actual[i] === 0) return wanted > 1.2e-38;
    return !(Math.abs(actual[i] / wanted - 1) < 2e-7) || (log === top && actual[i] !== 1);
  };
  expect(logs.find(isWrong)).toBeUndefined();
}

test.each([
  [-1100, -1000],
  [-300, 0],
  [-0.3, 0.3],
  [-40, 60],
  [2 ** 30 - 600, 2 ** 30 + 1],
  [-(2 ** 31) - 999, -(2 ** 31) + 200],
  [-1e38, 1e38],
])('logs from %d to %d', (min, max) => expectWeights(between(min, max, 20_000)));

test('any logs, and their near neighbours', async () => {
  const float = fc.float({ noNaN: true, noDefaultInfinity: true });
  const drops = fc.array(fc.oneof(fc.float({ min: 0, noNaN: true }), fc.nat(600)));
  const holds = (top, list) => expectWeights(Float32Array.from([0, ...list], (drop) => top - drop));
  await fc.assert(fc.asyncProperty(float, drops, holds), { seed: 1, numRuns: 100 });
});

test('a table follows its logs from build to build, and -Infinity is a weight of 0', async () => {
  const table = createAliasTable(device, { count: 4, log: true });
  for (const shift of [500, -1000]) {
    const logs = Float32Array.from([1, 0, 4, 3], (weight) => Math.log(weight) + shift);
    table.build(storageBuffer(logs));
    expect(await readBuffer(table.buffer)).toEqual(twinOf(logs));
    const probabilities = await readBuffer(table.probabilityBuffer, Float32Array);
    const near = (value) => expect.closeTo(value, 4);
    expect([...probabilities]).toEqual([near(1 / 8), 0, near(4 / 8), near(3 / 8)]);
    expect(await table.status()).toMatchObject({ ok: true, total: expect.closeTo(2, 3) });
  }
  table.destroy();
});

test('NaN and Infinity count as 0 and are reported, as are logs that are all -Infinity', async () => {
  const table = createAliasTable(device, { count: 4, log: true });
  table.build(storageBuffer(Float32Array.of(-7, Infinity, NaN, -8)));
  expect(await readBuffer(table.buffer)).toEqual(twinOf([-7, -Infinity, -Infinity, -8]));
  expect(await table.status()).toMatchObject({ ok: false, badWeights: 2, firstBad: 1 });
  table.build(storageBuffer(new Float32Array(4).fill(-Infinity)));
  expect(await table.status()).toMatchObject({ ok: false, allZero: true, badWeights: 0 });
  table.destroy();
});

test('logs inside structs, over more than one binding', async () => {
  const [logs, byteOffset, byteStride] = [between(-9, -1, 150), 8, 2 ** 20];
  const source = storageBuffer(logs.length * byteStride);
  logs.forEach((_, i) => device.queue.writeBuffer(source, byteOffset + i * byteStride, logs, i, 1));
  const table = createAliasTable(device, { count: logs.length, log: true });
  table.build(source, { byteOffset, byteStride });
  expect(await readBuffer(table.buffer)).toEqual(twinOf(logs));
  source.destroy();
  table.destroy();
});

test('the twin keeps its labels and its table through JSON, and its values are pinned', () => {
  const weights = [-1000, -Infinity, -1001];
  const twin = cpuAliasTable({ weights, labels: ['a', 'b', 'c'], log: true });
  const opened = distributionFromJSON(JSON.stringify(twin));
  expect([opened.labels, tableOf(opened)]).toEqual([['a', 'b', 'c'], tableOf(twin)]);
  expect([...twin.parameters.weights]).toEqual([1, 0, Math.fround(1 / Math.E)]);
  const table = twinOf(between(-1020, -1000, 1000));
  expect(table.reduce((hash, word) => (31 * hash + word) % 2 ** 32)).toMatchInlineSnapshot(
    `453601471`,
  );
});

test('"log" is still a label, and log: false changes nothing', () => {
  expect(cpuAliasTable({ log: 3, stone: 1 }).labels).toEqual(['log', 'stone']);
  expect(cpuAliasTable({ weights: [1, 2], log: false }).equals(cpuAliasTable([1, 2]))).toBe(true);
});

test.each([
  [() => twinOf([0, NaN]), 'weights[1] is NaN; it must be a logarithm'],
  [() => twinOf([1e39]), 'weights[0] is 1e+39'],
  [() => twinOf(['1']), 'weights[0] is "1"'],
  [() => twinOf([-Infinity]), 'no logarithm above -Infinity'],
  [() => cpuAliasTable({ weights: [1], log: 1 }), 'log is 1; it must be true or false'],
  [() => createAliasTable(device, { count: 1, log: 1 }), 'log is 1; it must be true or false'],
])('refusal %#', (call, message) => expect(call).toThrow(message));
