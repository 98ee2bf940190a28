import { describe, expect, test, vi } from 'vitest';
import {
  cpuAliasTable,
  cpuRandom,
  createAliasTable,
  createRandom,
  discrete,
  probabilityBuffer,
  uniform,
} from 'webgpu-random';
import { tableBuffer } from 'webgpu-random/wgsl';
import {
  device,
  gpuRandom,
  newDevice,
  readBuffer,
  runShader,
  storageBuffer,
  watchedRandom,
} from '../../../support/gpu.js';
import { firstDifference } from '../../../support/statistics.js';
import { largestError, withTables } from '../../../support/weighted.js';

const FIRST = Float32Array.of(1, 0, 4, 3);
const SECOND = Float32Array.of(0, 7, 0, 1);

function built(weights, on = device) {
  const table = createAliasTable(on, { count: weights.length });
  table.build(storageBuffer(weights, on));
  return table;
}

/** What seed 42 draws with these weights, after `before` other draws. */
const twin = (weights, count, before = 0) =>
  cpuRandom({ seed: 42, offset: 2 * before }).sample(cpuAliasTable(weights), count);

test('weights are made, built and drawn from twice in one encoder, with no submit of ours', async () => {
  const rng = await gpuRandom();
  const table = createAliasTable(device, { count: 1000 });
  const [weights, drawn] = [storageBuffer(4000), storageBuffer(800)];
  const submit = vi.spyOn(device.queue, 'submit');
  const encoder = device.createCommandEncoder();
  const cpu = cpuRandom({ seed: 42 });
  const expected = [0, 400].flatMap((byteOffset) => {
    rng.fill(uniform(), weights, { encoder });
    table.build(weights, { encoder });
    rng.fill(table, drawn, { count: 100, byteOffset, encoder });
    return [...cpu.sample(cpuAliasTable(cpu.sample(uniform(), 1000)), 100)];
  });
  expect(submit).not.toHaveBeenCalled();
  submit.mockRestore();
  await expect(table.status()).rejects.toThrow('no build has run');
  device.queue.submit([encoder.finish()]);
  expect([...(await readBuffer(drawn))]).toEqual(expected);
});

test('frames rebuild in place and create nothing, and destroy frees everything', async () => {
  const { on, seen, rng, buffer: drawn } = await watchedRandom(400);
  const weights = storageBuffer(16, on);
  const groups = vi.spyOn(on, 'createBindGroup');
  const table = createAliasTable(on, { count: 4 });
  await Promise.all([table.prepare(), rng.prepare(table)]);
  const { pipelines } = seen;
  const frame = (i) => {
    on.queue.writeBuffer(weights, 0, i % 2 ? SECOND : FIRST);
    const encoder = on.createCommandEncoder();
    table.build(weights, { encoder });
    rng.fill(table, drawn, { encoder });
    on.queue.submit([encoder.finish()]);
    return on.queue.onSubmittedWorkDone();
  };
  await frame(0);
  const { buffers } = seen;
  groups.mockClear();
  // These are enough frames to use up a page of uniforms, if none were recycled.
  for (let i = 1; i < 120; i++) await frame(i);
  expect(seen).toMatchObject({ pipelines, buffers });
  expect(groups).not.toHaveBeenCalled();
  weights.destroy();
  table.destroy();
  rng.destroy();
  expect(seen.live.size).toBe(0);
  expect(await readBuffer(drawn, Uint32Array, { on })).toEqual(twin(SECOND, 100, 119 * 100));
});

describe('sample draws from the table as it was at the call', () => {
  test.each([
    ['on its device', () => gpuRandom()],
    ['on another device', async () => gpuRandom({ device: await newDevice() })],
    ['on the CPU', () => createRandom({ seed: 42, backend: 'cpu' })],
  ])('%s', async (_, open) => {
    const rng = await open();
    const cpu = cpuRandom(rng.save());
    const table = built(FIRST);
    const first = rng.sample(table, 100);
    table.build(storageBuffer(SECOND));
    const second = rng.sample(table, 100);
    table.destroy();
    expect(await first).toEqual(cpu.sample(cpuAliasTable(FIRST), 100));
    expect(await second).toEqual(cpu.sample(cpuAliasTable(SECOND), 100));
  });

  test('in several pieces, though a recorded build is submitted meanwhile', async () => {
    const table = built(FIRST);
    const encoder = device.createCommandEncoder();
    table.build(storageBuffer(SECOND), { encoder });
    const count = 2 ** 21 + 50;
    const drawn = (await gpuRandom()).sample(table, count);
    device.queue.submit([encoder.finish()]);
    expect(firstDifference(await drawn, twin(FIRST, count))).toBe(-1);
  });
});

