import { expect } from 'vitest';
import { device, readBuffer } from './gpu.js';
import { tableOf } from './weighted.js';

/** A grey panorama: a gradient with clouds, a soft sun, and black ground with one faint pixel. */
export function skyOf(width, height) {
  const data = Float32Array.from({ length: width * height }, (_, i) => {
    const [u, v] = [((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height];
    const sun = 200 * Math.exp(-((u - 0.3) ** 2 + (v - 0.25) ** 2) / 0.0005);
    return v > 0.7 ? 0 : 1 - v + 0.25 * Math.sin(40 * u) * Math.sin(25 * v) + sun;
  });
  data[data.length - 3] = 1e-20;
  return { width, height, data };
}

/** A texture of bytes or floats, with one number a pixel. */
export function greyTexture({ width, height, data }, on = device) {
  const format = data instanceof Uint8Array ? 'r8unorm' : 'r32float';
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = on.createTexture({ size: [width, height], format, usage });
  on.queue.writeTexture({ texture }, data, { bytesPerRow: data.byteLength / height }, [
    width,
    height,
  ]);
  return texture;
}

/** A built image table has the twin's bits, but for the last places of its probabilities. */
export async function expectSameTable(table, twin) {
  const [words, wanted] = [await readBuffer(table.buffer), tableOf(twin)];
  const count = wanted.at(-1) * wanted.at(-2);
  const slack = (i) => (i >= 2 * count && i < 3 * count ? 8 : 0);
  expect(words.length).toBe(wanted.length);
  expect(wanted.findIndex((word, i) => Math.abs(word - words[i]) > slack(i))).toBe(-1);
}
