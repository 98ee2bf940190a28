// After `prepare`, the first frame creates no shader module and no pipeline.
import { instancedArray } from 'three/tsl';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom, createRandom, integer, sobol, struct, uniform } from 'webgpu-random';
import { rendererRandom } from 'webgpu-random/three';
import { recordingDevice } from '../../scripts/shaders/recordingDevice.js';
import { newDevice, watch } from '../support/gpu.js';
import { withRenderer } from '../support/renderer.js';

const LARGE = 2 ** 15;
const STORAGE = GPUBufferUsage.STORAGE;

/** A generator on a device that compiles nothing, and the labels of the modules that it is given. */
async function recorded(engine) {
  const labels = [];
  const device = recordingDevice('hardware', ({ label }) => labels.push(label));
  const rng = await createRandom({ seed: 1, engine, device, backend: 'gpu' });
  const texture = (size, format, dimension = '2d') =>
    device.createTexture({ size, format, dimension, usage: GPUTextureUsage.STORAGE_BINDING });
  return { rng, labels, texture, buffer: device.createBuffer({ size: 2 ** 24, usage: STORAGE }) };
}

describe.each(['philox', 'threefry12', 'mt19937', 'mt19937-parallel'])('on %s', (engine) => {
  async function expectReady(prepare, frame) {
    const rig = await recorded(engine);
    await prepare(rig);
    expect(rig.rng.offset).toBe(0n);
    expect(rig.labels.splice(0)).not.toEqual([]);
    for (const skipped of [0, 1, 2]) {
      rig.rng.skip(skipped);
      frame(rig);
    }
    expect(rig.labels).toEqual([]);
    rig.rng.destroy();
  }

  test.each([
    { count: 100 },
    { count: LARGE - 1 },
    { count: LARGE },
    { count: LARGE, byteStride: 4, byteOffset: 16 },
    { count: LARGE, byteOffset: 4 },
    { byteStride: 256 },
    { count: LARGE, byteOffset: 2, format: 'f16' },
  ])('a fill with %j is ready', (options) =>
    expectReady(
      ({ rng }) => rng.prepare(uniform(), options),
      ({ rng, buffer }) => rng.fill(uniform({ max: 3 }), buffer, options),
    ),
  );

  test.each([
    [[8, 8], 'r32float'],
    [[128, 64], 'rgba8unorm'],
    [[32, 32, 32], 'rgba16float', '3d'],
  ])('a texture of %j in %s is ready', (...shape) =>
    expectReady(
      ({ rng, texture }) => rng.prepare(uniform(), texture(...shape)),
      ({ rng, texture }) => rng.fillTexture(uniform(), texture(...shape)),
    ),
  );

  test('a texture of Sobol points is ready', () =>
    expectReady(
      ({ rng, texture }) => rng.prepare(sobol({ dimensions: 2 }), texture([4, 4], 'rgba32float')),
      ({ rng, texture }) =>
        rng.fillTexture(sobol({ dimensions: 2 }), texture([4, 4], 'rgba32float')),
    ));

  test('permutations are ready', () =>
    expectReady(
      ({ rng }) => rng.prepare('permutation'),
      ({ rng, buffer }) => [1, 1000, 2 ** 20].forEach((n) => rng.fillPermutation(n, buffer)),
    ));
});

test.each([
  [1, { count: LARGE - 1 }],
  [1, { byteStride: 8 }],
  [2, { count: LARGE }],
  [2, undefined],
])('%i kernels are compiled for %j', async (kernels, options) => {
  const { rng, labels } = await recorded();
  await rng.prepare(bits(), options);
  expect(labels).toHaveLength(kernels);
});

test('bad arguments are named', async () => {
  const { rng, texture } = await recorded();
  await expect(rng.prepare('shuffle')).rejects.toThrow(/^prepare: distribution/);
  await expect(rng.prepare(bits(), { cuont: 1 })).rejects.toThrow(/^prepare: .*cuont/);
  await expect(rng.prepare(bits(), { count: -1 })).rejects.toThrow(/^prepare: count/);
  await expect(rng.prepare(uniform(), texture([1], 'r8unorm'))).rejects.toThrow(
    /^prepare: texture.format/,
  );
});

test('rendererRandom is ready, and has written nothing', async () => {
  const device = await newDevice();
  const seen = Object.assign(watch(device), { modules: 0 });
  const create = device.createShaderModule.bind(device);
  device.createShaderModule = (descriptor) => (seen.modules++, create(descriptor));
  // Enough that the fill outgrows the staging texture that `prepare` made.
  const count = 10_000;
  const pair = struct({ id: bits(), kind: integer({ max: 9 }) });
  const target = { id: instancedArray(count, 'uint'), kind: instancedArray(count, 'uint') };
  target.id.value.array.fill(7);

  await withRenderer(device, async (renderer) => {
    const read = async ({ value }) => new Uint32Array(await renderer.getArrayBufferAsync(value));
    const rng = await rendererRandom(renderer, { seed: 5 });
    await expect(rng.prepare(pair, target, { start: -1 })).rejects.toThrow(/^prepare: start/);
    await expect(rng.prepare(uniform(), target.id)).rejects.toThrow(/target holds uint/);
    await rng.prepare(pair, target);
    expect(await read(target.id)).toEqual(new Uint32Array(count).fill(7));
    expect(seen.modules).toBeGreaterThan(1);

    Object.assign(seen, { modules: 0, pipelines: 0 });
    rng.fill(pair, target);
    expect(seen).toMatchObject({ modules: 0, pipelines: 0 });
    const expected = cpuRandom({ seed: 5 }).sample(pair, count);
    expect({ id: await read(target.id), kind: await read(target.kind) }).toEqual(expected);
    rng.destroy();
  });
});
