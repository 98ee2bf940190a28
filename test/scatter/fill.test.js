import { expect, test } from 'vitest';
import { Context } from '../../src/backends/gpu/context.js';
import { Rig } from '../../src/selfTest/rig.js';
import { scatterChecks } from '../../src/scatter/selfTest.js';
import { gradientNoise } from '../../src/noise/gradientNoise.js';
import { poissonDisk } from '../../src/scatter/poissonDisk.js';
import { device, newDevice, readBuffer, storageBuffer, watch } from '../support/gpu.js';
import { firstDifference } from '../support/statistics.js';
import { digest, leastDistance, REACH, regionOf } from '../support/scatter.js';

const UNTOUCHED = 0xdeadbeef;
const guarded = (bytes, on) => storageBuffer(new Uint32Array(bytes / 4).fill(UNTOUCHED), on);
const forest = poissonDisk({ seed: 'forest', spacing: 1 });
const CHUNK = regionOf(1, -5, -5, 12);

/** Starts a fill, and returns a check that it wrote the CPU's points, their count, and nothing else. */
function fill(set, region, { bytes = set.maxBytes(region), on = device, encoder } = {}) {
  const [buffer, countBuffer] = [guarded(bytes, on), guarded(12, on)];
  set.fill(on, buffer, { ...region, countBuffer, countOffset: 4, encoder });
  return async () => {
    const { dimensions } = set;
    const points = set.points(region).slice(0, dimensions * Math.floor(bytes / 4 / dimensions));
    const expected = new Uint32Array(bytes / 4).fill(UNTOUCHED);
    expected.set(new Uint32Array(points.buffer));
    const counts = await readBuffer(countBuffer, Uint32Array, { on });
    expect([...counts]).toEqual([UNTOUCHED, points.length / dimensions, UNTOUCHED]);
    expect(firstDifference(await readBuffer(buffer, Uint32Array, { on }), expected)).toBe(-1);
    return points;
  };
}

test.each([
  [1, -30.5, -20.25, 70, 45],
  [1.0166, 2 ** 14, -(2 ** 15) - 20, 40, 40],
  [0.1, REACH - 40, -REACH, 40, 40],
  [1e-30, -10, -10, 20, 20],
  [1e30, -REACH, REACH - 20, 20, 20],
  [3, 5, -100, 0.3, 300],
  [3, 5, 5, 0, 10],
])('spacing %s at %s, %s has the bits of the CPU', async (spacing, ...rectangle) => {
  await fill(poissonDisk({ seed: 9, spacing }), regionOf(spacing, ...rectangle))();
});

const patches = (seed, frequency) => gradientNoise({ seed, frequency, octaves: 2, exact: true });
const MAP = { width: 3, height: 2, data: [0, 1, 0.5, 1, 0.9, 0] };

test.each([
  ['a noise', { spacing: [1, 3], density: patches(1, 1 / 9) }, regionOf(1, -20.5, -9, 40, 30)],
  [
    'a noise, at the limit',
    { spacing: [2, 3.1], density: patches(2, 1 / 9) },
    regionOf(2, REACH - 20, -REACH, 20),
  ],
  [
    'an image',
    { spacing: [0.5, 8], density: { image: MAP, min: [-9, -7], max: [11.3, 9] } },
    regionOf(1, -15, -12, 30),
  ],
  [
    'a noise in tiles',
    { spacing: [1, 2.5], density: patches(3, 1 / 5), period: [10.5, 0] },
    regionOf(1, -2000, -9, 30),
  ],
  [
    'a period, over two tiles',
    { spacing: 0.3, period: [7, 5] },
    regionOf(0.3, -300, 70_000, 520, 2),
  ],
  [
    '3D, over two tiles',
    { spacing: 2, dimensions: 3, period: [0, 0, 9] },
    { min: [65_000, -3, -30], max: [65_003, 1, 25] },
  ],
  ['an empty box', { spacing: 2, dimensions: 3 }, { min: [0, 0, 1], max: [5, 5, 1] }],
])('a set with %s has the bits of the CPU', async (_, settings, region) => {
  await fill(poissonDisk({ seed: 9, ...settings }), region)();
});

