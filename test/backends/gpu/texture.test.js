import { expect, test } from 'vitest';
import {
  bits,
  cpuRandom,
  inBox,
  inverseCdf,
  normal,
  onSphere,
  pareto,
  piecewiseConstant,
  sobol,
  triangular,
  truncatedNormal,
  uniform,
} from 'webgpu-random';
import {
  device,
  gpuRandom,
  newDevice,
  readTexture,
  storageBuffer,
  watch,
} from '../../support/gpu.js';
import { firstDifference } from '../../support/statistics.js';

const FORMATS = {
  r32float: [Float32Array, 1],
  rgba32float: [Float32Array, 4],
  rgba16float: [Uint16Array, 4],
  rgba8unorm: [Uint8Array, 4],
};

function texture(format, size, more = {}, on = device) {
  const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC;
  return on.createTexture({ format, size, usage, dimension: `${size.length}d`, ...more });
}

function decodeHalf(half) {
  const exponent = (half >> 10) & 31;
  const size = ((half & 1023) + (exponent ? 1024 : 0)) * 2 ** (Math.max(exponent, 1) - 25);
  return half >> 15 ? -size : size;
}

async function readTexels(source, on = device) {
  const [Type, channels] = FORMATS[source.format];
  const values = await readTexture(source, Type, channels, on);
  return Type === Uint16Array ? Array.from(values, decodeHalf) : values;
}

function toHalf(x) {
  if (Math.abs(x) < 2 ** -14) return 0;
  const step = 2 ** (Math.floor(Math.log2(Math.abs(x))) - 10);
  return Math.max(-65504, Math.min(65504, Math.trunc(x / step) * step));
}
const toByte = (x) => Math.max(0, Math.min(255, Math.floor(256 * x)));
const STORED = { rgba16float: toHalf, rgba8unorm: toByte };

const shapes = Object.keys(FORMATS).flatMap((format) => [
  [format, [131, 97]],
  [format, [5, 7, 9]],
]);

test.each(shapes)("%s %j holds the twin's values, row by row", async (format, size) => {
  const rng = await gpuRandom({ offset: 1 });
  const target = texture(format, size);
  rng.fillTexture(uniform(), target);
  const count = size.reduce((a, b) => a * b, FORMATS[format][1]);
  const expected = Array.from(
    cpuRandom({ seed: 42, offset: 1 }).sample(uniform(), count),
    STORED[format],
  );
  expect(firstDifference(await readTexels(target), expected)).toBe(-1);
  expect(rng.offset).toBe(BigInt(1 + count));
});

test.each([
  ['rgba16float', 1e5],
  ['rgba16float', 1e-4],
  ['rgba8unorm', 1],
])('%s holds values of size %d to its range', async (format, stddev) => {
  const target = texture(format, [16, 16]);
  (await gpuRandom()).fillTexture(normal({ stddev }), target);
  const values = await (await gpuRandom()).sample(normal({ stddev }), 1024);
  expect([...(await readTexels(target))]).toEqual(Array.from(values, STORED[format]));
});

