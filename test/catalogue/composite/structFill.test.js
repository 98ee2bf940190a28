// Structs on a real adapter.
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { kernels } from '../../../scripts/shaders/collect.js';
import { filling } from '../../../scripts/shaders/workloads.js';
import { fillEngines } from '../../../src/engines/sequence.js';
import {
  device,
  gpuRandom,
  newDevice,
  readBuffer,
  runShader,
  storageBuffer,
  watch,
} from '../../support/gpu.js';

const { bernoulli, bits, cpuAliasTable, cpuRandom, createAliasTable, discrete, exponential } =
  library;
const { gamma, inBall, inDisk, integer, mixture, multivariateNormal, normal, onSphere } = library;
const { poisson, struct, uniform } = library;

const MARK = 0xdeadbeef;
const marked = (words, on) => storageBuffer(new Uint32Array(words).fill(MARK), on);
const particleOf = (scale) =>
  struct({
    position: inBall({ radius: scale }),
    life: exponential({ rate: scale }),
    direction: onSphere(),
    size: uniform({ max: scale }),
  });
const identity = (n) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => +(i === j)));
const exact = { kind: discrete([1, 2, 3]), step: integer({ min: -3, max: 3 }), age: 1.5 };

test.each(fillEngines)('with %s, sample and chunks give the values of the twin', async (engine) => {
  const options = { seed: 5, engine, offset: 3 };
  const [rng, cpu] = [await gpuRandom(options), cpuRandom(options)];
  const made = struct(exact);
  expect(await rng.sample(made, 301)).toEqual(cpu.sample(made, 301));
  const pieces = [];
  for await (const piece of rng.chunks(made, 7)) pieces.push(piece);
  expect(pieces).toEqual([cpu.sample(made, 7)]);
  expect(rng.offset).toBe(3n + 4n * 308n);
  rng.destroy();
});

test('the particle agrees with the twin, in the packed kernel too', async () => {
  const rng = await gpuRandom();
  expect(await rng.verify(particleOf(1), 2 ** 15 + 77)).toMatchObject({
    ok: true,
    compared: 2 ** 15 + 77,
    mismatches: 0,
  });
});

test('parts with sizes, tables and retries of their own work side by side', async () => {
  const made = struct({
    a: multivariateNormal({ mean: [1, 2], covariance: identity(2) }),
    b: multivariateNormal({ mean: [3, 4, 5, 6, 7], covariance: identity(5) }),
    inner: struct({
      c: multivariateNormal({ mean: [8, 9], covariance: identity(2) }),
      d: discrete([1, 9]),
    }),
    e: discrete([5, 1, 1]),
    f: gamma({ shape: 2 }),
    g: poisson({ mean: 40 }),
    h: [normal(), normal({ exact: true })],
  });
  expect(await (await gpuRandom()).verify(made, 500)).toMatchObject({ ok: true, mismatches: 0 });
});

test("the default layout is the one that WGSL's compiler gives", async () => {
  const made = struct({
    a: bits(),
    b: [1, 2, 3],
    c: [4, 5],
    d: [6, 7, 8, 9, 10],
    e: [
      [11, 12, 13],
      [14, 15, 16],
    ],
    f: struct({ x: bits(), y: [17, 18] }),
    g: { i32: -19 },
  });
  const buffer = marked(made.byteStride / 2);
  (await gpuRandom()).fill(made, buffer);
  const out = storageBuffer(4 * 8);
  await runShader(
    `struct Inner { x: u32, y: vec2f }
    struct Item { a: u32, b: vec3f, c: vec2f, d: array<f32, 5>, e: array<vec3f, 2>, f: Inner, g: i32 }
    @group(0) @binding(0) var<storage, read> items: array<Item>;
    @group(0) @binding(1) var<storage, read_write> out: array<f32, 8>;
    @compute @workgroup_size(1) fn main() {
      let i = items[1];
      out = array(f32(arrayLength(&items)), i.b.z, i.c.x, i.d[4], i.e[0].x, i.e[1].z, i.f.y.y, f32(i.g));
    }`,
    [buffer, out],
  );
  expect([...(await readBuffer(out, Float32Array))]).toEqual([2, 3, 4, 10, 11, 16, 18, -19]);
  expect([...(await readBuffer(buffer))].slice(1, 4)).toEqual([0, 0, 0]);
});

