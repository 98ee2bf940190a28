import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom, uniform } from 'webgpu-random';
import { gpuRandom, readBuffer, storageBuffer } from '../../../support/gpu.js';
import { firstDifference } from '../../../support/statistics.js';
import { engineVectors } from '../../../support/vectors.js';
import { devicesByShape, twinWords } from '../../../support/mt19937.js';

const ORDERS = [
  { engine: 'mt19937', seed: 7 },
  { engine: 'mt19937-parallel', seed: 7, lanes: 3 },
];

describe.each(await devicesByShape())('kernels for %s', (shape, device) => {
  const open = (options) => gpuRandom({ ...options, device });
  const read = (buffer, Type = Uint32Array) => readBuffer(buffer, Type, { on: device });

  test.each(engineVectors('mt19937', 'mt19937-parallel'))(
    '$options.engine matches C++ at $options.seed, $options.stream, $options.offset',
    async ({ options, words }) => {
      expect([...(await (await open(options)).sample(bits(), 8))]).toEqual(words);
    },
  );

  // Up to 2^20 words the CPU supplies each part's state, and past that the GPU jumps.
  test.each([3 * 2 ** 17 + 1001, 2 ** 20, 2 ** (shape === 'software' ? 21 : 20) + 1001])(
    'a fill of %i words that workgroups share is the standard sequence',
    async (count) => {
      const options = { engine: 'mt19937', seed: 5489, offset: 623 };
      const buffer = storageBuffer(4 * count, device);
      (await open(options)).fill(bits(), buffer);
      expect(firstDifference(await read(buffer), twinWords(options, count))).toBe(-1);
    },
  );

  test.each([1, 2, 7])('%i lanes carry on over many rounds, from any lane', async (lanes) => {
    const options = { engine: 'mt19937-parallel', seed: 'lanes', lanes, offset: 5 * 1024 - 3 };
    const [rng, twin] = [await open(options), cpuRandom(options)];
    for (const count of [1, 2, 1024, 1023, 3000, 7 * 1024, 140_001, 5, 9000]) {
      expect(firstDifference(await rng.sample(bits(), count), twin.sample(bits(), count))).toBe(-1);
    }
  });

  describe.each(ORDERS)('$engine', (options) => {
    const words = twinWords(options, 2 ** 22);

    test('fills write their values and nothing else, at any offset and stride', async () => {
      const fill = fc.record({
        skip: fc.nat(1100),
        count: fc.nat(2500),
        first: fc.constantFrom(0, 1, 4, 68),
        stride: fc.constantFrom(1, 1, 3),
      });
      const rng = await open(options);
      const property = fc.asyncProperty(fill, async ({ skip, count, first, stride }) => {
        const expected = new Uint32Array(first + stride * count + 5).fill(0xdeadbeef);
        const buffer = storageBuffer(expected, device);
        rng.skip(skip);
        const at = Number(rng.offset);
        for (let i = 0; i < count; i++) expected[first + stride * i] = words[at + i];
        rng.fill(bits(), buffer, { count, byteOffset: 4 * first, byteStride: 4 * stride });
        expect(firstDifference(await read(buffer), expected)).toBe(-1);
      });
      await fc.assert(property, { seed: 1, numRuns: 40 });
    });

    test('encoders may run in any order, late or never', async () => {
      // The long skips and fills take the lanes past their checkpoints.
      const step = fc.record({
        skip: fc.constantFrom(0, 0, 1, 3000, 300_000),
        count: fc.constantFrom(3, 1024, 4001, 20_000),
        fate: fc.constantFrom('no encoder', 'at once', 'late', 'never'),
        turn: fc.nat(),
      });
      const steps = fc.array(step, { minLength: 6, maxLength: 10 });
      const property = fc.asyncProperty(steps, async (plan) => {
        const rng = await open(options);
        const fills = plan.map(({ skip, count, fate, turn }) => {
          rng.skip(skip);
          const at = Number(rng.offset);
          const buffer = storageBuffer(4 * count, device);
          const encoder = fate === 'no encoder' ? undefined : device.createCommandEncoder();
          rng.fill(bits(), buffer, { encoder });
          if (fate === 'at once') device.queue.submit([encoder.finish()]);
          return { buffer, encoder, fate, turn, expected: words.subarray(at, at + count) };
        });
        const late = fills.filter(({ fate }) => fate === 'late').sort((a, b) => a.turn - b.turn);
        for (const { encoder } of late) device.queue.submit([encoder.finish()]);
        for (const { buffer, expected } of fills.filter(({ fate }) => fate !== 'never')) {
          expect(firstDifference(await read(buffer), expected)).toBe(-1);
        }
        const at = Number(rng.offset);
        expect(firstDifference(await rng.sample(bits(), 4000), words.slice(at, at + 4000))).toBe(
          -1,
        );
      });
      await fc.assert(property, { seed: 2, numRuns: shape === 'software' ? 12 : 3 });
    });

    test('two fills in one encoder differ, and each is right', async () => {
      const [rng, twin] = [await open(options), cpuRandom(options)];
      const buffers = [0, 1].map(() => storageBuffer(4 * 2001, device));
      const encoder = device.createCommandEncoder();
      for (const buffer of buffers) rng.fill(uniform(), buffer, { encoder });
      device.queue.submit([encoder.finish()]);
      for (const buffer of buffers) {
        expect(await read(buffer, Float32Array)).toEqual(twin.sample(uniform(), 2001));
      }
    });
  });
});
