import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import fc from 'fast-check';
import * as THREE from 'three';
import { EXRExporter, NO_COMPRESSION } from 'three/addons/exporters/EXRExporter.js';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import { afterEach, expect, test, vi } from 'vitest';
import { distributionFromJSON, onImage } from 'webgpu-random';

const pair = { width: 2, height: 1 };
const halves = Uint16Array.of(0x3c00, 0x63d0);
const bytes = Uint8ClampedArray.of(128, 128, 128, 255, 255, 255, 255, 255);
/** The share of draws on the second of two pixels. */
const share = (...args) => onImage(...args).density({ x: 0.75, y: 0.5 }) / 2;
/** The share of draws above the horizon, for a panorama of two rows. */
const above = (image, settings) =>
  2 *
  Math.PI *
  onImage(image, { equirectangular: true, ...settings }).density(new THREE.Vector3(0, 1, 0));
const red = (data, type, width = 2) =>
  new THREE.DataTexture(data, width, data.length / width, THREE.RedFormat, type);
const engine = new NullEngine();
const raw = (data, format, type, [width, height] = [2, 1], invertY = false) =>
  new RawTexture(data, width, height, format, engine, false, invertY, 1, type);

/** As a browser's: only `data` is its own. */
const imageData = (data) => Object.assign(Object.create({ ...pair, colorSpace: 'srgb' }), { data });

afterEach(() => vi.restoreAllMocks());

test('half floats', () => {
  const sources = [
    { ...pair, data: halves, encoding: 'float16' },
    red(halves, THREE.HalfFloatType),
    raw(halves, 6, 2),
  ];
  for (const source of sources) expect(share(source)).toBeCloseTo(1000 / 1001, 6);
  const finite = Uint16Array.from(
    { length: 2 * 0x7c00 + 1 },
    (_, i) => (i >> 1) | (i << 15),
  ).subarray(2);
  const data = finite.subarray(0, 3 * 21162);
  expect(
    onImage({ width: 21162, height: 1, data, encoding: 'float16' }).parameters.data.join(),
  ).toBe(Array.from(data, THREE.DataUtils.fromHalfFloat).join());
});

test('a bare Uint16Array keeps its values, and warns once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  share({ ...pair, data: halves, encoding: 'linear' });
  expect(warn).not.toHaveBeenCalled();
  for (let i = 0; i < 2; i++) expect(share({ ...pair, data: halves })).toBeCloseTo(0.6246, 4);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("encoding: 'float16'")]]);
});

test('sRGB is decoded where it is asked for or declared, and an ImageData stays linear', () => {
  const texture = new THREE.DataTexture(bytes, 2, 1);
  for (const source of [imageData(bytes), texture]) expect(share(source)).toBeCloseTo(255 / 383, 6);
  texture.colorSpace = THREE.SRGBColorSpace;
  const forms = [bytes, [128, 255], [128 / 255, 1], Uint16Array.of(128 * 257, 65535)];
  const sources = [
    ...forms.map((data) => ({ ...pair, data, encoding: 'srgb' })),
    { ...pair, data: bytes, colorSpace: 'srgb' },
    texture,
    raw(bytes, 5, 0),
  ];
  for (const source of sources) expect(share(source)).toBeCloseTo(0.82246, 5);
  expect(share(imageData(bytes), { encoding: 'srgb' })).toBeCloseTo(0.82246, 5);
  expect(share(texture, { encoding: 'linear' })).toBeCloseTo(255 / 383, 6);
  const ramp = Uint8Array.from({ length: 256 }, (_, i) => i);
  onImage({ width: 256, height: 1, data: ramp, encoding: 'srgb' }).parameters.data.forEach((x, i) =>
    expect(x).toBeCloseTo(new THREE.Color(i).b, 6),
  );
});

test('a panorama is the way up that its library shows it', async () => {
  const bottomFirst = Float32Array.of(1, 3);
  const flipped = Object.assign(red(bottomFirst.toReversed(), THREE.FloatType, 1), { flipY: true });
  const text = '#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 1\n';
  const file = Uint8Array.of(...Buffer.from(text), 192, 192, 192, 130, 64, 64, 64, 130);
  const hdr = new HDRLoader().parse(file.buffer);
  const rgba = Float32Array.of(1, 1, 1, 1, 3, 3, 3, 1);
  const texture = new THREE.DataTexture(rgba, 1, 2, THREE.RGBAFormat, THREE.FloatType);
  const exr = await new EXRExporter().parse(texture, { compression: NO_COMPRESSION });
  const sources = [
    { width: 1, height: 2, data: bottomFirst, flipY: true },
    texture,
    flipped,
    hdr,
    new EXRLoader().parse(exr.buffer),
    raw(bottomFirst, 6, 1, [1, 2]),
    raw(bottomFirst.toReversed(), 6, 1, [1, 2], true),
  ];
  for (const source of sources) expect(above(source)).toBeCloseTo(0.75, 3);
  expect(
    onImage({ ...hdr, equirectangular: true }).equals(onImage(hdr, { equirectangular: true })),
  ).toBe(true);
  expect(above(texture, { flipY: false })).toBeCloseTo(0.25, 6);
  expect(onImage(texture).density([0.5, 0.75])).toBeCloseTo(1.5, 6);
});

