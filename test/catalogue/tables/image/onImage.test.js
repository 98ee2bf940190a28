import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cpuRandom, distributionFromJSON, onImage } from 'webgpu-random';
import { tableBuffer } from 'webgpu-random/wgsl';
import { vectors } from '../../../support/directions.js';
import { device, gpuRandom } from '../../../support/gpu.js';
import { histogram, pearson, SIGNIFICANCE } from '../../../support/statistics.js';
import { transform } from '../../../support/words.js';
import { largestError, withTables } from '../../../support/weighted.js';

const [width, height] = [3, 5];
const data = [1, 0, 2, 5, 3, 0, 0, 9, 1, 4, 0, 2, 7, 1, 0];
const image = (options) => onImage({ width, height, data, density: true, ...options });
const sum = (list) => list.reduce((a, b) => a + b);
const twinOf = (distribution) =>
  Array.from({ length: 256 }, (_, stream) => [
    ...cpuRandom({ seed: 42, stream }).next(distribution),
  ]);

// Each pixel is cut into 2 by 2 cells, to test the spread within it too.
const cellOf = (u, v) => Math.floor(2 * height * v) * 2 * width + Math.floor(2 * width * u);
const rowOf = (cell) => Math.floor(cell / (2 * width));
const cells = Array.from(
  { length: 4 * data.length },
  (_, cell) => data[(rowOf(cell) >> 1) * width + ((cell % (2 * width)) >> 1)],
);
const polar = (cellRow) => (Math.PI * cellRow) / (2 * height);

describe.each([
  { equirectangular: false, cellArea: () => 1 / cells.length, toCell: ([u, v]) => cellOf(u, v) },
  {
    equirectangular: true,
    cellArea: (row) => (Math.PI / width) * (Math.cos(polar(row)) - Math.cos(polar(row + 1))),
    toCell: ([x, y, z]) =>
      cellOf(Math.atan2(z, x) / (2 * Math.PI) + 0.5, Math.atan2(Math.hypot(x, z), y) / Math.PI),
  },
])('equirectangular: $equirectangular', ({ equirectangular, cellArea, toCell }) => {
  const distribution = image({ equirectangular });
  const { dimensions } = distribution;
  const masses = cells.map((value, cell) => value * cellArea(rowOf(cell)));
  const densityAt = (point) => cells[toCell(point)] / sum(masses);

  test('points follow the brightness, and those of a slightly different image do not', async () => {
    const rng = await gpuRandom();
    const fit = async (each) =>
      pearson(
        histogram(vectors(await rng.sample(each, 2e5), dimensions), cells.length, toCell),
        masses.map((mass) => mass / sum(masses)),
      );
    expect(await fit(distribution)).toBeGreaterThan(SIGNIFICANCE);
    expect(await fit(image({ equirectangular, data: data.with(7, 9.6) }))).toBeLessThan(
      SIGNIFICANCE,
    );
  });

  test('the density that comes with a point, and density(), are the true one', async () => {
    const points = vectors(await (await gpuRandom()).sample(distribution, 500), dimensions);
    const expected = points.map(densityAt);
    expect(
      largestError(
        points.map((point) => point.at(-1)),
        expected,
      ),
    ).toBeLessThan(2e-6);
    expect(
      largestError(
        points.map((p) => distribution.density(p)),
        expected,
      ),
    ).toBeLessThan(1e-6);
  });

  test('the GPU agrees with the twin, for extreme words and a tall image too', async () => {
    const rng = await gpuRandom();
    const tall = { width: 2, height: 2 ** 15, data: new Uint8Array(2 ** 16).fill(1) };
    for (const options of [{}, { density: false }, tall]) {
      const each = image({ equirectangular, ...options });
      expect(await rng.verify(each, 2e4)).toMatchObject({ ok: true, compared: 2e4 });
      expect((await transform(each)).report.ok).toBe(true);
    }
  });

  test("a user's shader draws as the twin does, and finds the density again", async () => {
    const tables = { onImage: tableBuffer(device, distribution) };
    const [draw, lookUp] = equirectangular
      ? ['rng_on_image_direction(&rng)', 'rng_on_image_direction_density(3.0 * point.xyz)']
      : ['vec4f(rng_on_image(&rng), 0.0)', 'rng_on_image_density(point.xy)'];
    const twin = twinOf(distribution);
    const points = (await withTables(tables, `return ${draw};`)).map((p) => p.slice(0, dimensions));
    expect(largestError(points, twin)).toBeLessThan(4e-6);
    const densities = await withTables(tables, `let point = ${draw}; return vec4f(${lookUp});`);
    expect(
      largestError(
        densities.map(([d]) => d),
        twin.map(densityAt),
      ),
    ).toBeLessThan(2e-6);
  });
});

