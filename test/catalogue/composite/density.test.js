import fc from 'fast-check';
import { Fn, instancedArray, instanceIndex } from 'three/tsl';
import { afterEach, expect, test, vi } from 'vitest';
import * as library from 'webgpu-random';
import { randomNode } from 'webgpu-random/three';
import { device, gpuRandom, newDevice, storageBuffer, watch } from '../../support/gpu.js';
import { withRenderer } from '../../support/renderer.js';

const { cpuRandom, createImageTable, distributionFromJSON, inBall, mixture } = library;
const { onImage, onSphere, sobol, struct, uniform } = library;

const mix = (...pairs) =>
  mixture(pairs.map(([weight, distribution]) => ({ weight, distribution })));
const image = (rows, options) =>
  onImage({
    width: rows[0].length,
    height: rows.length,
    data: rows.flat(),
    density: true,
    ...options,
  });
const sky = (rows) => image(rows, { equirectangular: true });
const [left, right] = [image([[1, 0]]), image([[0, 1]])];
const STRIPES = [[1, 0, 5]];
const GRID = [
  [1, 2],
  [0, 9],
  [4, 0],
];
const chunks = (numbers, size) =>
  Array.from({ length: numbers.length / size }, (_, i) => [
    ...numbers.subarray(size * i, size * (i + 1)),
  ]);

/** A pixel's brightness over the integral of all of them, from the definition. */
function densityOf(rows, point) {
  const [width, height] = [rows[0].length, rows.length];
  const [x, y, z] = point;
  const flat = point.length === 2;
  const [u, v] = flat ? point : [Math.atan2(z, x) / (2 * Math.PI) + 0.5, Math.acos(y) / Math.PI];
  const cosine = (row) => Math.cos((Math.PI * row) / height);
  const band = (row) => (flat ? 1 / height : 2 * Math.PI * (cosine(row) - cosine(row + 1)));
  const total = rows
    .flatMap((row, i) => row.map((b) => (b * band(i)) / width))
    .reduce((a, b) => a + b);
  return rows[Math.floor(v * height)][Math.floor(u * width)] / total;
}

function expectDensities(values, ...weighted) {
  expect(values.length).toBeGreaterThan(0);
  const wrong = values.filter((value) => {
    const point = value.slice(0, -1);
    const wanted = weighted.reduce((sum, [share, rows]) => sum + share * densityOf(rows, point), 0);
    return !(Math.abs(value.at(-1) / wanted - 1) < 4e-6);
  });
  expect(wrong).toEqual([]);
}

afterEach(() => vi.restoreAllMocks());

test('two halves of a square make a density of 1, and keep their points', () => {
  const draw = (made) => cpuRandom({ seed: 1 }).sample(made, 50);
  const bare = [[[1, 0]], [[0, 1]]].map((rows) => [1, image(rows, { density: false })]);
  const expected = chunks(draw(mix(...bare)), 2).map((point) => [...point, 1]);
  const made = mix([1, left], [1, right]);
  expect(chunks(draw(made), 3)).toEqual(expected);
  expect(chunks(draw(distributionFromJSON(JSON.stringify(made))), 3)).toEqual(expected);
  expect(cpuRandom({ seed: 1 }).next(made)[2]).toBe(1);
});