test.each([
  ['rgba16float', -2, -1],
  ['rgba16float', -1e-3, 0],
  ['rgba16float', 0.1, 0.11],
  ['rgba16float', 1e-5, 2e-5],
  ['rgba16float', -1001.3, -998.2],
  ['rgba8unorm', 0.1, 0.9],
  ['rgba8unorm', 0.299, 0.31],
])('%s stays inside [%d, %d)', async (format, min, max) => {
  const rng = await gpuRandom();
  const target = texture(format, [64, 64]);
  const stored = async (distribution) => {
    rng.fillTexture(distribution, target);
    const values = [...(await readTexels(target))];
    return format === 'rgba8unorm' ? values.map((byte) => byte / 255) : values;
  };
  const range = { min, max };
  for (const distribution of [
    uniform(range),
    uniform({ ...range, exact: true }),
    sobol({ distribution: uniform(range) }),
    piecewiseConstant({ boundaries: [min, max] }),
  ]) {
    const values = await stored(distribution);
    expect(values.filter((x) => !(x >= min && x < max))).toEqual([]);
    expect(new Set(values).size).toBeGreaterThan(2);
  }
  for (const distribution of [
    triangular({ ...range, mode: min }),
    truncatedNormal(range),
    inverseCdf({ words: [0, 2 ** 32 - 1], values: [min, max] }),
  ]) {
    expect((await stored(distribution)).filter((x) => !(x >= min && x <= max))).toEqual([]);
  }
  const box = await stored(inBox({ min: [0, min], max: [1, max] }));
  expect(box.filter((x, i) => (i % 4 === 1 ? !(x >= min && x < max) : i % 4 > 1 && x))).toEqual([]);
  if (min < 0) return;
  expect((await stored(pareto({ shape: 9, scale: min }))).filter((x) => x < min)).toEqual([]);
});

test('a vector takes one texel, and the other channels are 0', async () => {
  const target = texture('rgba32float', [3, 5]);
  (await gpuRandom()).fillTexture(onSphere(), target);
  const points = await (await gpuRandom()).sample(onSphere(), 15);
  const expected = Array.from({ length: 60 }, (_, i) => (i % 4 < 3 ? points[i - (i >> 2)] : 0));
  expect([...(await readTexels(target))]).toEqual(expected);
});

test('two textures in one encoder, one past the scratch buffer, on compatibility limits', async () => {
  const on = await newDevice({ featureLevel: 'compatibility' });
  const rng = await gpuRandom({ device: on });
  const targets = [
    texture('rgba32float', [1031, 1033], { mipLevelCount: 3 }, on),
    texture('r32float', [3, 3, 3], {}, on),
  ];
  const encoder = on.createCommandEncoder();
  for (const target of targets) rng.fillTexture(uniform(), target, { encoder });
  on.queue.submit([encoder.finish()]);
  const twin = cpuRandom({ seed: 42 });
  for (const target of targets) {
    const values = await readTexels(target, on);
    expect(firstDifference(values, twin.sample(uniform(), values.length))).toBe(-1);
  }
});

test('a steady loop creates no pipeline or buffer, and destroy frees the scratch buffer', async () => {
  const on = await newDevice();
  const seen = watch(on);
  const rng = await gpuRandom({ device: on });
  const target = texture('rgba8unorm', [8, 8], {}, on);
  rng.fillTexture(uniform(), target);
  const { pipelines, buffers } = seen;
  for (let frame = 0; frame < 50; frame++) rng.fillTexture(uniform({ max: frame + 1 }), target);
  expect(seen).toMatchObject({ pipelines, buffers });
  rng.destroy();
  expect(seen.live.size).toBe(0);
});

test.each([
  [uniform(), () => storageBuffer(16), 'a GPUTexture'],
  [uniform(), () => null, 'texture is null'],
  [
    uniform(),
    () => texture('r32float', [2, 2], { usage: GPUTextureUsage.COPY_DST }),
    'STORAGE_BINDING',
  ],
  [uniform(), () => texture('r32uint', [2, 2]), 'texture.format is "r32uint"'],
  [uniform(), () => texture('r32float', [2]), 'texture.dimension is "1d"'],
  [
    uniform(),
    () => texture('r32float', [2, 2, 2], { dimension: '2d' }),
    'depthOrArrayLayers is 2; it must be 1',
  ],
  [onSphere(), () => texture('r32float', [2, 2]), 'distribution.dimensions is 3'],
  [bits(), () => texture('r32float', [2, 2]), 'gives integers'],
])('bad input %# is refused, and nothing moves', async (distribution, make, message) => {
  const rng = await gpuRandom();
  expect(() => rng.fillTexture(distribution, make())).toThrow(message);
  expect(rng.offset).toBe(0n);
});
