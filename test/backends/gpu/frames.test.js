// What a frame costs, on the launch shapes for hardware.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  bits,
  cpuAliasTable,
  cpuRandom,
  createAliasTable,
  createImageTable,
  discrete,
  normal,
  sobol,
  struct,
  uniform,
} from 'webgpu-random';
import { gpuRandom, newDevice, readBuffer, storageBuffer } from '../../support/gpu.js';
import { twinWords } from '../../support/mt19937.js';
import { firstDifference } from '../../support/statistics.js';
import { tableOf } from '../../support/weighted.js';

const device = Object.defineProperty(await newDevice(), 'adapterInfo', { value: {} });
const open = (options) => gpuRandom({ ...options, device });
const read = (buffer) => readBuffer(buffer, Uint32Array, { on: device });

const CREATORS = [
  ...['Buffer', 'BindGroup', 'ShaderModule', 'ComputePipeline', 'ComputePipelineAsync'].map(
    (kind) => [GPUDevice.prototype, `create${kind}`],
  ),
  [GPUTexture.prototype, 'createView'],
];

/** What `work` creates and dispatches. When `dry`, its dispatches are only counted. */
async function costOf(work, { dry = false } = {}) {
  const cost = { created: [], dispatches: [] };
  const originals = [];
  const wrap = (owner, name, wrapper) => {
    const original = owner[name];
    originals.push([owner, name, original]);
    owner[name] = function (...args) {
      return wrapper(() => original.apply(this, args), ...args);
    };
  };
  for (const [owner, name] of CREATORS) {
    wrap(owner, name, (call, options) => (cost.created.push(`${name} ${options?.label}`), call()));
  }
  let kernel;
  wrap(GPUComputePassEncoder.prototype, 'setPipeline', (call, { label }) => {
    kernel = label.replace('webgpu-random ', '');
    call();
  });
  wrap(GPUComputePassEncoder.prototype, 'dispatchWorkgroups', (call, x, y = 1) => {
    cost.dispatches.push({ kernel, workgroups: x * y });
    if (!dry) call();
  });
  device.pushErrorScope('validation');
  try {
    await work();
  } finally {
    for (const [owner, name, original] of originals) owner[name] = original;
  }
  expect((await device.popErrorScope())?.message).toBeUndefined();
  return cost;
}

function texture(size) {
  const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING;
  return device.createTexture({ format: 'r32float', size, usage });
}

describe.each(['its own', "the caller's"])(
  'with %s encoder, a steady frame creates nothing',
  (whose) => {
    async function expectSteady(frame, count = 300) {
      async function frames(total) {
        for (let i = 1; i <= total; i++) {
          const encoder = whose === 'its own' ? undefined : device.createCommandEncoder();
          frame({ encoder });
          if (encoder) device.queue.submit([encoder.finish()]);
          // As on a screen, the GPU is a few frames behind.
          if (i % 3 === 0) await device.queue.onSubmittedWorkDone();
        }
      }
      const first = await costOf(() => frames(21), { dry: true });
      expect(first.created).not.toEqual([]);
      const { created, dispatches } = await costOf(() => frames(count), { dry: true });
      expect(created).toEqual([]);
      expect(dispatches.length).toBeGreaterThanOrEqual(count);
    }

    test.each(['philox', 'threefry', 'threefry12', 'mt19937', 'mt19937-parallel'])(
      'in the fills of %s',
      async (engine) => {
        const rng = await open({ engine, ...(engine === 'mt19937-parallel' && { lanes: 4 }) });
        const [buffer, image] = [storageBuffer(4 * 20_001, device), texture([50, 30])];
        const [flat, table, points] = [uniform(), discrete([1, 2, 3]), sobol({ dimensions: 2 })];
        await expectSteady((options) => {
          rng.fill(flat, buffer, options);
          rng.fill(table, buffer, { ...options, byteOffset: 4, byteStride: 12 });
          rng.fill(points, buffer, options);
          rng.fillPermutation(1000, buffer, options);
          rng.fillTexture(flat, image, options);
        }, 150);
        rng.destroy();
      },
    );

    test.each([
      ['mt19937', 1e6],
      ['mt19937', 2 ** 21],
      ['mt19937-parallel', 1e6],
    ])('when %s gives %i words', async (engine, count) => {
      const rng = await open({ engine });
      const buffer = storageBuffer(4 * count, device);
      await expectSteady((options) => rng.fill(bits(), buffer, options), 120);
      rng.destroy();
    });

    test('in many parts of one buffer, and many textures', async () => {
      const rng = await open();
      const buffer = storageBuffer(40 * 1024, device);
      const images = Array.from({ length: 20 }, () => texture([4, 4]));
      const flat = uniform();
      await expectSteady((options) => {
        for (let i = 0; i < 40; i++) {
          rng.fill(flat, buffer, { ...options, count: 256, byteOffset: 1024 * i });
        }
        for (const image of images) rng.fillTexture(flat, image, options);
      }, 30);
      rng.destroy();
    });

    test('in a ring buffer of 300 slots', async () => {
      const rng = await open();
      const buffer = storageBuffer(300 * 1000, device);
      let frame = 0;
      await expectSteady((options) => {
        const slot = { byteOffset: 1000 * (frame++ % 300), count: 1 + (frame % 250) };
        rng.fill(uniform(), buffer, { ...options, ...slot });
      });
      rng.destroy();
    });

    test('when a struct is made again from the same weights', async () => {
      const rng = await open();
      const buffer = storageBuffer(800, device);
      let max = 1;
      await expectSteady((options) => {
        const spark = struct({ kind: discrete([5, 3, 1]), life: uniform({ max: max++ }) });
        rng.fill(spark, buffer, options);
      }, 30);
      rng.destroy();
    });

    test('in builds of tables', async () => {
      const tables = [100, 50_000].map((count) => createAliasTable(device, { count }));
      const imageTable = createImageTable(device, { width: 8, height: 8 });
      const [weights, image] = [storageBuffer(4 * 50_000, device), texture([8, 8])];
      await expectSteady((options) => {
        for (const table of tables) table.build(weights, options);
        imageTable.build(image, options);
      });
      for (const table of [...tables, imageTable]) table.destroy();
    });
  },
);