test('another seed of the noise compiles nothing', async () => {
  const on = await newDevice();
  const seen = watch(on);
  const setOf = (seed) =>
    poissonDisk({ seed, spacing: [1, 1.3], density: patches(seed, 1 / seed) });
  await setOf(4).prepare(on);
  const { pipelines } = seen;
  await fill(setOf(5), CHUNK, { on })();
  expect(seen.pipelines).toBe(pipelines);
});

test('a region of two tiles has them in order, with no seam', async () => {
  const points = await fill(forest, regionOf(1, -10_000, 0.1, 20_000, 1.3))();
  expect(leastDistance(points)).toBeGreaterThanOrEqual(1);
  expect(points.length / 2 / 26_000).toBeGreaterThan(0.6);
  expect(digest(points)).toBe('fa6135794a4181d2');
});

test.each([4, 8, 204])(
  'a buffer of %s bytes gets the first points, and their count',
  async (bytes) => {
    expect(await fill(forest, CHUNK, { bytes })()).toHaveLength(2 * Math.floor(bytes / 8));
  },
);

test('fills of several sets share an encoder, whatever is submitted before it', async () => {
  const encoder = device.createCommandEncoder();
  const checks = [
    fill(forest, CHUNK, { encoder }),
    fill(poissonDisk({ seed: 2, spacing: 0.4 }), CHUNK, { encoder }),
    fill(forest, regionOf(1, 100, 100, 9)),
    fill(forest, regionOf(1, 7, -5, 12), { encoder }),
  ];
  device.queue.submit([encoder.finish()]);
  for (const check of checks) await check();
});

test('the count drives an indirect draw', async () => {
  const { COPY_DST, INDIRECT, STORAGE, VERTEX } = GPUBufferUsage;
  const region = regionOf(1, 0, 0, 16);
  const points = device.createBuffer({ size: forest.maxBytes(region), usage: STORAGE | VERTEX });
  const countBuffer = device.createBuffer({ size: 16, usage: STORAGE | INDIRECT | COPY_DST });
  device.queue.writeBuffer(countBuffer, 0, Uint32Array.of(1, 0, 0, 0));
  // Each point adds a hundred to its pixel, so one that is drawn from spare room would show.
  const module = device.createShaderModule({
    code: `@vertex fn place(@location(0) at: vec2f) -> @builtin(position) vec4f {
        return vec4f(((floor(4 * at) + 0.5) / 32 - 1) * vec2f(1, -1), 0, 1);
      }
      @fragment fn paint() -> @location(0) vec4f { return vec4f(100.0 / 255); }`,
  });
  const [format, add] = ['rgba8unorm', { dstFactor: 'one' }];
  const attributes = [{ format: 'float32x2', offset: 0, shaderLocation: 0 }];
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module, buffers: [{ arrayStride: 8, stepMode: 'instance', attributes }] },
    fragment: { module, targets: [{ format, blend: { color: add, alpha: add } }] },
    primitive: { topology: 'point-list' },
  });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const texture = device.createTexture({ size: [64, 64], format, usage });
  const image = storageBuffer(4 * 64 * 64);

  const encoder = device.createCommandEncoder();
  forest.fill(device, points, { ...region, countBuffer, countOffset: 4, encoder });
  const colorAttachments = [{ view: texture.createView(), loadOp: 'clear', storeOp: 'store' }];
  const pass = encoder.beginRenderPass({ colorAttachments });
  pass.setPipeline(pipeline);
  pass.setVertexBuffer(0, points);
  pass.drawIndirect(countBuffer, 0);
  pass.end();
  encoder.copyTextureToBuffer({ texture }, { buffer: image, bytesPerRow: 256 }, [64, 64]);
  device.queue.submit([encoder.finish()]);

  const expected = new Uint32Array(64 * 64);
  const pixels = forest.points(region).map((c) => Math.floor(4 * c));
  for (let i = 0; i < pixels.length; i += 2) expected[64 * pixels[i + 1] + pixels[i]] = 0x64646464;
  expect(firstDifference(await readBuffer(image), expected)).toBe(-1);
});

