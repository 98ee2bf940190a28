// The device is real; only the moment and the kind of each fault are arranged.
import { describe, expect, test, vi } from 'vitest';
import { bits, cpuRandom, createRandom, discrete, normal } from 'webgpu-random';
import { gpuRandom, newDevice, storageBuffer, watch } from '../support/gpu.js';
import { firstDifference } from '../support/statistics.js';

/** Three pieces of a read-back. */
const COUNT = 2 ** 22 + 5;

/** Makes the next buffer that `device` creates fail as it does when memory runs out. */
function exhaust(device) {
  const createBuffer = device.createBuffer;
  const popErrorScope = device.popErrorScope;
  device.createBuffer = (descriptor) => {
    device.createBuffer = createBuffer;
    // Scopes are popped innermost first, and that is the one for memory.
    device.popErrorScope = async () => {
      device.popErrorScope = popErrorScope;
      await device.popErrorScope();
      return { message: 'Out of memory' };
    };
    return device.createBuffer({ ...descriptor, usage: 0 });
  };
}

const FAULTS = {
  'loss before the draw': async (device) => (device.destroy(), void (await device.lost)),
  'loss that is not yet reported': (device) => void device.destroy(),
  'loss half-way': (device) => ({ onProgress: () => device.destroy() }),
  'a submit that is silently dropped': (device) => void (device.queue.submit = () => {}),
  'running out of memory': (device) => void exhaust(device),
  'loss while a map never settles': (device) => {
    const createBuffer = device.createBuffer.bind(device);
    const mapAsync = () => new Promise(() => device.destroy());
    device.createBuffer = (descriptor) => Object.assign(createBuffer(descriptor), { mapAsync });
  },
};

describe.each(['philox', 'mt19937', 'mt19937-parallel'])('%s', (engine) => {
  const options = { engine, seed: 7, ...(engine === 'mt19937-parallel' && { lanes: 4 }) };
  const expected = cpuRandom(options).sample(bits(), COUNT + 8);

  test.each(Object.keys(FAULTS))("on the caller's device, %s fails the draw", async (fault) => {
    const device = await newDevice();
    const rng = await gpuRandom({ ...options, device });
    const saved = rng.save();
    const failed = rng.sample(bits(), COUNT, await FAULTS[fault](device));
    await expect(failed).rejects.toThrow(/^sample: the GPU (device was lost|ran out of memory)/);
    expect(rng.offset).toBe(BigInt(COUNT));
    const [before, after] = await Promise.all([saved, rng.save()].map(gpuRandom));
    expect(await before.sample(bits(), 8)).toEqual(expected.slice(0, 8));
    expect(await after.sample(bits(), 8)).toEqual(expected.slice(COUNT));
  });

  test.each(Object.keys(FAULTS))(
    'on its own device, %s moves the draw to the CPU',
    async (fault) => {
      const onFallback = vi.fn();
      const rng = await createRandom({ ...options, onFallback });
      const values = await rng.sample(bits(), COUNT, await FAULTS[fault](rng.device));
      expect(firstDifference(values, expected.subarray(0, COUNT))).toBe(-1);
      expect(await rng.sample(bits(), 8)).toEqual(expected.slice(COUNT));
      expect(rng.backend).toBe('cpu');
      expect(onFallback.mock.calls).toEqual([[rng.backendReason]]);
      expect(rng.backendReason).toMatch(/lost|memory/);
    },
  );

  test('after running out of memory, the same device serves the right values', async () => {
    const device = await newDevice();
    const rng = await gpuRandom({ ...options, device });
    exhaust(device);
    await expect(rng.sample(bits(), 1000)).rejects.toThrow('out of memory');
    expect(await rng.sample(bits(), 1000)).toEqual(expected.slice(1000, 2000));
  });
});

test('after a loss, earlier results stay, and every method says what happened', async () => {
  const device = await newDevice();
  const rng = await gpuRandom({ device });
  const [values, buffer] = [await rng.sample(bits(), 8), storageBuffer(16, device)];
  device.destroy();
  await device.lost;
  expect(values).toEqual(cpuRandom({ seed: 42 }).sample(bits(), 8));
  expect(() => rng.fill(bits(), buffer)).toThrow('fill: the GPU device was lost');
  await expect(rng.prepare(normal())).rejects.toThrow('lost');
  await expect(rng.verify(normal())).rejects.toThrow('lost');
  expect(rng.offset).toBe(8n);
  await expect(rng.chunks(bits(), 8).next()).rejects.toThrow('lost');
});

test('a loss settles every one of many waiting draws', async () => {
  const device = await newDevice();
  const rng = await gpuRandom({ device });
  await rng.prepare(bits());
  const draws = Array.from({ length: 20 }, () => rng.sample(bits(), 1e5));
  await draws[0];
  device.destroy();
  const twin = cpuRandom({ seed: 42 });
  const results = await Promise.allSettled(draws);
  for (const { value } of results) {
    const expected = twin.sample(bits(), 1e5);
    if (value) expect(firstDifference(value, expected)).toBe(-1);
  }
  expect(results.at(-1).reason.message).toContain('lost');
});

test('sizes past the limits are refused before anything is allocated', async () => {
  const device = await newDevice();
  const rng = await gpuRandom({ device });
  const seen = watch(device);
  const before = process.memoryUsage().arrayBuffers;
  await expect(rng.sample(normal(), 2 ** 30 + 1)).rejects.toThrow('to 1073741824');
  await expect(rng.permutation(2 ** 30 + 1)).rejects.toThrow('to 1073741824');
  expect(() => discrete(new Array(2 ** 24 + 1))).toThrow('16777216');
  expect(() => discrete.fromFunction(2 ** 24 + 1, 0, 1, Math.exp)).toThrow('16777216');
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 20);
  expect([seen.buffers, rng.offset]).toEqual([0, 0n]);
});