test('tables that differ only in their last weights do not share a copy', async () => {
  const [rng, twin] = [await open(), cpuRandom({ seed: 42 })];
  for (const last of [0, 1, 0, 0.5]) {
    const table = discrete([1, 1, 1, 2 - last, last]);
    expect(await rng.sample(table, 200)).toEqual(twin.sample(table, 200));
  }
  rng.destroy();
});

describe("'mt19937' keeps a GPU busy", () => {
  async function launchesOf(distribution, count) {
    const rng = await open({ engine: 'mt19937' });
    const buffer = storageBuffer(4 * count, device);
    const { dispatches } = await costOf(() => rng.fill(distribution, buffer), { dry: true });
    rng.destroy();
    buffer.destroy();
    const of = (name) =>
      dispatches.filter(({ kernel }) => kernel.startsWith(name)).map((each) => each.workgroups);
    return { jumps: of('mt19937 jump').length, words: of('mt19937 words') };
  }

  test.each([
    [bits(), 1e6, { jumps: 0, words: [123] }],
    [normal(), 2 ** 20, { jumps: 0, words: [128] }],
    [discrete([1, 2]), 1e6, { jumps: 1, words: [31] }],
    [bits(), 2 ** 23, { jumps: 1, words: [64] }],
  ])('case %#', async (distribution, count, expected) => {
    expect(await launchesOf(distribution, count)).toEqual(expected);
  });

  test('encoders that are held back keep their states, of which there is a limit', async () => {
    const options = { engine: 'mt19937', seed: 3 };
    const rng = await open(options);
    const count = 65 * 2 ** 13;
    const buffer = storageBuffer(4 * count, device);
    const encoders = Array.from({ length: 220 }, () => device.createCommandEncoder());
    const { created } = await costOf(() => {
      for (const encoder of encoders) rng.fill(bits(), buffer, { encoder });
    });
    expect(created.filter((each) => each.endsWith('128 states')).length).toBeLessThan(128);
    for (const index of [219, 0, 50]) {
      device.queue.submit([encoders[index].finish()]);
      const expected = twinWords({ ...options, offset: index * count }, count);
      expect(firstDifference(await read(buffer), expected)).toBe(-1);
    }
    rng.destroy();
  });
});

test('a checkpoint is not used again while a late encoder may read it', async () => {
  const options = { engine: 'mt19937-parallel', seed: 3, lanes: 1 };
  const rng = await open(options);
  const count = 70_000;
  const buffer = storageBuffer(4 * count, device);
  const late = new Map();
  for (let frame = 0; frame < 14; frame++) {
    const encoder = device.createCommandEncoder();
    rng.fill(bits(), buffer, { encoder });
    if (frame % 5 === 1) late.set(frame, encoder);
    else device.queue.submit([encoder.finish()]);
    await device.queue.onSubmittedWorkDone();
  }
  for (const [frame, encoder] of [...late].reverse()) {
    device.queue.submit([encoder.finish()]);
    const expected = twinWords({ ...options, offset: frame * count }, count);
    expect(firstDifference(await read(buffer), expected)).toBe(-1);
  }
  rng.destroy();
});

describe('an alias build', () => {
  /** Builds twice, since the first must leave its sums cleared, and compares with the twin. */
  async function dispatchesOf(weights) {
    const table = createAliasTable(device, { count: weights.length });
    const source = storageBuffer(weights, device);
    await table.prepare();
    const { dispatches, created } = await costOf(() => table.build(source));
    expect(created.filter((each) => each.includes('Pipeline'))).toEqual([]);
    table.build(source);
    expect(firstDifference(await read(table.buffer), tableOf(cpuAliasTable(weights)))).toBe(-1);
    table.destroy();
    return dispatches.length;
  }

  test.each([
    [1, 2],
    [1024, 2],
    [2 ** 14, 2],
    [2 ** 14 + 1, 5],
    [2 ** 17, 7],
    [2 ** 20, 7],
  ])('of %i weights takes %i dispatches', async (count, expected) => {
    expect(await dispatchesOf(cpuRandom({ seed: 1 }).sample(uniform(), count))).toBe(expected);
  });

  test('of a small image takes three', async () => {
    const table = createImageTable(device, { width: 128, height: 128 });
    const { dispatches } = await costOf(() => table.build(texture([128, 128])));
    expect(dispatches).toHaveLength(3);
    table.destroy();
  });

  test("is the twin's wherever in the long sum the weights fall", async () => {
    const cases = fc.tuple(fc.nat(), fc.integer({ min: -149, max: 127 }), fc.nat(70), fc.nat(3000));
    const property = fc.asyncProperty(cases, async ([seed, top, spread, more]) => {
      const weights = cpuRandom({ seed }).sample(uniform(), more + 1);
      await dispatchesOf(weights.map((u, i) => 2 ** (top - (i && spread * u))));
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