test('in compatibility mode, steady frames create nothing, and destroy frees all', async () => {
  const on = await newDevice({ featureLevel: 'compatibility' });
  const set = poissonDisk({ seed: 4, spacing: 1 });
  const [buffer, countBuffer] = [storageBuffer(4096, on), storageBuffer(1024, on)];
  const seen = watch(on);
  let groups = 0;
  const createBindGroup = on.createBindGroup.bind(on);
  on.createBindGroup = (descriptor) => (groups++, createBindGroup(descriptor));
  await set.prepare(on);
  const { pipelines } = seen;
  const frame = (n) => {
    const encoder = on.createCommandEncoder();
    set.fill(on, buffer, {
      ...regionOf(1, 9 * n, 0, 4 + n),
      countBuffer,
      countOffset: 100 * n,
      encoder,
    });
    on.queue.submit([encoder.finish()]);
  };
  frame(0);
  const before = [pipelines, seen.buffers, groups];
  for (let n = 1; n < 10; n++) frame(n);
  expect([seen.pipelines, seen.buffers, groups]).toEqual(before);
  expect(seen.peakBytes).toBeLessThan(17 * 2 ** 20);
  const own = [...seen.live];
  await fill(set, CHUNK, { on })();

  set.destroy();
  set.destroy();
  expect(own.filter((each) => seen.live.has(each))).toEqual([]);
  expect(() => frame(0)).toThrow(/this set was destroyed; create a new one/);
  expect(set.points(CHUNK).length).toBeGreaterThan(0);
});

test('a kernel that does not compile, or a lost device, is refused before anything is recorded', async () => {
  const on = await newDevice();
  const create = on.createShaderModule.bind(on);
  on.createShaderModule = (descriptor) => create({ ...descriptor, code: 'not WGSL' });
  const set = poissonDisk({ seed: 4, spacing: 1 });
  const encoder = { beginComputePass: () => expect.unreachable() };
  await expect(set.prepare(on)).rejects.toThrow(/^prepare: .*could not compile[^]*points\(\)/);
  expect(() => fill(set, CHUNK, { on, encoder })).toThrow(/^fill: .*could not compile/);
  on.destroy();
  await on.lost;
  expect(() => fill(set, CHUNK, { on, encoder })).toThrow(/device was lost.*points\(\)/);
  expect(set.points(CHUNK).length).toBeGreaterThan(0);
});

test('bad arguments are refused before anything is allocated', async () => {
  const on = await newDevice();
  const [buffer, countBuffer] = [storageBuffer(64, on), storageBuffer(16, on)];
  const indirect = on.createBuffer({ size: 16, usage: GPUBufferUsage.INDIRECT });
  const seen = watch(on);
  const given =
    (options, target = buffer) =>
    () =>
      forest.fill(on, target, { ...CHUNK, countBuffer, ...options });
  expect(() => forest.fill(buffer, CHUNK)).toThrow(/device is an object/);
  expect(given({}, indirect)).toThrow(/buffer lacks GPUBufferUsage.STORAGE/);
  expect(given({ countBuffer: undefined })).toThrow(/countBuffer is undefined/);
  expect(given({ countBuffer: indirect })).toThrow(/countBuffer .*GPUBufferUsage.STORAGE/);
  expect(given({ countBuffer: buffer })).toThrow(/give the count its own/);
  expect(given({ countOffset: 16 })).toThrow(
    /countOffset is 16; it must be an integer from 0 to 12/,
  );
  expect(given({ countOffset: 1 })).toThrow(/countOffset is 1; it must be a multiple of 4/);
  expect(given({ byteStride: 4 })).toThrow(/byteStride is 4; it must be an integer from 8/);
  expect(given({ byteStride: 10 })).toThrow(/byteStride is 10; it must be a multiple of 4/);
  expect(given({ encoder: {} })).toThrow(/encoder is an object/);
  expect(given({ countoffset: 4 })).toThrow(/did you mean "countOffset"/);
  expect(given({ max: [5000, 5000] })).toThrow(/area must be at most/);
  expect(given({ max: [REACH + 1, 0] })).toThrow(/within 262144 spacings/);
  expect([seen.buffers, seen.pipelines]).toEqual([0, 0]);
});

test("selfTest's checks pass, with the digests of every device", async () => {
  const context = Context.acquire(device);
  const rig = new Rig(context);
  const outcomes = [];
  for (const check of Object.values(scatterChecks())) outcomes.push(await check(rig));
  rig.clear();
  context.release();
  expect(outcomes.map(({ ok, digest }) => [ok, digest])).toEqual([
    [true, 'ced4cac4'],
    [true, 'f64f6b01'],
    [true, 'b4796ab4'],
    [true, '72b35067'],
    [true, 'df955fa0'],
  ]);
});
