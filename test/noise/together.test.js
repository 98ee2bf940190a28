// Noise and scatter beside other libraries' objects and other users of a device.
import { Box2, Vector2 } from 'three';
import { expect, test } from 'vitest';
import { bits, gradientNoise, poissonDisk } from 'webgpu-random';
import { device, gpuRandom, newDevice, readBuffer, storageBuffer, watch } from '../support/gpu.js';

test("three.js's Box2 is a region, whole or spread", async () => {
  const forest = poissonDisk({ seed: 1, spacing: 1 });
  const box = new Box2(new Vector2(-2, 0), new Vector2(3, 4));
  const expected = forest.points({ min: [-2, 0], max: [3, 4] });
  expect(forest.points(box)).toEqual(expected);

  const [buffer, countBuffer] = [storageBuffer(forest.maxBytes(box)), storageBuffer(4)];
  forest.fill(device, buffer, { ...box, countBuffer });
  expect(await readBuffer(buffer, Float32Array, { size: expected.byteLength })).toEqual(expected);
  forest.destroy();
});

test('a noise on the device does not make an mt19937 generator allocate more', async () => {
  async function buffersMade(withNoise) {
    const on = await newDevice();
    const rng = await gpuRandom({ engine: 'mt19937', device: on });
    const buffer = storageBuffer(4096, on);
    rng.fill(bits(), buffer);
    if (withNoise) gradientNoise({ seed: 1 }).fill(on, buffer, { size: [2, 2] });
    const seen = watch(on);
    for (let frame = 0; frame < 60; frame++) {
      const encoder = on.createCommandEncoder();
      rng.fill(bits(), buffer, { encoder });
      on.queue.submit([encoder.finish()]);
      await on.queue.onSubmittedWorkDone();
    }
    return seen.buffers;
  }
  // A pool that never got its buffers back would make about one a frame.
  expect((await buffersMade(true)) - (await buffersMade(false))).toBeLessThan(20);
});
