// High dynamic range files, written here and read by three.js's own loaders.
import fc from 'fast-check';
import * as THREE from 'three';
import { EXRExporter } from 'three/addons/exporters/EXRExporter.js';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

const pair = { width: 2, height: 1 };
const GLOW = Float32Array.of(1, 1, 1, 1, 9, 9, 9, 0);
const TYPES = [
  ['half', THREE.HalfFloatType],
  ['float', THREE.FloatType],
];

let onImage, warn;
beforeEach(async () => {
  // A warning is given once, so each test needs modules of its own.
  vi.resetModules();
  ({ onImage } = await import('../../../../src/catalogue/tables/onImage.ts'));
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => vi.restoreAllMocks());

/** The share of draws on the second of two pixels. */
const share = (...args) => onImage(...args).density([0.75, 0.5]) / 2;
const floatTexture = (data) => new THREE.DataTexture(data, 2, 1, THREE.RGBAFormat, THREE.FloatType);
const exrOf = async (data, type) =>
  (await new EXRExporter().parse(floatTexture(data), { type })).buffer;

describe.each(TYPES)('an EXR of %s colours', (_, type) => {
  const loader = new EXRLoader().setDataType(type);

  test('keeps its light where alpha is 0', async () => {
    const result = loader.parse(await exrOf(GLOW, type));
    expect(share(result)).toBeCloseTo(0.9, 6);
    expect(share({ ...result, channel: 'red' })).toBeCloseTo(0.9, 6);
    expect(share(onImage(result).toJSON().parameters)).toBeCloseTo(0.9, 6);
    expect(share(result, { alpha: true })).toBe(0);
    expect(warn).not.toHaveBeenCalled();
  });

  test('does so as a texture, which only its settings tell, so that it warns once', async () => {
    const texture = loader.createDataTexture(await exrOf(GLOW, type));
    expect(share(texture, { alpha: false })).toBeCloseTo(0.9, 6);
    expect(share(texture, { alpha: true })).toBe(0);
    expect(warn).not.toHaveBeenCalled();
    texture.mapping = THREE.EquirectangularReflectionMapping;
    for (const premultiplyAlpha of [false, true])
      expect(share(Object.assign(texture, { premultiplyAlpha }))).toBeCloseTo(0.9, 6);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/EXRLoader.*set alpha: false/)]]);
  });

  test('is the image that it always was if it is opaque', async () => {
    const data = GLOW.with(7, 1);
    const file = await exrOf(data, type);
    for (const source of [loader.parse(file), loader.createDataTexture(file)])
      expect(onImage(source).equals(onImage({ ...pair, data, alpha: true }))).toBe(true);
    expect(warn).not.toHaveBeenCalled();
  });

  test('from HDRLoader has no alpha to warn of', () => {
    const text = '#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n';
    const { buffer } = Uint8Array.of(...Buffer.from(text), 16, 16, 16, 132, 144, 144, 144, 132);
    const hdr = new HDRLoader().setDataType(type);
    for (const source of [hdr.parse(buffer), hdr.createDataTexture(buffer)])
      expect(share(source)).toBeCloseTo(0.9, 3);
    expect(warn).not.toHaveBeenCalled();
  });
});

test.each([
  ['an array', () => ({ ...pair, data: GLOW })],
  [
    'halves',
    () => ({
      ...pair,
      data: Uint16Array.from(GLOW, THREE.DataUtils.toHalfFloat),
      encoding: 'float16',
    }),
  ],
  ['a DataTexture', () => floatTexture(GLOW)],
  // That asks for the colours to be multiplied on upload, so the stored ones are not yet.
  [
    'a texture with premultiplyAlpha',
    () => Object.assign(floatTexture(GLOW), { premultiplyAlpha: true }),
  ],
])('%s of unknown origin keeps its values, and warns once', (_, make) => {
  expect(share(make(), { alpha: true })).toBe(0);
  expect(share(make(), { alpha: false })).toBeCloseTo(0.9, 6);
  expect(warn).not.toHaveBeenCalled();
  for (let i = 0; i < 2; i++) expect(share(make())).toBe(0);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('set alpha: false')]]);
});

test('bytes, an even alpha and a small loss bring no warning', () => {
  share({ ...pair, data: Uint8Array.of(1, 1, 1, 255, 9, 9, 9, 0) });
  share({ ...pair, data: [1, 1, 1, 0.25, 9, 9, 9, 0.25] });
  share({ ...pair, data: [1, 1, 1, 1, 9, 9, 9, 0.9] });
  expect(warn).not.toHaveBeenCalled();
  share({ ...pair, data: [1, 1, 1, 1, 9, 9, 9, 0.88] });
  expect(warn).toHaveBeenCalledOnce();
});

describe('a ceiling', () => {
  test.each([
    ['Infinity', 0x7c00, 65504 / 65505],
    ['NaN', 0x7e00, 0],
    ['-Infinity', 0xfc00, 0],
  ])('is the advice for an EXR with a pixel of %s, and works', async (name, bits, expected) => {
    const exporter = new EXRExporter();
    const texture = floatTexture(Float32Array.of(1, 1, 1, 1, 1234, 1234, 1234, 1));
    const file = await exporter.parse(texture, { type: THREE.HalfFloatType, compression: 0 });
    // The exporter clamps, so the half is put into the file's last row, of A, B, G and R.
    const view = new DataView(file.buffer);
    for (const back of [2, 6, 10]) view.setUint16(file.length - back, bits, true);
    for (const [, type] of TYPES) {
      const loader = new EXRLoader().setDataType(type);
      for (const source of [loader.parse(file.buffer), loader.createDataTexture(file.buffer)]) {
        expect(() => onImage(source)).toThrow(
          `data[4] is ${name}; set ceiling, such as ceiling: 65504`,
        );
        expect(share(source, { ceiling: 65504 })).toBeCloseTo(expected, 6);
      }
    }
  });

  test('gives the image of the clamped pixels, which saves as that, and leaves the source alone', () => {
    const number = fc.oneof(fc.constantFrom(Infinity, -Infinity, NaN, 1e300), fc.nat(9));
    const pixels = fc
      .constantFrom(1, 3, 4)
      .chain((channels) => fc.array(number, { minLength: channels, maxLength: channels }));
    const property = fc.property(
      pixels,
      fc.constantFrom(Array, Float32Array, Float64Array),
      (pixel, Type) => {
        const lit = pixel.map(() => 1);
        const data = Type.from([...lit, ...pixel]);
        const clamped = pixel
          .map((x, i) => (i < 3 ? Math.min(x, 5.5) : x > 9 ? 1 : x))
          .map((x) => (x > 0 ? x : 0));
        const expected = onImage({ ...pair, data: [...lit, ...clamped] });
        expect(onImage({ ...pair, data, ceiling: 5.5 }).toJSON()).toEqual(expected.toJSON());
        expect(data).toEqual(Type.from([...lit, ...pixel]));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test('is on the linear value of an sRGB colour', () => {
    const srgb = { ...pair, encoding: 'srgb', ceiling: 0.5 };
    for (const data of [Uint8Array.of(128, 255), [128 / 255, Infinity]])
      expect(share({ ...srgb, data })).toBeCloseTo(0.5 / 0.71586, 5);
  });

  test.each([0, -1, NaN, Infinity, '9', null])('of %o is refused', (ceiling) => {
    expect(() => onImage({ ...pair, data: [1, 2], ceiling })).toThrow('onImage: ceiling is');
  });
});