describe("the caller's own layout", () => {
  const made = struct(exact, { byteOffsets: { kind: 20, step: 4, age: 8 }, byteStride: 32 });
  const expected = (count, first, stride, length) => {
    const words = new Uint32Array(length).fill(MARK);
    const { kind, step } = cpuRandom({ seed: 42 }).sample(struct(exact), count);
    for (let i = 0, at = first; i < count; i++, at += stride) {
      [words[at + 5], words[at + 1], words[at + 2]] = [kind[i], step[i], 0x3fc00000];
    }
    return words;
  };

  test('leaves other bytes alone, and fits a last struct that has no room for its padding', async () => {
    const buffer = marked(22);
    const rng = await gpuRandom();
    expect(() => rng.fill(made, buffer, { count: 4 })).toThrow(
      'needs 120; enlarge it, or lower count to 3',
    );
    expect(() => rng.fill(made, buffer, { byteStride: 20 })).toThrow('byteStride is 20');
    rng.fill(made, buffer);
    expect(await readBuffer(buffer)).toEqual(expected(3, 0, 8, 22));
  });

  test('has no effect on sample and verify', async () => {
    const rng = await gpuRandom();
    expect(await rng.sample(made, 99)).toEqual(cpuRandom({ seed: 42 }).sample(struct(exact), 99));
    expect(await rng.verify(made, 99)).toMatchObject({ ok: true, compared: 99 });
  });

  test("yields to a fill's own offset and stride", async () => {
    const buffer = marked(40);
    (await gpuRandom()).fill(made, buffer, { byteOffset: 12, byteStride: 40, count: 3 });
    expect(await readBuffer(buffer)).toEqual(expected(3, 3, 10, 40));
  });

  test('is kept when the CPU fills in place of a kernel that failed', async () => {
    const own = await newDevice();
    own.createComputePipelineAsync = () => Promise.reject(new Error('injected'));
    const rng = await gpuRandom({ device: own, backend: 'auto' });
    await rng.prepare(made);
    expect(rng.backend).toBe('cpu');
    const buffer = marked(24, own);
    rng.fill(made, buffer);
    expect(await readBuffer(buffer, Uint32Array, { on: own })).toEqual(expected(3, 0, 8, 24));
    expect(await rng.sample(made, 5)).toEqual(cpuRandom({ seed: 42, offset: 12 }).sample(made, 5));
  });
});

test('new parameters, constants, weights and names make no pipeline and no buffer', async () => {
  const on = await newDevice();
  const rng = await gpuRandom({ device: on });
  const make = (x) => {
    const parts = [bits(), integer({ max: x })].map((distribution, i) => ({
      weight: i ? x : 3 - x,
      distribution,
    }));
    return struct({ [`n${x}`]: integer({ min: 1 - x, max: x }), age: x, pick: mixture(parts) });
  };
  const buffer = marked(3, on);
  await rng.prepare(make(1));
  rng.fill(make(1), buffer);
  const seen = watch(on);
  rng.fill(make(2), buffer);
  const cpu = cpuRandom(rng.save());
  rng.fill(make(3), buffer);
  expect(seen).toMatchObject({ pipelines: 0, buffers: 0 });
  const { n3, pick } = cpu.next(make(3));
  expect(await readBuffer(buffer, Uint32Array, { on })).toEqual(
    Uint32Array.of(n3, 0x40400000, pick),
  );
});

test('32 fields, with more parameters than a small uniform holds, in a shared encoder', async () => {
  const make = (from) =>
    struct(
      Object.fromEntries(
        Array.from({ length: 32 }, (_, i) => [
          `f${i}`,
          uniform({ min: from + i, max: 99, exact: true }),
        ]),
      ),
    );
  const [rng, cpu] = [await gpuRandom(), cpuRandom({ seed: 42 })];
  const buffer = marked(64);
  const encoder = device.createCommandEncoder();
  for (const i of [0, 1]) rng.fill(make(i), buffer, { encoder, byteOffset: 128 * i, count: 1 });
  device.queue.submit([encoder.finish()]);
  const expected = [0, 1].flatMap((i) => Object.values(cpu.next(make(i))));
  expect([...(await readBuffer(buffer, Float32Array))]).toEqual(expected);
});