test('verify compares with the twin', async () => {
  const report = await (await gpuRandom()).verify(built(FIRST), 1000);
  expect(report).toMatchObject({ ok: true, compared: 1000, maxError: 0 });
});

test.each([
  ['createAliasTable', cpuAliasTable, built(FIRST)],
  ['cpuAliasTable', cpuAliasTable],
  ['discrete', discrete],
])("a user's shader gets an item and its probability from %s", async (_, make, table) => {
  const distribution = make(FIRST);
  const buffers = {
    discrete: table?.buffer ?? tableBuffer(device, distribution),
    discreteProbability: table?.probabilityBuffer ?? probabilityBuffer(device, distribution),
  };
  const body = `let item = rng_discrete(&rng);
    return vec4f(f32(item), rng_discrete_probability(item), 0.0, 0.0);`;
  const drawn = await withTables(buffers, body);
  const items = drawn.map((_, stream) => cpuRandom({ seed: 42, stream }).next(distribution));
  expect(
    largestError(
      drawn,
      items.map((item) => [item, FIRST[item] / 8, 0, 0]),
    ),
  ).toBeLessThan(1e-6);
});

test('a shader can read the status as a uniform', async () => {
  const table = built(Float32Array.of(1.5, NaN, 4, -3));
  const out = storageBuffer(20);
  const code = `
    struct Status { ok: u32, all_zero: u32, bad_weights: u32, first_bad: i32, total: f32 }
    @group(0) @binding(0) var<uniform> status: Status;
    @group(0) @binding(1) var<storage, read_write> out: array<f32, 5>;
    @compute @workgroup_size(1) fn main() {
      let s = status;
      out = array(f32(s.ok), f32(s.all_zero), f32(s.bad_weights), f32(s.first_bad), s.total);
    }`;
  await runShader(code, [table.statusBuffer, out]);
  expect([...(await readBuffer(out, Float32Array))]).toEqual([0, 0, 2, 1, 5.5]);
});

describe('misuse is refused, and nothing moves', () => {
  const fresh = () => createAliasTable(device, { count: 4 });
  const destroyed = () => {
    const table = built(FIRST);
    table.destroy();
    return table;
  };
  const uniformOnly = () => device.createBuffer({ size: 16, usage: GPUBufferUsage.UNIFORM });

  test.each([
    [() => createAliasTable({ count: 4 }), 'a GPUDevice'],
    [() => createAliasTable(device, 4), 'options is 4'],
    [() => createAliasTable(device, { count: 0 }), 'count is 0'],
    [() => createAliasTable(device, { count: 2 ** 24 + 1 }), 'from 1 to 16777216'],
    [() => fresh().build(FIRST), 'a GPUBuffer'],
    [() => fresh().build(uniformOnly()), 'lacks GPUBufferUsage.STORAGE'],
    [() => fresh().build(storageBuffer(12)), 'count 4 needs 16'],
    [() => fresh().build(storageBuffer(64), { byteStride: 6 }), 'a multiple of 4'],
    [() => fresh().build(storageBuffer(16), { count: 2 }), 'unknown option "count"'],
    [(_, table = fresh()) => table.build(table.probabilityBuffer), "this table's own"],
    [(rng) => rng.sample(fresh(), 1), 'call its build first'],
    [(rng) => rng.fill(fresh(), storageBuffer(16)), 'call its build first'],
    [(rng) => rng.sample(destroyed(), 1), 'was destroyed'],
    [() => destroyed().build(storageBuffer(FIRST)), 'was destroyed'],
    [() => destroyed().status(), 'was destroyed'],
    [() => cpuRandom().next(built(FIRST)), 'use cpuAliasTable'],
    [() => JSON.stringify(built(FIRST)), 'cannot be saved'],
    [() => probabilityBuffer(device, built(FIRST)), 'its own .probabilityBuffer'],
    [async (rng) => rng.fill(built(FIRST, await newDevice()), storageBuffer(16)), 'another device'],
  ])('%#', async (misuse, message) => {
    const rng = await gpuRandom();
    await expect(async () => misuse(rng)).rejects.toThrow(message);
    expect(rng.offset).toBe(0n);
  });

  test('a lost device', async () => {
    const on = await newDevice();
    const [table, weights] = [built(FIRST, on), storageBuffer(FIRST, on)];
    on.destroy();
    await expect(table.status()).rejects.toThrow('device was lost');
    expect(() => table.build(weights)).toThrow('device was lost');
  });
});