test('any images, with any weights', () => {
  const side = fc.integer({ min: 1, max: 5 });
  const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  const pixels = fc
    .tuple(side, side)
    .chain(([width, height]) => exactly(exactly(fc.nat(3), width), height))
    .filter((rows) => rows.flat().some(Boolean));
  const parts = fc
    .array(fc.tuple(fc.nat(9), pixels), { maxLength: 4 })
    .filter((all) => all.some(([weight]) => weight));
  const property = fc.property(parts, fc.constantFrom(image, sky), (all, make) => {
    const made = mix(...all.map(([weight, rows]) => [weight, make(rows)]));
    const total = all.reduce((sum, [weight]) => sum + weight, 0);
    const values = chunks(cpuRandom({ seed: 3 }).sample(made, 20), made.dimensions);
    expectDensities(values, ...all.map(([weight, rows]) => [weight / total, rows]));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([
  ['points', image],
  ['directions', sky],
])('%s of nested mixtures, in fills and from Sobol points', async (_, make) => {
  const grid = make(GRID);
  const made = mix([2, mix([1, make(STRIPES)], [3, grid])], [1, make([[1]])], [1, grid]);
  const rng = await gpuRandom();
  const all = [
    await rng.sample(made, 500),
    cpuRandom({ seed: 1 }).sample(made, 500),
    cpuRandom({ seed: 1 }).sample(sobol({ distribution: made }), 256),
  ];
  for (const numbers of all)
    expectDensities(
      chunks(numbers, made.dimensions),
      [1 / 8, STRIPES],
      [5 / 8, GRID],
      [1 / 4, [[1]]],
    );
  expect(await rng.verify(made, 20000)).toMatchObject({ ok: true, mismatches: 0 });
});

test('each such field of a struct has the density of its own point', async () => {
  const part = (id, rows, light) =>
    struct(
      { id, at: image(rows), inner: struct({ size: uniform(), light }) },
      { byteOffsets: { id: 48, at: 32, inner: 0 } },
    );
  const made = mix(
    [1, part(0, STRIPES, sky(GRID))],
    [3, part(1, GRID, mix([1, sky(STRIPES)], [2, sky([[1]])]))],
  );
  const rng = await gpuRandom();
  for (const { at, inner } of [
    await rng.sample(made, 300),
    cpuRandom({ seed: 1 }).sample(made, 300),
  ]) {
    expectDensities(chunks(at, 3), [1 / 4, STRIPES], [3 / 4, GRID]);
    expectDensities(chunks(inner.light, 4), [1 / 4, GRID], [1 / 4, STRIPES], [1 / 2, [[1]]]);
  }
  expect(await rng.verify(made, 300)).toMatchObject({ ok: true, mismatches: 0 });
});

test('in a shader of three.js', async () => {
  const made = mix([1, sky(STRIPES)], [3, sky(GRID)]);
  const out = instancedArray(200, 'vec4');
  const kernel = Fn(() => {
    out.element(instanceIndex).assign(randomNode({ seed: 1, label: 'light' }).next(made));
  })().compute(200);
  const bytes = await withRenderer(device, (renderer) => {
    renderer.compute(kernel);
    return renderer.getArrayBufferAsync(out.value);
  });
  expectDensities(chunks(new Float32Array(bytes), 4), [1 / 4, STRIPES], [3 / 4, GRID]);
});

test('a table that is built on the GPU takes part, as it is at the time', async () => {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ size: [3, 1], format: 'r32float', usage });
  const table = createImageTable(device, { width: 3, height: 1, density: true });
  const made = mix([1, table], [1, image(GRID)]);
  const rng = await gpuRandom();
  for (const rows of [STRIPES, [[0, 2, 1]]]) {
    device.queue.writeTexture({ texture }, Float32Array.from(rows[0]), {}, [3, 1]);
    table.build(texture);
    expectDensities(chunks(await rng.sample(made, 200), 3), [1 / 2, rows], [1 / 2, GRID]);
    expect(await rng.verify(made, 200)).toMatchObject({ ok: true, mismatches: 0 });
  }
});

test("a direction at the very edge of the sun keeps the sun's density", async () => {
  const width = 2 ** 15;
  const sun = sky([Array.from({ length: width }, (_, i) => (i === 20000 ? 1e12 : 1e-3))]);
  const made = mix([1, sun], [1e-9, sky([[1]])]);
  const rng = await gpuRandom();
  const densities = chunks(await rng.sample(made, 20000), 4).map((value) => value[3]);
  expect(Math.min(...densities)).toBeCloseTo(width / (4 * Math.PI), 1);
  const wide = mix([1, sun], [1, sky([Array.from({ length: width }, (_, i) => i % 2)])]);
  expect(await rng.verify(wide, 20000)).toMatchObject({ ok: true });
});

test.each([
  [() => mix([1, inBall()], [1, left]), 'parts[1] ends with a density, and parts[0] has none'],
  [
    () => mix([1, mix([1, left])], [1, image(GRID, { equirectangular: true, density: false })]),
    'parts[0] ends with a density, and parts[1] has none',
  ],
  [
    () => mix([1, struct({ to: sky(GRID) })], [1, struct({ to: [onSphere(), 1] })]),
    'fields.to of parts[0] ends with a density',
  ],
  [
    () => mix([1, struct({ to: sky(GRID) })], [1, struct({ to: [0, left] })]),
    'parts[1] has none there',
  ],
])('mixture %# has no density to give, and is refused', (make, message) => {
  expect(make).toThrow(message);
});

test('a part of weight 0 needs no density', () => {
  const values = cpuRandom({ seed: 1 }).sample(mix([0, inBall()], [1, image(GRID)]), 20);
  expectDensities(chunks(values, 3), [1, GRID]);
});

test('a saved mixture that would be refused opens with the values of its parts, and warns', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const both = [left, inBall()];
  const parts = both.map((each) => ({ weight: 1, distribution: each.toJSON() }));
  const made = distributionFromJSON({ version: 1, name: 'mixture', parameters: { parts } });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('ends with a density')]]);
  const expected = Array.from({ length: 20 }, (_, i) => {
    const cpu = cpuRandom({ seed: 1, offset: 6 * i });
    return [...cpu.next(both[cpu.sample(library.bits(), 2)[0] >>> 31])];
  });
  expect(chunks(cpuRandom({ seed: 1 }).sample(made, 20), 3)).toEqual(expected);
});

test('new weights and pixels compile nothing', async () => {
  const on = await newDevice();
  const rng = await gpuRandom({ device: on });
  const buffer = storageBuffer(48, on);
  rng.fill(mix([1, left], [1, right]), buffer);
  const seen = watch(on);
  rng.fill(mix([0, image(GRID)], [1, left]), buffer);
  expect(seen.pipelines).toBe(0);
});
