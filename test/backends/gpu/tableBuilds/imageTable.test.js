import { describe, expect, test, vi } from 'vitest';
import { cpuRandom, createImageTable, onImage, uniform } from 'webgpu-random';
import { device, gpuRandom, newDevice, readBuffer, watch } from '../../../support/gpu.js';
import { firstDifference } from '../../../support/statistics.js';
import { largestError, tableOf, withTables } from '../../../support/weighted.js';

const { TEXTURE_BINDING, COPY_DST } = GPUTextureUsage;
const [width, height] = [131, 5];
const pixels = width * height;
const noise = (channels) => cpuRandom({ seed: channels }).sample(uniform(), channels * pixels);
const bytes = (channels) => Uint8Array.from(noise(channels), (u) => 256 * u);

function blank(options, on = device) {
  const usage = TEXTURE_BINDING | COPY_DST;
  return on.createTexture({ size: [width, height], format: 'r32float', usage, ...options });
}

function textureOf(format, data, on = device) {
  const texture = blank({ format }, on);
  on.queue.writeTexture({ texture }, data, { bytesPerRow: data.byteLength / height }, [
    width,
    height,
  ]);
  return texture;
}

/** Compares a built table with the twin's: the same entries, and probabilities to f32 rounding. */
async function expectTwin(table, data, on = device) {
  const twin = tableOf(onImage({ ...table.parameters, data }));
  const words = await readBuffer(table.buffer, Uint32Array, { on });
  const entries = (all) => all.subarray(0, 2 * pixels);
  expect(firstDifference(entries(words), entries(twin))).toBe(-1);
  const lastPlaces = words.map((word, i) => Math.abs(word - twin[i]));
  expect(Math.max(...lastPlaces)).toBeLessThan(8);
  expect([...words.subarray(3 * pixels)]).toEqual([width, height]);
}

describe('a texture gives the table of onImage', () => {
  const wide = noise(4).map((u, i) => (i % 11 ? 10 ** (12 * u - 6) : -u));
  // A half float with exponent field 15 is 1 plus its mantissa over 1024.
  const halves = Uint16Array.from(noise(4), (u) => 0x3c00 + 1024 * u);
  const faulty = noise(4).map((u, i) => [Infinity, NaN, -Infinity][i % 13] ?? u);
  const swapped = bytes(4).map((_, i, all) => all[i % 2 ? i : i ^ 2]);

  test.each([
    ['r32float', noise(1), noise(1), {}],
    ['r8unorm', bytes(1), bytes(1), { equirectangular: true }],
    ['rgba32float', wide, wide, { equirectangular: true }],
    ['rgba16float', halves, Array.from(halves, (bits) => 1 + (bits - 0x3c00) / 1024), {}],
    ['rgba8unorm', bytes(4), bytes(4), {}],
    ['bgra8unorm', swapped, bytes(4), { alpha: false }],
    ['rgba8unorm', bytes(4), bytes(4), { encoding: 'srgb' }],
    ['rgba8unorm-srgb', bytes(4), bytes(4), { encoding: 'srgb', flipY: true }],
    ['r8unorm', bytes(1), bytes(1), { encoding: 'srgb', channel: 'green' }],
    ['bgra8unorm', swapped, bytes(4), { channel: 'red', encoding: 'srgb' }],
    ['rgba8unorm', bytes(4), bytes(4), { channel: 'alpha' }],
    ['rgba32float', wide, wide, { channel: 'green', flipY: true, equirectangular: true }],
    ['rgba32float', wide, wide, { channel: 'blue', alpha: false }],
    ['rgba32float', faulty, faulty, { ceiling: 0.1 }],
    ['r32float', faulty.subarray(0, pixels), faulty.subarray(0, pixels), { ceiling: 7 }],
    ['rgba8unorm', bytes(4), bytes(4), { ceiling: 0.5, encoding: 'srgb' }],
  ])('%s', async (format, stored, data, options) => {
    const table = createImageTable(device, { width, height, alpha: true, ...options });
    table.build(textureOf(format, stored));
    await expectTwin(table, data);
    expect(await table.status()).toMatchObject({ ok: true, badWeights: 0 });
  });

  test('from a mip level, in compatibility mode', async () => {
    const on = await newDevice({ featureLevel: 'compatibility' });
    const texture = blank({ size: [2 * width + 1, 2 * height], mipLevelCount: 3 }, on);
    const layout = { bytesPerRow: 4 * width };
    on.queue.writeTexture({ texture, mipLevel: 1 }, noise(1), layout, [width, height]);
    const table = createImageTable(on, { width, height });
    table.build(texture, { mipLevel: 1 });
    await expectTwin(table, noise(1), on);
  });
});