test('channels', () => {
  const data = [1, 2, 3, 1, 3, 1, 1, 4];
  const shares = { red: 12 / 13, green: 4 / 6, blue: 4 / 7, alpha: 4 / 5 };
  for (const [channel, expected] of Object.entries(shares)) {
    expect(share({ ...pair, data, channel })).toBeCloseTo(expected, 6);
  }
  const two = Float32Array.of(1, 0, 0, 1);
  expect(share(new THREE.DataTexture(two, 2, 1, THREE.RGFormat, THREE.FloatType))).toBeCloseTo(
    0.7152 / 0.9278,
    6,
  );
  expect(share(raw(Float32Array.of(1, 2, 3, 4), 2, 1))).toBeCloseTo(12 / 14, 6);
});

test('padded and flipped rows give the plain image, and save as it', () => {
  const side = fc.integer({ min: 1, max: 9 });
  const property = fc.property(
    side,
    side,
    fc.constantFrom(1, 3, 4),
    fc.boolean(),
    (width, height, channels, flipY) => {
      const length = width * channels;
      const data = Array.from({ length: length * height }, (_, i) => i + 1);
      const stored = new Float32Array(64 * (height - 1) + length).fill(NaN);
      for (let y = 0; y < height; y++) {
        stored.set(data.slice(y * length, (y + 1) * length), 64 * (flipY ? height - 1 - y : y));
      }
      const image = onImage({ width, height, data: stored, bytesPerRow: 256, channels, flipY });
      expect(
        distributionFromJSON(JSON.stringify(image)).equals(onImage({ width, height, data })),
      ).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([1, 4])('padding as WebGPU adds it tells that a pixel has %i numbers', (channels) => {
  const [width, height] = [100, 2];
  const length = width * channels;
  const bytesPerRow = 256 * Math.ceil((4 * length) / 256);
  const data = Float32Array.from({ length: length * height }, (_, i) => i + 1);
  const stored = new Float32Array((bytesPerRow / 4) * height).fill(NaN);
  stored.set(data.subarray(0, length));
  stored.set(data.subarray(length), bytesPerRow / 4);
  const image = onImage({ width, height, data: stored, bytesPerRow });
  expect(image.equals(onImage({ width, height, data }))).toBe(true);
});

test.each([
  [{ data: [0, 0, 0, 0, 0, 0, 0, 255] }, "set channel: 'alpha'", { channel: 'alpha' }],
  [{ data: [0, 0, 0, 0, 9, 9, 9, 0] }, 'set alpha: false', { alpha: false }],
  [
    { data: new Uint8Array(256).fill(9, 4, 8), channels: 4 },
    'set bytesPerRow',
    { bytesPerRow: 256 },
  ],
  [{ data: new Uint8Array(256).fill(9, 1), bytesPerRow: 256 }, 'set channels', { channels: 1 }],
  [{ data: [0, 1], channel: 'alpha' }, 'leave channel out', { channel: undefined }],
  [
    { data: Float32Array.of(0, 1), encoding: 'float16' },
    'leave encoding out',
    { encoding: undefined },
  ],
  [{ data: [0, 999], encoding: 'srgb' }, 'a Uint16Array', { data: Uint16Array.of(0, 999) }],
  [
    { data: [0, 1], colorSpace: 'rec2020' },
    'set encoding',
    { colorSpace: undefined, encoding: 'srgb' },
  ],
])('the advice of error %# works', (options, advice, fix) => {
  expect(() => onImage({ ...pair, ...options })).toThrow(advice);
  expect(share({ ...pair, ...options, ...fix })).toBeCloseTo(1, 6);
});

test.each([
  [() => ({ ...pair, data: new Uint8Array(8) }), /give it a pixel that is not$/],
  [() => ({ ...pair, data: bytes, stride: 8 }), 'use bytesPerRow'],
  [() => ({ ...pair, data: bytes, channels: 2 }), 'channels is 2'],
  [() => ({ ...pair, height: 2, data: bytes, channels: 4, bytesPerRow: 256 }), 'not 2 rows'],
  [
    () => ({ ...pair, data: Uint16Array.of(1, 0x7c00), encoding: 'float16' }),
    'data[1] is Infinity',
  ],
  [() => ({ ...pair, data: Uint16Array.of(1, 0x7e00), encoding: 'float16' }), 'data[1] is NaN'],
  [() => ({ ...pair, data: [1, 2], bytesPerRow: 256 }), 'must be a typed array'],
  [() => ({ ...pair, data: Float32Array.of(1, 2), bytesPerRow: 10 }), 'a multiple of 4'],
  [() => new THREE.Texture(), 'wait until it has loaded'],
  [() => new THREE.CubeTexture(), 'cube map'],
  [() => new THREE.DataArrayTexture(bytes, 1, 1, 2), 'several layers'],
  [() => new THREE.CompressedTexture([], 4, 4, THREE.RGBA_BPTC_Format), 'compressed'],
  [() => red(halves, THREE.UnsignedShort4444Type), 'packed'],
  [() => new THREE.RenderTarget(2, 1).texture, 'no pixels on the CPU'],
  [() => raw(null, 5, 0), 'readPixels'],
])('bad image %# is refused', (make, message) => {
  expect(() => onImage(make())).toThrow(message);
});

test('a Babylon.js texture that the GPU decodes still holds sRGB bytes', () => {
  const texture = RawTexture.CreateRGBATexture(bytes, 2, 1, engine, false, false, 1, 0, 0, true);
  expect(texture.gammaSpace).toBe(false);
  expect(share(texture)).toBeCloseTo(0.822, 3);
});
