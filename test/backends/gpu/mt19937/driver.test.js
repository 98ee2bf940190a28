import { describe, expect, test } from 'vitest';
import {
  beta,
  bits,
  cpuRandom,
  createAliasTable,
  discrete,
  inBall,
  multivariateNormal,
  normal,
  sobol,
  uniform,
} from 'webgpu-random';
import {
  device,
  gpuRandom,
  readBuffer,
  storageBuffer,
  watchedRandom,
} from '../../../support/gpu.js';
import { firstDifference } from '../../../support/statistics.js';
import { twinWords } from '../../../support/mt19937.js';

const identity = (size) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => Number(i === j)));

/** Groups of 1 to 8 words, a table, and Sobol, which takes none. */
const DISTRIBUTIONS = [
  uniform(),
  normal(),
  discrete([1, 4, 5]),
  inBall(),
  multivariateNormal({ covariance: identity(5) }),
  beta({ alpha: 2, beta: 3 }),
  sobol({ dimensions: 3 }),
];

describe.each([
  { engine: 'mt19937', seed: 11, offset: 1021 },
  { engine: 'mt19937-parallel', seed: 11, offset: 1021, lanes: 5 },
])('$engine', (options) => {
  test.each(DISTRIBUTIONS)('$name agrees with the twin, from an odd offset', async (law) => {
    const rng = await gpuRandom(options);
    const { ok, compared } = await rng.verify(law, 3001);
    expect([ok, compared >= 3001]).toEqual([true, true]);
    expect(rng.offset).toBe(1021n);
  });

  test('a table that was built on the GPU draws as it does on the CPU', async () => {
    const table = createAliasTable(device, { count: 4 });
    table.build(storageBuffer(Float32Array.of(0, 1, 2, 5)));
    const [filler, sampler] = [await gpuRandom(options), await gpuRandom(options)];
    const buffer = storageBuffer(4 * 3000);
    filler.fill(table, buffer);
    expect((await sampler.verify(table, 3000)).ok).toBe(true);
    expect(await readBuffer(buffer)).toEqual(await sampler.sample(table, 3000));
    table.destroy();
  });

  test('skip, fork, save and permutation go as on the twin', async () => {
    const walk = async (rng, open) => {
      const found = [await rng.sample(bits(), 1500), await rng.permutation(100)];
      rng.skip(2n ** 50n + 1n);
      found.push(await rng.sample(bits(), 2100), await rng.fork(3).sample(bits(), 1100));
      const restored = await open(JSON.parse(JSON.stringify(rng.save())));
      return [...found, await restored.sample(bits(), 9), await rng.sample(bits(), 9)];
    };
    const found = await walk(await gpuRandom(options), gpuRandom);
    expect(found).toEqual(await walk(cpuRandom(options), cpuRandom));
    expect(found.at(-1)).toEqual(found.at(-2));
  });

  test('the last words of a stream can be drawn', async () => {
    const last = { ...options, stream: 2n ** 64n - 1n, offset: 2n ** 64n - 1501n };
    const rng = await gpuRandom(last);
    expect(await rng.sample(bits(), 1501)).toEqual(twinWords(last, 1501));
    await expect(rng.sample(bits(), 1)).rejects.toThrow('a stream ends at 2^64');
  });

  test('chunks that are read late, and draws that overlap, keep their words', async () => {
    const count = 2 ** 21 + 7;
    const rng = await gpuRandom(options);
    const late = rng.chunks(bits(), count);
    const overlapping = await Promise.all([5, count, 4000].map((n) => rng.sample(bits(), n)));
    const chunks = [];
    for await (const chunk of late) chunks.push(chunk);
    const twin = cpuRandom(options);
    for (const found of [...chunks, ...overlapping]) {
      expect(firstDifference(found, twin.sample(bits(), found.length))).toBe(-1);
    }
    expect(twin.offset).toBe(rng.offset);
  });

  test.each([0, 1])(
    'a fill of many submits, from word %i, may wait for a later one',
    async (offset) => {
      const count = offset === 0 ? 2 ** 24 + 4099 : 2 ** 22 + 4099;
      const rng = await gpuRandom({ ...options, offset });
      const buffer = storageBuffer(4 * count);
      const encoder = device.createCommandEncoder();
      rng.fill(bits(), buffer, { encoder });
      const later = await rng.sample(bits(), 6000);
      device.queue.submit([encoder.finish()]);
      const twin = cpuRandom({ ...options, offset });
      expect(firstDifference(await readBuffer(buffer), twin.sample(bits(), count))).toBe(-1);
      expect(firstDifference(later, twin.sample(bits(), 6000))).toBe(-1);
      buffer.destroy();
    },
  );

  test('fillTexture writes the values of sample', async () => {
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC;
    const texture = device.createTexture({ format: 'r32float', size: [64, 50], usage });
    const buffer = storageBuffer(4 * 64 * 50);
    const encoder = device.createCommandEncoder();
    (await gpuRandom(options)).fillTexture(uniform(), texture, { encoder });
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 256 }, [64, 50]);
    device.queue.submit([encoder.finish()]);
    const expected = cpuRandom(options).sample(uniform(), 64 * 50);
    expect(await readBuffer(buffer, Float32Array)).toEqual(expected);
  });

  test('after prepare, frames compile nothing and hold memory flat; destroy frees it', async () => {
    const { on: own, seen, rng, buffer } = await watchedRandom(4 * 3001, options);
    await rng.prepare(uniform());
    const { pipelines } = seen;
    for (let frame = 0; frame < 160; frame++) {
      const encoder = own.createCommandEncoder();
      rng.fill(uniform(), buffer, { encoder });
      own.queue.submit([encoder.finish()]);
      if (frame % 5 === 4) await own.queue.onSubmittedWorkDone();
    }
    expect([seen.pipelines, seen.live.size < 100]).toEqual([pipelines, true]);
    rng.destroy();
    expect([...seen.live].map(({ label }) => label)).toEqual([]);
    const twin = cpuRandom({ ...options, offset: options.offset + 159 * 3001 });
    const found = await readBuffer(buffer, Float32Array, { on: own });
    expect(found).toEqual(twin.sample(uniform(), 3001));
  });
});