describe('fields of one kind', () => {
  const times = (length, make) => Array.from({ length }, (_, i) => make(i));

  test('share a loop, and keep their own words and parameters among other fields', async () => {
    const pair = (i) => struct({ id: { u32: i }, at: inDisk({ center: [i, -i], exact: true }) });
    const kinds = (i) => [
      [`n${i}`, integer({ min: i, max: 1000 })],
      ...(i % 11 === 0 ? [[`p${i}`, pair(i)]] : []),
    ];
    const made = struct(Object.fromEntries(times(35, kinds).flat()));
    const rng = await gpuRandom({ offset: 3 });
    expect(await rng.sample(made, 300)).toEqual(
      cpuRandom({ seed: 42, offset: 3 }).sample(made, 300),
    );
  });

  test('give a compiler one call to inline for every 32, and one block of the engine', async () => {
    const made = struct({ all: times(48, (mean) => normal({ mean, exact: true })) });
    const found = await kernels('hardware', [['48 normals', filling('philox', made)]]);
    const calls = (name) => found.map(({ code }) => code.split(`= ${name}(`).length - 1);
    expect(calls('rng_exact_normal_from')).toEqual([2, 2]);
    expect(calls('rng_block')).toEqual([1, 1]);
  });
});

describe('tables', () => {
  const tables = (count) =>
    struct(
      Object.fromEntries(Array.from({ length: count }, (_, i) => [`t${i}`, discrete([1, i])])),
    );

  test.each([
    ['philox', 7],
    ['mt19937', 6],
  ])('with %s, one past %i is refused by name, and nothing moves', async (engine, room) => {
    const rng = await gpuRandom({ engine });
    const buffer = marked(8);
    const error = `fields.t${room} has a table beyond the ${room} that the device can bind`;
    const many = tables(room + 1);
    expect(() => rng.fill(many, buffer)).toThrow(`fill: ${error}`);
    expect(() => rng.chunks(many, 1)).toThrow(error);
    for (const method of ['sample', 'verify', 'prepare'])
      await expect(rng[method](many, 1)).rejects.toThrow(error);
    expect(rng.offset).toBe(0n);
    expect(await readBuffer(buffer)).toEqual(new Uint32Array(8).fill(MARK));
    expect(await rng.verify(tables(room), 50)).toMatchObject({ ok: true, compared: 50 });
  });

  test('a higher limit makes room, as the error says', async () => {
    const adapter = await navigator.gpu.requestAdapter();
    const own = await adapter.requestDevice({
      requiredLimits: { maxStorageBuffersPerShaderStage: 9 },
    });
    expect(await (await gpuRandom({ device: own })).verify(tables(8), 50)).toMatchObject({
      ok: true,
      compared: 50,
    });
    own.destroy();
  });

  test('one that is used often is bound once, and may be built on the GPU', async () => {
    const weights = Float32Array.of(1, 0, 5, 2);
    const table = createAliasTable(device, { count: 4 });
    const make = (one) =>
      struct({ flag: bernoulli(), other: exact.kind, kinds: new Array(9).fill(one) });
    const rng = await gpuRandom();
    await expect(rng.sample(make(table), 1)).rejects.toThrow(
      'fields.kinds[0]: this table is empty',
    );
    table.build(storageBuffer(weights));
    expect(await rng.sample(make(table), 99)).toEqual(
      cpuRandom({ seed: 42 }).sample(make(cpuAliasTable(weights)), 99),
    );
    expect(await rng.verify(make(table), 99)).toMatchObject({ ok: true, compared: 99 });
    expect(() => cpuRandom().next(make(table))).toThrow(
      'fields.kinds[0] has a table that was built on the GPU',
    );
    table.destroy();
  });
});

test('what takes no struct says so', async () => {
  const made = struct({ at: inDisk(), kind: exact.kind });
  const texture = device.createTexture({
    size: [2, 2],
    format: 'rgba32float',
    usage: GPUTextureUsage.STORAGE_BINDING,
  });
  const rng = await gpuRandom();
  expect(() => rng.fillTexture(made, texture)).toThrow('fillTexture: distribution is "struct"');
  expect(() => library.sobol({ distribution: made })).toThrow('sobol: distribution is struct');
  expect(() => library.statistics(struct({ x: normal() }))).toThrow(
    'statistics: distribution is struct',
  );
  const { tableBuffer } = await import('webgpu-random/wgsl');
  expect(() => tableBuffer(device, made)).toThrow('has no table of its own; pass fields.kind');
});
