// The device is real. Its compiler is made to refuse the kernels whose label matches.
import { describe, expect, test, vi } from 'vitest';
import {
  bits,
  cpuRandom,
  createAliasTable,
  createRandom,
  integer,
  sobol,
  toHalves,
  uniform,
} from 'webgpu-random';
import { newDevice, readBuffer, storageBuffer } from '../support/gpu.js';

/** Gives a function that mends the compiler. */
function refuse(device, pattern = /./) {
  const { createComputePipeline, createComputePipelineAsync } = device;
  device.createComputePipeline = ({ compute, ...rest }) =>
    createComputePipeline.call(device, {
      ...rest,
      compute: pattern.test(rest.label) ? { ...compute, entryPoint: 'refused' } : compute,
    });
  device.createComputePipelineAsync = (descriptor) =>
    pattern.test(descriptor.label)
      ? Promise.reject(Object.assign(new Error('refused'), { reason: 'internal' }))
      : createComputePipelineAsync.call(device, descriptor);
  return () => Object.assign(device, { createComputePipeline, createComputePipelineAsync });
}

/** Runs `work` on an encoder that has a command of the caller's, and tells whether that survived. */
async function survives(device, work) {
  const [from, to] = [Uint32Array.of(7), 4].map((each) => storageBuffer(each, device));
  const encoder = device.createCommandEncoder();
  work(encoder);
  encoder.copyBufferToBuffer(from, 0, to, 0, 4);
  device.queue.submit([encoder.finish()]);
  return (await readBuffer(to, Uint32Array, { on: device }))[0] === 7;
}

