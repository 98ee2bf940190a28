import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bits, cpuRandom, discrete, integer, normal, uniform } from 'webgpu-random';
import {
  device,
  gpuRandom,
  newDevice,
  readBuffer,
  storageBuffer,
  watchedRandom,
} from '../../support/gpu.js';
import { firstDifference } from '../../support/statistics.js';

const UNTOUCHED = 0xdeadbeef;
const twin = (options) => cpuRandom({ seed: 42, ...options });

test('any count, word offset, byte offset and stride gives the right values and nothing else', async () => {
  const cases = fc.record({
    distribution: fc.constantFrom(bits(), integer({ max: 1e9 }), discrete([1, 2, 3]), normal()),
    count: fc.oneof(fc.nat(20), fc.nat(1200), fc.integer({ min: 32_760, max: 34_000 })),
    offset: fc.oneof(fc.constant(0), fc.nat(9)),
    first: fc.oneof(fc.constantFrom(0, 1, 4, 68), fc.nat(200)),
    stride: fc.constantFrom(1, 1, 1, 2, 7),
  });
  const property = fc.asyncProperty(
    cases,
    async ({ distribution, count, offset, first, stride }) => {
      const expected = new Uint32Array(first + count * stride + 600).fill(UNTOUCHED);
      const buffer = storageBuffer(expected);
      const rng = await gpuRandom({ offset });
      // Floats need not match the twin bit for bit, so they are held to `sample`, which `verify` checks.
      const exact = distribution.name !== 'normal';
      const reference = exact ? twin({ offset }) : await gpuRandom({ offset });
      expect((await rng.verify(distribution, count)).ok).toBe(true);
      const values = new Uint32Array((await reference.sample(distribution, count)).buffer);
      values.forEach((value, i) => (expected[first + i * stride] = value));

      rng.fill(distribution, buffer, { count, byteOffset: 4 * first, byteStride: 4 * stride });
      expect(firstDifference(await readBuffer(buffer), expected)).toBe(-1);
      expect(rng.offset).toBe(reference.offset);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('the count defaults to as many as fit', async () => {
  const rng = await gpuRandom();
  rng.fill(bits(), storageBuffer(32 * 10), { byteOffset: 28, byteStride: 32 });
  expect(rng.offset).toBe(10n);
});

test('thousands of fills in one encoder each get their own values and table', async () => {
  const [rng, cpu] = [await gpuRandom(), twin()];
  const buffer = storageBuffer(12 * 3000);
  const encoder = device.createCommandEncoder();
  const expected = [];
  for (let i = 0; i < 3000; i++) {
    const distribution = i % 10 ? integer({ max: i }) : discrete([i, 1000, 500]);
    rng.fill(distribution, buffer, { count: 3, byteOffset: 12 * i, encoder });
    expected.push(...cpu.sample(distribution, 3));
  }
  expect(await readBuffer(buffer)).toEqual(new Uint32Array(9000));
  device.queue.submit([encoder.finish()]);
  expect([...(await readBuffer(buffer))]).toEqual(expected);
});

test('commands that are submitted long after they were recorded are still right', async () => {
  const rng = await gpuRandom();
  const [late, busy] = [storageBuffer(400), storageBuffer(16)];
  const record = (distribution, buffer) => {
    const encoder = device.createCommandEncoder();
    rng.fill(distribution, buffer, { encoder });
    return encoder.finish();
  };
  const commands = record(discrete([5, 1, 3]), late);
  for (let frame = 0; frame < 1500; frame++) {
    device.queue.submit([record(discrete([frame, 1]), busy)]);
    if (frame % 50 === 0) await device.queue.onSubmittedWorkDone();
  }
  // Enough dropped encoders to use up every receipt.
  for (let frame = 0; frame < 9000; frame++) record(bits(), busy);
  device.queue.submit([commands]);
  expect(await readBuffer(late)).toEqual(twin().sample(discrete([5, 1, 3]), 100));
});

test.each(['core', 'compatibility'])(
  'a fill past one binding is split on %s limits',
  async (featureLevel) => {
    const on = await newDevice({ featureLevel });
    const rng = await gpuRandom({ device: on, engine: 'threefry12' });
    const count = on.limits.maxStorageBufferBindingSize / 4 + 1;
    const buffer = storageBuffer(4 * count + 8, on);
    let submits = 0;
    const submit = on.queue.submit.bind(on.queue);
    on.queue.submit = (commands) => (submits++, submit(commands));

    rng.fill(bits(), buffer, { count, byteOffset: 4 });
    expect(submits).toBe(3);
    const got = await readBuffer(buffer, Uint32Array, { on });
    const cpu = twin({ engine: 'threefry12' });
    expect(firstDifference(got.subarray(1, -1), cpu.sample(bits(), count))).toBe(-1);
    expect([got[0], got.at(-1)]).toEqual([0, 0]);

    rng.fill(bits(), buffer, { byteStride: 2 ** 16 });
    const sparse = await readBuffer(buffer, Uint32Array, { on });
    cpu.sample(bits(), 2049).forEach((word, i) => (got[i * 2 ** 14] = word));
    expect(firstDifference(sparse, got)).toBe(-1);
    buffer.destroy();
  },
);

test('after prepare, no parameters, layout or position compile anything', async () => {
  const { seen, rng, buffer } = await watchedRandom(4e5);
  await rng.prepare(normal());
  expect([seen.pipelines, rng.offset]).toEqual([2, 0n]);
  for (let i = 0; i < 12; i++) {
    rng.skip(i % 3);
    rng.fork(i).fill(normal({ mean: i }), buffer, { byteStride: 4 + 4 * (i % 2) });
    rng.fill(normal({ stddev: i }), buffer, { count: 9e4 + i });
  }
  expect(seen.pipelines).toBe(2);
});

test.each([true, false])('a steady fill creates nothing (own encoder: %s)', async (own) => {
  const { on, seen, rng, buffer } = await watchedRandom(2e5);
  const die = discrete([1, 2, 3]);
  const frame = async (i) => {
    const encoder = own ? undefined : on.createCommandEncoder();
    rng.fill(uniform({ max: i + 1 }), buffer, { count: 33_001, encoder });
    rng.fill(die, buffer, { count: 7, encoder });
    if (encoder) on.queue.submit([encoder.finish()]);
    await on.queue.onSubmittedWorkDone();
  };
  await frame(0);
  const { pipelines, buffers } = seen;
  for (let i = 1; i < 700; i++) await frame(i);
  expect(seen).toMatchObject({ pipelines, buffers });
  rng.destroy();
  expect(seen.live.size).toBe(0);
});
