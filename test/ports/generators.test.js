import { describe, expect, test } from 'vitest';
import { curandGenerator, selfTestPorts, torchGenerator } from 'webgpu-random/ports';
import { device, readBuffer, storageBuffer } from '../support/gpu.js';
import { decodeHalf } from '../support/halves.js';
import curand from '../vectors/curand.json';
import torch from '../vectors/torch.json';
import { boundOf, expectNear, hashOf } from './recorded.js';

const arrayOf = ({ kind, format }) =>
  format === 'f16' ? Uint16Array : kind === 'bits' ? Uint32Array : Float32Array;

const sampleAll = (generator, calls) =>
  Promise.all(calls.map(({ kind, count, options }) => generator.sample(kind, count, options)));

/** All in one encoder, each after a value that must stay as it is. */
async function fillAll(generator, calls) {
  const encoder = device.createCommandEncoder();
  const buffers = calls.map((call) => {
    const before = new (arrayOf(call))(2 * Math.ceil(call.count / 2) + 2).fill(7);
    const buffer = storageBuffer(before);
    const layout = { count: call.count, byteOffset: before.BYTES_PER_ELEMENT, encoder };
    generator.fill(call.kind, buffer, { ...call.options, ...layout });
    return buffer;
  });
  device.queue.submit([encoder.finish()]);
  const read = async (call, i) => {
    const all = await readBuffer(buffers[i], arrayOf(call));
    expect([all[0], all[call.count + 1]]).toEqual([7, 7]);
    return all.slice(1, call.count + 1);
  };
  return Promise.all(calls.map(read));
}

function expectRecorded(values, { kind, count, format, hash, at }, stddev) {
  expect(values).toHaveLength(count);
  if (boundOf(kind, 1) === 0) expect(hashOf(values), `${count} of ${kind}`).toBe(hash);
  for (const [place, wanted] of Object.entries(at)) {
    const found = format === 'f16' ? decodeHalf(values[place]) : values[place];
    expectNear(found, wanted, boundOf(kind, wanted, stddev), `${kind} ${place} of ${count}`);
  }
}

describe.each([
  ['sample on the CPU', 'cpu', sampleAll],
  ['sample on the GPU', 'gpu', sampleAll],
  ['fill', 'gpu', fillAll],
])('%s', (_, backend, drawAll) => {
  test.each(curand.host)("has cuRAND's $engine at offset $offset", async (run) => {
    const { engine, seed, offset } = run;
    const { mean, stddev } = curand;
    const start = { engine, seed: BigInt(seed), offset: BigInt(offset) };
    const generator = await curandGenerator({ ...start, device, backend });
    const calls = run.calls.map((call) => ({
      ...call,
      options: /normal/i.test(call.kind) ? { mean, stddev } : {},
    }));
    const results = await drawAll(generator, calls);
    results.forEach((values, i) => expectRecorded(values, calls[i], stddev));
    generator.destroy();
  });

  test.each(torch.runs)("has PyTorch's tensors for seed $seed", async (run) => {
    const generator = await torchGenerator({ seed: BigInt(run.seed), device, backend });
    const calls = run.calls.map((call) => ({ ...call, options: { format: call.format } }));
    const results = await drawAll(generator, calls);
    results.forEach((values, i) => expectRecorded(values, calls[i]));
    generator.destroy();
  });
});

test.each([
  ['xorwow', 'uniform', (options) => curandGenerator({ ...options, offset: 4090 })],
  ['xorwow', 'normal', (options) => curandGenerator(options)],
  ['philox', 'normal', (options) => curandGenerator({ ...options, engine: 'philox', offset: 1 })],
  ['PyTorch', 'randn', (options) => torchGenerator(options)],
])('a strided fill of %s %s has the values of sample', async (_, kind, open) => {
  const [filling, sampling] = await Promise.all([0, 1].map(() => open({ seed: 9, device })));
  await filling.prepare(kind);
  const buffer = storageBuffer(12 * 4150);
  filling.fill(kind, buffer, { byteOffset: 8, byteStride: 12 });
  const wanted = new Float32Array(3 * 4150);
  (await sampling.sample(kind, 4150)).forEach((value, i) => (wanted[3 * i + 2] = value));
  expect(await readBuffer(buffer, Float32Array)).toEqual(wanted);
});

test('a XORWOW fill goes on past one submit', async () => {
  const count = 2 ** 24 + 5000;
  const buffer = storageBuffer(4 * count);
  (await curandGenerator({ seed: 1, offset: 77, device })).fill('bits', buffer);
  const twin = await curandGenerator({ seed: 1, offset: 77 + count - 10_000, backend: 'cpu' });
  const last = await readBuffer(buffer, Uint32Array, { offset: 4 * (count - 10_000) });
  buffer.destroy();
  expect(last).toEqual(await twin.sample('bits', 10_000));
});

test('a refused call moves nothing', async () => {
  const generator = await curandGenerator({ seed: 42, device });
  const buffer = storageBuffer(16);
  await expect(generator.sample('normal', 3)).rejects.toThrow(/count is 3; it must be even/);
  await expect(generator.sample('normal', 2 ** 31)).rejects.toThrow(/count is 2147483648/);
  await expect(generator.sample('Uniform', 1)).rejects.toThrow(/Did you mean "uniform"/);
  await expect(generator.sample('bits', 1, { mean: 1 })).rejects.toThrow(/unknown option "mean"/);
  await expect(generator.sample('bits', 1, { signal: AbortSignal.abort() })).rejects.toThrow(
    /abort/,
  );
  expect(() => generator.fill('normal', buffer, { stddev: NaN })).toThrow(/fill: stddev is NaN/);
  expect(() => generator.fill('bits', buffer, { count: 5 })).toThrow(/count 5 needs 20/);
  expect(() => JSON.stringify(generator)).toThrow(/cannot be saved/);
  expect(await readBuffer(buffer)).toEqual(new Uint32Array(4));
  expect([...(await generator.sample('bits', 2))]).toEqual([300737663, 687819970]);
  generator.destroy();
  await expect(generator.sample('bits', 1)).rejects.toThrow(/destroyed/);
});

test('bad options are refused', async () => {
  await expect(torchGenerator({})).rejects.toThrow(/torchGenerator: seed is undefined/);
  await expect(torchGenerator({ seed: 0.5 })).rejects.toThrow(/seed is 0.5/);
  await expect(torchGenerator({ seed: 1, device: 'cuda' })).rejects.toThrow(
    /torchGenerator: device/,
  );
  await expect(curandGenerator({ offset: -1 })).rejects.toThrow(/curandGenerator: offset is -1/);
  const last = await curandGenerator({ offset: 2n ** 64n - 1n, backend: 'cpu' });
  await expect(last.sample('bits', 2)).rejects.toThrow(/offsets end at 2\^64/);
  expect(() => last.fill('bits', storageBuffer(4))).toThrow(/use sample/);
  const tensors = await torchGenerator({ seed: 1, backend: 'cpu' });
  await expect(tensors.sample('rand', 1, { format: 'bf16' })).rejects.toThrow(/one of f32, f16/);
});

test('selfTestPorts passes', async () => {
  const { ok, checks } = await selfTestPorts(device);
  expect(checks.filter((check) => !check.ok)).toEqual([]);
  expect([ok, checks.length]).toEqual([true, 12]);
});