describe('what a fill pays for', () => {
  /** Runs `work`, and counts the workgroups that jump and the states that are uploaded. */
  async function costOf(work) {
    const cost = { jumps: 0, uploads: 0 };
    const pass = GPUComputePassEncoder.prototype;
    const { setPipeline, dispatchWorkgroups } = pass;
    const { writeBuffer } = GPUQueue.prototype;
    let label;
    pass.setPipeline = function (pipeline) {
      label = pipeline.label;
      setPipeline.call(this, pipeline);
    };
    pass.dispatchWorkgroups = function (...counts) {
      if (label.includes('jump')) cost.jumps += counts[0];
      dispatchWorkgroups.apply(this, counts);
    };
    GPUQueue.prototype.writeBuffer = function (buffer, ...rest) {
      if (/lanes|state/.test(buffer.label)) cost.uploads++;
      writeBuffer.call(this, buffer, ...rest);
    };
    await work().finally(() => {
      Object.assign(pass, { setPipeline, dispatchWorkgroups });
      Object.assign(GPUQueue.prototype, { writeBuffer });
    });
    return cost;
  }

  test('in the standard order, a small one takes no jump and a large one does', async () => {
    const rng = await gpuRandom({ engine: 'mt19937' });
    expect(await costOf(() => rng.sample(bits(), 2 ** 17))).toEqual({ jumps: 0, uploads: 1 });
    expect((await costOf(() => rng.sample(bits(), 2 ** 21))).jumps).toBeGreaterThan(0);
  });

  test('the 256 lanes are seeded on the GPU as they are reached, and never again', async () => {
    const options = { engine: 'mt19937-parallel', seed: 20111115 };
    const rng = await gpuRandom(options);
    const found = [];
    const draw = (count) => costOf(async () => found.push(await rng.sample(bits(), count)));
    expect(await draw(1000)).toEqual({ jumps: 0, uploads: 1 });
    expect(await draw(9000)).toEqual({ jumps: 9, uploads: 0 });
    expect(await draw(2 ** 18)).toEqual({ jumps: 246, uploads: 0 });
    expect(await draw(2 ** 19)).toEqual({ jumps: 0, uploads: 0 });
    const twin = cpuRandom(options);
    for (const words of found) {
      expect(firstDifference(words, twin.sample(bits(), words.length))).toBe(-1);
    }
  });
});