test('directions have unit length, and the axes meet the image where three.js has them', async () => {
  const sky = image({ equirectangular: true, density: false });
  const lengths = vectors((await transform(sky)).gpu, 3).map((v) => Math.hypot(...v));
  expect(
    largestError(
      lengths,
      lengths.map(() => 1),
    ),
  ).toBeLessThan(2e-6);
  const body = `var axis = vec3f(); axis[i % 3u] = select(1.0, -1.0, i > 2u);
    return vec4f(rng_on_image_uv(axis), rng_on_image_density(vec2f(-0.1, 0.1)), 0.0);`;
  const found = await withTables({ onImage: tableBuffer(device, sky) }, body, 64);
  const expected = [
    [0.5, 0.5],
    [0.5, 0],
    [0.75, 0.5],
    [1, 0.5],
    [0.5, 1],
    [0.25, 0.5],
  ];
  expect(
    largestError(
      found.slice(0, 6),
      expected.map((uv) => [...uv, 0, 0]),
    ),
  ).toBeLessThan(1e-4);
  expect(image().density([-0.1, 0.1])).toBe(0);
});

test('no word puts a point on a black neighbour, even after rounding to f32', async () => {
  for (const [side, lit] of [
    [1, 0],
    [3, 2],
    [1000, 999],
    [32767, 20001],
    [32768, 32766],
  ]) {
    const strip = onImage({
      width: side,
      height: 1,
      data: new Uint8Array(side).fill(9, lit, lit + 1),
    });
    const { gpu, cpu } = await transform(strip);
    expect(gpu).toEqual(cpu);
    const pixels = vectors(gpu, 2).map(
      ([u, v]) => Math.floor(Math.fround(u * side)) + Math.floor(v),
    );
    expect(new Set(pixels)).toEqual(new Set([lit]));
  }
});

test('brightness is Rec. 709 luminance times alpha, with negative channels as 0', () => {
  const channel = fc.oneof(
    fc.integer({ min: -2, max: 255 }),
    fc.double({ min: 1e-6, max: 1e6, noNaN: true }),
  );
  const pixel = fc.array(channel, { minLength: 4, maxLength: 4 });
  const property = fc.property(pixel, fc.boolean(), (rgba, alpha) => {
    const [r, g, b, a] = rgba.map((x) => Math.max(x, 0));
    const weight = (0.2126 * r + 0.7152 * g + 0.0722 * b) * (alpha ? a : 1);
    const white = Math.sqrt(weight) || 1;
    const reference = alpha ? [white, white, white, white] : [...new Array(3).fill(white ** 2), 0];
    const pair = onImage({ width: 2, height: 1, data: [...rgba, ...reference], alpha });
    expect(pair.density([0.25, 0.5])).toBeCloseTo(weight ? 1 : 0, 5);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  const rgb = onImage({ width: 2, height: 1, data: [1, 0, 0, 0, 1, 1] });
  expect(rgb.density([0, 0])).toBeCloseTo(2 * 0.2126, 6);
});

test('version 1 opens whole', () => {
  const text =
    '{"version":1,"name":"onImage","parameters":{"width":2,"height":1,"equirectangular":true,"density":false,"alpha":true,"data":[0.5,3]}}';
  expect(JSON.stringify(distributionFromJSON(text))).toBe(text);
});

test('pinned values', () => {
  const first = (options) => cpuRandom({ seed: 42 }).sample(image(options), 2).join();
  expect(first()).toMatchInlineSnapshot(
    `"0.024410605430603027,0.6681722402572632,1.7142857313156128,0.17130202054977417,0.8908630609512329,3"`,
  );
  expect(first({ equirectangular: true })).toMatchInlineSnapshot(
    `"-0.8672685027122498,-0.47944775223731995,-0.1340714544057846,0.1249813660979271,-0.21094129979610443,-0.895783543586731,-0.39124876260757446,0.21871738135814667"`,
  );
});

test.each([
  [{ width: 0 }, 'width is 0'],
  [{ data: undefined }, 'data is undefined'],
  [{ data: [...data, ...data] }, 'data has 30 numbers; it must have 1, 3 or 4 for each of 15'],
  [{ data: data.with(2, -1) }, 'data[2] is -1'],
  [{ data: data.with(2, Infinity) }, 'data[2] is Infinity'],
  [{ data: data.map(() => 0) }, 'all black'],
  [{ data: data.flatMap((x) => [x, x, x, 0]) }, 'set alpha: false'],
  [{ density: 1 }, 'density is 1; it must be true or false'],
  [{ equirect: true }, 'unknown option "equirect"'],
])('bad options %# are refused', (options, message) => {
  expect(() => image(options)).toThrow(message);
});

test('density refuses a point of the wrong kind', () => {
  expect(() => image({ equirectangular: true }).density([0, 1])).toThrow('3 finite numbers');
});
