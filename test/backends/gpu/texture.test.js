import { expect, test } from 'vitest';
import {
  bits,
  cpuRandom,
  inBox,
  inDisk,
  inTriangle,
  inverseCdf,
  mixture,
  normal,
  onCircle,
  onImage,
  onSphere,
  pareto,
  piecewiseConstant,
  sobol,
  triangular,
  truncatedNormal,
  uniform,
  vonMises,
} from 'webgpu-random';
import half from '../../../shaders/math/half.wgsl';
import { decodeHalf, toHalf } from '../../support/halves.js';
import { evaluateEach, linkedTo, withInputs } from '../../support/evaluate.js';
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

async function readTexels(source, on = device) {
  const [Type, channels] = FORMATS[source.format];
  const values = await readTexture(source, Type, channels, on);
  return Type === Uint16Array ? Array.from(values, decodeHalf) : values;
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
    format === 'rgba16float' ? (x) => Math.min(toHalf(x), 1 - 2 ** -11) : STORED[format],
  );
  expect(firstDifference(await readTexels(target), expected)).toBe(-1);
  expect(rng.offset).toBe(BigInt(1 + count));
});

test.each([
  ['rgba16float', 1e5],
  ['rgba16float', 1e-4],
  ['rgba16float', 1e-7],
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

test('every half, every tie between two, and the f32 on each side of a tie round to the nearest', async () => {
  const ties = Float32Array.from(
    { length: 0x7c00 },
    (_, i) => (decodeHalf(i) + decodeHalf(i + 1)) / 2,
  );
  const beside = (step) =>
    new Float32Array(new Uint32Array(ties.buffer).map((bits) => bits + step).buffer);
  const halves = ties.map((_, i) => decodeHalf(i));
  const sizes = [halves, beside(-1), ties, beside(1), [1e-45, 1e-38, 1e-20, 1e5, 3e38]].flatMap(
    (each) => [...each],
  );
  const inputs = Float32Array.from(sizes.flatMap((x) => [x, -x]));
  const found = await evaluateEach(
    'f32',
    'return rng_half_value(rng_half_level(inputs[i]));',
    inputs.length,
    {
      ...withInputs('f32', inputs),
      edit: linkedTo([half]),
    },
  );
  expect(firstDifference(found, inputs.map(toHalf))).toBe(-1);
});

test('halves keep the mean of a large normal, and the detail of a small one', async () => {
  const rng = await gpuRandom();
  const target = texture('rgba16float', [128, 128]);
  rng.fillTexture(normal({ mean: 300 }), target);
  const large = await readTexels(target);
  // Four standard errors. Cutting towards 0 is low by 32 of them.
  expect(Math.abs(large.reduce((a, b) => a + b) / large.length - 300)).toBeLessThan(4 / 256);
  rng.fillTexture(normal({ stddev: 1e-4 }), target);
  // Within 2^-25 of 0 are 15.6 of the 65,536 values, on average.
  expect((await readTexels(target)).filter((x) => x === 0).length).toBeLessThan(40);
});

// The half nearest to 0.3 is above it, as is the one nearest to 0.301 + pi.
test.each([
  ['onCircle', onCircle({ radius: 0.3 }), 0.3],
  ['onSphere', onSphere({ radius: 0.3 }), 0.3],
  ['exact onSphere', onSphere({ radius: 0.3, exact: true }), 0.3],
  ['exact inDisk', inDisk({ radius: 0.3, innerRadius: 0.3, exact: true }), 0.3],
  [
    'inTriangle',
    inTriangle({
      vertices: [
        [0.3, 0],
        [0.3, 0.1],
        [0.29, 0],
      ],
    }),
    0.3,
  ],
  ['vonMises', vonMises({ mean: 0.301, concentration: 0 }), 0.301 + Math.PI],
  ['onImage', onImage({ width: 1, height: 1, data: [1] }), 1],
])('halves of %s come up to its end, and stay below it', async (_, distribution, end) => {
  const target = texture('rgba16float', [128, 128]);
  (await gpuRandom()).fillTexture(distribution, target);
  const greatest = (await readTexels(target)).reduce((a, b) => Math.max(a, b));
  expect(toHalf(end)).toBeGreaterThanOrEqual(end);
  expect(greatest).toBeLessThan(end);
  expect(greatest).toBeGreaterThan(0.999 * end);
});

test('a mixture stays within the range of each part, at any depth', async () => {
  const mix = (...all) => mixture(all.map((distribution) => ({ weight: 1, distribution })));
  const range = (min, max) => uniform({ min, max });
  const ends = Array.from({ length: 6 }, (_, i) => 7 - 2 * i);
  const stairs = mix(...ends.map((end) => range(end - 1 / 64, end)));
  // The third part has no half. The last two overlap, so 10 is a value of the mixture.
  const made = mix(stairs, stairs, range(8.1, 8.1), range(9.99, 10), range(9.5, 10.5));
  const target = texture('rgba16float', [32, 32]);
  (await gpuRandom()).fillTexture(made, target);
  const values = await (await gpuRandom()).sample(made, 4 * 32 * 32);
  const allowed = (x) => (x < 8 ? !ends.includes(x) : x < 10.5);
  const halves = Array.from({ length: 0x4a00 }, (_, i) => [
    decodeHalf(i),
    -decodeHalf(i + 1),
  ]).flat();
  const before = new Map(
    [...ends, 10.5].map((end) => [
      end,
      halves.reduce((most, x) => (x < end && x > most ? x : most), -99),
    ]),
  );
  const nearest = Array.from(values, toHalf);
  expect(nearest.filter((x) => !allowed(x)).length).toBeGreaterThan(50);
  expect(await readTexels(target)).toEqual(nearest.map((x) => (allowed(x) ? x : before.get(x))));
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
