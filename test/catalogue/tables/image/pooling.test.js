import { describe, expect, test } from 'vitest';
import { cpuRandom, createImageTable, distributionFromJSON, onImage } from 'webgpu-random';
import { device } from '../../../support/gpu.js';
import { expectSameTable, greyTexture } from '../../../support/skies.js';
import { histogram, pearson, SIGNIFICANCE } from '../../../support/statistics.js';

const release = import.meta.env.MODE === 'release';

describe('an image just over 2^23 pixels, whose cells cut through pixels', () => {
  const [width, height] = [4099, 2048];
  // Black, but for two patches, and faint pixels in the corners and on the edges of cells.
  const data = new Float32Array(width * height);
  for (let y = 300; y < 600; y++) data.fill(1, y * width + 1000, y * width + 1300);
  for (let y = 1500; y < 1800; y++) data.fill(3, y * width + 3000, y * width + 3300);
  const faint = [0, 4098, 2049 + 1024 * width, 2050 + 700 * width, width * height - 1];
  for (const i of faint) data[i] = 2e-38;
  const options = { flipY: true, method: 'stratified', density: true };
  let made;
  const image = () => (made ??= onImage({ width, height, data }, options));

  test('has density all over each lit pixel, and none far from them', () => {
    for (const i of faint) {
      const [x, y] = [i % width, height - 1 - Math.floor(i / width)];
      for (const part of [0.01, 0.99]) {
        expect(image().density([(x + part) / width, (y + part) / height])).toBeGreaterThan(0);
      }
    }
    expect(image().density([0.1, 0.9])).toBe(0);
  });

  test('draws by brightness, with a density that integrates the image', () => {
    const values = cpuRandom({ seed: 1 }).sample(image(), 50_000);
    const draws = Array.from({ length: 50_000 }, (_, i) => values.subarray(3 * i, 3 * i + 3));
    const counts = histogram(draws, 2, ([u]) => Number(u > 0.5));
    expect(pearson(counts, [0.25, 0.75])).toBeGreaterThan(SIGNIFICANCE);
    expect(pearson(counts, [0.27, 0.73])).toBeLessThan(SIGNIFICANCE);
    const at = (u, v) =>
      data[(height - 1 - Math.floor(v * height)) * width + Math.floor(u * width)];
    const integral = draws.reduce((sum, [u, v, density]) => sum + at(u, v) / density, 0) / 50_000;
    expect(integral / ((4 * 300 * 300) / (width * height))).toBeCloseTo(1, 2);
  });

  test('is saved as its cells, which give the same draws', () => {
    const saved = image().toJSON();
    expect(saved.parameters).toMatchObject({ width: 1367, height: 683 });
    const draws = (from) => cpuRandom({ seed: 2 }).sample(from, 100);
    expect(draws(distributionFromJSON(saved))).toEqual(draws(image()));
  });

  test.runIf(release)(
    'gives the same table from a texture, where a bad pixel leaves its cell lit',
    async () => {
      const table = createImageTable(device, { width, height, ...options });
      const texture = greyTexture({ width, height, data: data.with(faint[2] - 1, NaN) });
      table.build(texture);
      const firstBad = 2048 + 1023 * width;
      expect(await table.status()).toMatchObject({ badWeights: 1, firstBad });
      await expectSameTable(table, image());
      table.destroy();
      texture.destroy();
    },
    300_000,
  );

  test('an error says where in the data the fault is', () => {
    const faulty = { width, height, data: data.with(4 * width, NaN) };
    expect(() => onImage(faulty)).toThrow(`data.slice(${2 * width})[${2 * width}] is NaN`);
  });
});

test('over 2^27 pixels are refused', () => {
  const size = { width: 16384, height: 8193 };
  expect(() => onImage({ ...size, data: [] })).toThrow('the most is 134217728');
  expect(() => createImageTable(device, size)).toThrow('the most is 134217728');
});

if (release) {
  test('an 8K panorama of RGBA halves gives one table on the CPU and the GPU', async () => {
    const size = { width: 8192, height: 4096 };
    const data = new Uint16Array(4 * 2 ** 25).map((_, i) => (i % 4 === 3 ? 0x3c00 : i % 0x4ff1));
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    const texture = device.createTexture({ size, format: 'rgba16float', usage });
    for (let y = 0; y < size.height; y += 1024) {
      const layout = { offset: 8 * 8192 * y, bytesPerRow: 8 * 8192 };
      device.queue.writeTexture({ texture, origin: [0, y] }, data, layout, [8192, 1024]);
    }
    const options = { ...size, equirectangular: true, alpha: true };
    const table = createImageTable(device, options);
    table.build(texture);
    await expectSameTable(table, onImage({ ...options, data, encoding: 'float16' }));
    table.destroy();
    texture.destroy();
  }, 300_000);

  test('2^27 bytes are pooled in less than twice their size more', () => {
    const [width, height] = [16384, 8192];
    const data = new Uint8Array(2 ** 27).fill(1).fill(3, 2 ** 26);
    const before = process.memoryUsage().arrayBuffers;
    const image = onImage({ width, height, data, method: 'stratified' });
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 * data.length);
    expect(image.density([0.3, 0.25])).toBeCloseTo(0.5, 4);
    expect(image.density([0.9, 0.75])).toBeCloseTo(1.5, 4);
  }, 300_000);
}