const die = integer({ min: 1, max: 6 });
const MESSAGE = /could not compile the kernel ".*" \(.*refused.*/s;

describe.each([
  ['philox', die, /integer/],
  ['philox', sobol({ dimensions: 2 }), /sobol/],
  ['mt19937', die, /words/],
  ['mt19937-parallel', die, /jump/],
])('%s, case %#', (engine, distribution, pattern) => {
  const options = { engine, seed: 7, offset: 1000 };

  test.each(['its own', "the caller's"])(
    "'auto' on %s device carries on on the CPU",
    async (whose) => {
      const onFallback = vi.fn();
      const device = whose === 'its own' ? undefined : await newDevice();
      const rng = await createRandom({ ...options, device, onFallback });
      refuse(rng.device, pattern);
      const twin = cpuRandom(options);
      const draws = [rng.sample(distribution, 100), rng.sample(distribution, 100)];
      for (const draw of draws) expect(await draw).toEqual(twin.sample(distribution, 100));
      expect(await rng.sample(bits(), 5)).toEqual(twin.sample(bits(), 5));
      expect(rng.backend).toBe('cpu');
      expect(onFallback.mock.calls).toEqual([[expect.stringMatching(MESSAGE)]]);
      rng.destroy();
    },
  );

  test("'gpu' gets an error, records nothing, and compiles again when it can", async () => {
    const device = await newDevice();
    const rng = await createRandom({ ...options, device, backend: 'gpu' });
    const mend = refuse(device, pattern);
    await expect(rng.prepare(distribution)).rejects.toThrow(MESSAGE);
    const buffer = storageBuffer(800, device);
    const fill = (encoder) => rng.fill(distribution, buffer, { encoder });
    expect(await survives(device, (encoder) => expect(() => fill(encoder)).toThrow(MESSAGE))).toBe(
      true,
    );
    expect(rng.offset).toBe(1000n);

    mend();
    await rng.prepare(distribution);
    expect(await survives(device, fill)).toBe(true);
    const expected = cpuRandom(options).sample(distribution, 200 / distribution.dimensions);
    expect(await readBuffer(buffer, expected.constructor, { on: device })).toEqual(expected);
  });
});

test("after a failure, 'auto' fills from the CPU, packed or strided, once the buffer allows a copy", async () => {
  const device = await newDevice();
  const onFallback = vi.fn();
  const rng = await createRandom({ seed: 7, device, onFallback });
  refuse(device, /integer/);
  await rng.prepare(die);
  const closed = device.createBuffer({ size: 16, usage: GPUBufferUsage.STORAGE });
  expect(() => rng.fill(die, closed)).toThrow('add GPUBufferUsage.COPY_DST to buffer');

  const buffer = storageBuffer(new Uint32Array(12).fill(9), device);
  const fills = (encoder) => {
    rng.fill(die, buffer, { encoder, count: 3, byteOffset: 4 });
    rng.fill(die, buffer, { encoder, count: 3, byteOffset: 20, byteStride: 8 });
    rng.fill(bits(), buffer, { encoder, byteOffset: 44 });
  };
  expect(await survives(device, fills)).toBe(true);
  const twin = cpuRandom({ seed: 7 });
  const [a, b, c, d, e, f] = twin.sample(die, 6);
  const expected = Uint32Array.of(9, a, b, c, 9, d, 9, e, 9, f, 9, twin.next(bits()));
  expect(await readBuffer(buffer, Uint32Array, { on: device })).toEqual(expected);
  expect(onFallback).toHaveBeenCalledOnce();
});

test('a kernel that a fill compiled on the spot is dropped when its error comes', async () => {
  const device = await newDevice();
  const rng = await createRandom({ seed: 7, device, backend: 'gpu' });
  const mend = refuse(device);
  const buffer = storageBuffer(16, device);
  device.pushErrorScope('validation');
  rng.fill(bits(), buffer);
  expect(await device.popErrorScope()).toBeTruthy();
  await readBuffer(buffer, Uint32Array, { on: device });
  const refused = (encoder) => expect(() => rng.fill(bits(), buffer, { encoder })).toThrow(MESSAGE);
  expect(await survives(device, refused)).toBe(true);
  mend();
  expect(await rng.sample(bits(), 4)).toEqual(cpuRandom({ seed: 7, offset: 4 }).sample(bits(), 4));
});

test('halves come from the CPU if only the kernel of their distribution fails', async () => {
  const device = await newDevice();
  const rng = await createRandom({ seed: 7, device });
  const buffer = storageBuffer(8, device);
  const options = { format: 'f16', byteOffset: 2 };
  const mend = refuse(device, /uniform/);
  await rng.prepare(uniform(), options);
  rng.fill(uniform(), buffer, options);
  const halves = toHalves(uniform(), cpuRandom({ seed: 7 }).sample(uniform(), 3));
  expect(await readBuffer(buffer, Uint16Array, { on: device })).toEqual(
    Uint16Array.of(0, ...halves),
  );
  expect(rng.backend).toBe('cpu');
  mend();

  const other = await createRandom({ seed: 7, device: await newDevice() });
  refuse(other.device, /f16/);
  await other.prepare(uniform(), options);
  expect(() => other.fill(uniform(), storageBuffer(8, other.device), options)).toThrow(MESSAGE);
  expect(other.offset).toBe(0n);
});

test('a texture and a table build are refused before anything is recorded', async () => {
  const device = await newDevice();
  const rng = await createRandom({ seed: 7, device });
  const table = createAliasTable(device, { count: 4 });
  const usage = GPUTextureUsage.STORAGE_BINDING;
  const texture = device.createTexture({ format: 'r32float', size: [4, 4], usage });
  refuse(device);
  await rng.prepare(uniform());
  await expect(table.prepare()).rejects.toThrow(MESSAGE);
  const refused = (encoder) => {
    expect(() => table.build(storageBuffer(16, device), { encoder })).toThrow(MESSAGE);
    expect(() => rng.fillTexture(uniform(), texture, { encoder })).toThrow('use sample');
  };
  expect(await survives(device, refused)).toBe(true);
  expect(rng.offset).toBe(0n);
  expect(await rng.sample(uniform(), 16)).toEqual(cpuRandom({ seed: 7 }).sample(uniform(), 16));
});