test("it serves sample, verify and a user's shader", async () => {
  const shape = { width, height, equirectangular: true, density: true };
  const table = createImageTable(device, shape);
  const twin = onImage({ ...shape, data: noise(1) });
  table.build(textureOf('r32float', noise(1)));
  const rng = await gpuRandom();
  const expected = [...cpuRandom({ seed: 42 }).sample(twin, 500)];
  expect(largestError([...(await rng.sample(table, 500))], expected)).toBeLessThan(4e-6);
  expect(await rng.verify(table, 500)).toMatchObject({ ok: true, compared: 500 });
  const drawn = await withTables({ onImage: table.buffer }, 'return rng_on_image_direction(&rng);');
  const wanted = drawn.map((_, stream) => [...cpuRandom({ seed: 42, stream }).next(twin)]);
  expect(largestError(drawn, wanted)).toBeLessThan(4e-6);
});

test('a rebuild follows the texture, and creates nothing', async () => {
  const on = await newDevice();
  const table = createImageTable(on, { width, height });
  const texture = blank({}, on);
  await table.prepare();
  const seen = watch(on);
  table.build(texture);
  expect(await table.status()).toMatchObject({ ok: false, allZero: true });
  const { buffers } = seen;
  on.queue.writeTexture({ texture }, noise(1), { bytesPerRow: 4 * width }, [width, height]);
  table.build(texture);
  expect(seen).toMatchObject({ pipelines: 0, buffers });
  await expectTwin(table, noise(1), on);
});

test('bad pixels count as black, and the status tells of them', async () => {
  const faults = { 140: -1, 141: NaN, 600: Infinity };
  const table = createImageTable(device, { width, height });
  table.build(textureOf('r32float', Object.assign(noise(1), faults)));
  expect(await table.status()).toMatchObject({ ok: false, badWeights: 3, firstBad: 140 });
  await expectTwin(
    table,
    noise(1).map((u, i) => (i in faults ? 0 : u)),
  );
});

test('a sun that overflowed its halves is found with a ceiling', async () => {
  const sky = Object.assign(new Uint16Array(4 * pixels).fill(0x3c00), [0x7c00, 0x7c00, 0x7c00]);
  const table = createImageTable(device, { width, height, ceiling: 65504 });
  table.build(textureOf('rgba16float', sky));
  expect(await table.status()).toMatchObject({
    ok: true,
    total: expect.closeTo(65504 + pixels - 1, 1),
  });
});

test('it warns once if alpha removes much light from a float texture, unless alpha is set', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const glow = (colour) =>
    Object.assign(new Float32Array(4 * pixels).fill(1), [colour, colour, colour, 0]);
  const totalOf = async (data, options) => {
    const table = createImageTable(device, { width, height, ...options });
    table.build(textureOf('rgba32float', data));
    // Reads finish in order, so the check has finished by the second.
    await table.status();
    return Math.round((await table.status()).total);
  };
  expect(await totalOf(glow(9000), { alpha: false })).toBe(9000 + pixels - 1);
  expect(await totalOf(glow(9000), { alpha: true })).toBe(pixels - 1);
  expect(await totalOf(glow(pixels / 20))).toBe(pixels - 1);
  expect(warn).not.toHaveBeenCalled();
  for (let i = 0; i < 2; i++) expect(await totalOf(glow(pixels / 5))).toBe(pixels - 1);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^createImageTable.*set alpha: false/)]]);
  warn.mockRestore();
});

test.each([
  [() => [noise(1)], 'it must be a GPUTexture'],
  [() => [blank({ usage: COPY_DST, label: 'sky' })], '"sky" lacks GPUTextureUsage.TEXTURE_BINDING'],
  [() => [blank({ format: 'r32uint' })], 'is r32uint'],
  [() => [blank({ size: [width, height, 6] })], 'one layer'],
  [() => [blank({ size: [8, 4] })], 'is 8 by 4 at mipLevel 0, but the table is 131 by 5'],
  [() => [blank(), { mipLevel: 1 }], 'mipLevel is 1'],
  [() => [blank(), { encoder: {} }], 'a GPUCommandEncoder'],
  [() => [blank(), { level: 0 }], 'unknown option "level"'],
])('bad arguments %# of build are refused', (args, message) => {
  expect(() => createImageTable(device, { width, height }).build(...args())).toThrow(message);
});

test.each([
  [{ encoding: 'srgb' }, 'leave encoding out'],
  [{ channel: 'alpha' }, 'leave channel out'],
  [{ encoding: 'float16' }, 'one of linear, srgb'],
  [{ colorSpace: 'srgb' }, 'set encoding'],
])('%j is refused for a grey float texture', (options, message) => {
  expect(() => createImageTable(device, { width, height, ...options }).build(blank())).toThrow(
    message,
  );
});

test('onImage sends a texture to createImageTable', () => {
  expect(() => onImage(blank())).toThrow('use createImageTable');
});
