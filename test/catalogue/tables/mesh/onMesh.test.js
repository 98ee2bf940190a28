import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cpuRandom, distributionFromJSON, onMesh } from 'webgpu-random';
import { tableBuffer } from 'webgpu-random/wgsl';
import { vectors } from '../../../support/directions.js';
import { device, gpuRandom } from '../../../support/gpu.js';
import { histogram, pearson, SIGNIFICANCE } from '../../../support/statistics.js';
import { transform } from '../../../support/words.js';
import { largestError, withTables } from '../../../support/weighted.js';

// A tetrahedron with legs 1, 2 and 3, wound outwards, and a triangle with no area. By de Gua's
// theorem the slanted face has the area sqrt(1^2 + 1.5^2 + 3^2) = 3.5.
const positions = [0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3];
const indices = [0, 2, 1, 0, 1, 3, 1, 1, 2, 0, 3, 2, 1, 2, 3];
const AREAS = [1, 1.5, 0, 3, 3.5];
const NORMALS = [
  [0, 0, -1],
  [0, -1, 0],
  [0, 0, 0],
  [-1, 0, 0],
  [6 / 7, 3 / 7, 2 / 7],
];
const vertex = (index) => positions.slice(3 * index, 3 * index + 3);
const mesh = (output) => onMesh({ positions, indices, output });

test('points are even over the surface, and those of a slightly different mesh are not', async () => {
  const rng = await gpuRandom();
  // The midpoints of its sides cut a triangle into four of equal area.
  const quarters = AREAS.flatMap((area) => new Array(4).fill(area / 9 / 4));
  const fit = async (distribution) => {
    const points = vectors(await rng.sample(distribution, 2e5), 4);
    const quarter = ([triangle, ...weights]) =>
      4 * triangle + 1 + weights.findIndex((w) => w > 0.5);
    return pearson(histogram(points, 20, quarter), quarters);
  };
  expect(mesh().area).toBe(9);
  expect(await fit(mesh('triangle'))).toBeGreaterThan(SIGNIFICANCE);
  const stretched = onMesh({ positions: positions.with(3, 1.06), indices, output: 'triangle' });
  expect(await fit(stretched)).toBeLessThan(SIGNIFICANCE);
});

test('the position is where the triangle and barycentrics say, for extreme words too', async () => {
  const drawn = await (await gpuRandom()).sample(mesh('both'), 500);
  const { gpu, cpu } = await transform(mesh('both'));
  const points = [drawn, gpu, cpu].flatMap((values) => vectors(values, 7));
  const expected = points.map(([, , , triangle, ...weights]) =>
    [0, 1, 2].map((d) =>
      weights.reduce((sum, w, k) => sum + w * vertex(indices[3 * triangle + k])[d], 0),
    ),
  );
  expect(
    largestError(
      points.map((point) => point.slice(0, 3)),
      expected,
    ),
  ).toBeLessThan(1e-6);
  const strays = points.filter(
    ([, , , triangle, a, b, c]) => triangle === 2 || a + b + c !== 1 || Math.min(a, b, c) < 0,
  );
  expect(strays).toEqual([]);
});

test('every output is part of the same draw, and agrees with the twin', async () => {
  const draw = (output) => cpuRandom({ seed: 1 }).sample(mesh(output), 50);
  const triangles = vectors(draw('triangle'), 4);
  const joined = vectors(draw('position'), 3).flatMap((point, i) => [...point, ...triangles[i]]);
  expect(joined).toEqual([...draw('both')]);
  const rng = await gpuRandom();
  for (const output of ['position', 'triangle', 'both']) {
    expect(await rng.verify(mesh(output), 2e4)).toMatchObject({ ok: true, compared: 2e4 });
  }
});

test('a mesh gives the same points with and without indices', () => {
  const corners = fc.array(fc.nat(3), { minLength: 3, maxLength: 3 });
  const property = fc.property(fc.array(corners), fc.nat(), (triangles, seed) => {
    const list = [0, 1, 2, ...triangles.flat()];
    const indexed = onMesh({ positions, indices: Uint16Array.from(list), output: 'both' });
    const flat = onMesh({ positions: Float32Array.from(list.flatMap(vertex)), output: 'both' });
    expect(cpuRandom({ seed }).sample(flat, 9)).toEqual(cpuRandom({ seed }).sample(indexed, 9));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("a user's shader gets the twin's point, the area and the normal", async () => {
  const tables = { onMesh: tableBuffer(device, mesh()) };
  const twin = Array.from({ length: 256 }, (_, stream) => [
    ...cpuRandom({ seed: 42, stream }).next(mesh('both')),
  ]);
  const drawn = (result) => withTables(tables, `let p = rng_on_mesh(&rng); return ${result};`);
  const points = await drawn('vec4f(p.position, rng_on_mesh_area())');
  expect(
    largestError(
      points,
      twin.map((point) => [...point.slice(0, 3), 9]),
    ),
  ).toBeLessThan(1e-6);
  expect(await drawn('vec4f(f32(p.triangle), p.barycentrics)')).toEqual(
    twin.map((p) => p.slice(3)),
  );

  for (const scale of [1, 1e14, 1e-25]) {
    const scaled = onMesh({ positions: positions.map((x) => x * scale), indices });
    const body = 'return vec4f(rng_on_mesh_normal(i % 5u), 0.0);';
    const normals = await withTables({ onMesh: tableBuffer(device, scaled) }, body, 64);
    expect(
      largestError(
        normals.slice(0, 5),
        NORMALS.map((n) => [...n, 0]),
      ),
    ).toBeLessThan(1e-6);
  }
});

test.each(['null', '[0,1,2]'])('version 1 with indices %s opens whole', (list) => {
  const text = `{"version":1,"name":"onMesh","parameters":{"positions":[0,0,0,1,0,0,0,0.5,0],"indices":${list},"output":"position"}}`;
  expect(JSON.stringify(distributionFromJSON(text))).toBe(text);
});

test('pinned values', () => {
  expect(cpuRandom({ seed: 42 }).sample(mesh('triangle'), 2).join()).toMatchInlineSnapshot(
    `"4,0.036615848541259766,0.30424565076828003,0.6591385006904602,4,0.28674834966659546,0.22715777158737183,0.4860938787460327"`,
  );
});

test.each([
  [undefined, 'options is undefined'],
  [{ indices }, 'positions is undefined'],
  [{ positions, index: indices }, 'did you mean "indices"'],
  [{ positions }, 'positions has 12 numbers; it must have 9 for each triangle'],
  [{ positions: [] }, 'positions has 0 numbers'],
  [{ positions: [0, 0], indices }, 'it must have 3 for each vertex'],
  [{ positions: positions.with(4, NaN), indices }, 'positions[4] is NaN'],
  [{ positions: positions.with(4, 1e20), indices }, 'positions[4] is 100000000000000000000'],
  [{ positions, indices: [0, 1] }, 'indices has 2 numbers'],
  [{ positions, indices: new Uint8Array(9_000_003) }, '1 to 3000000 triangles'],
  [{ positions, indices: [0, 1, 4] }, 'indices[2] is 4; it must be an integer from 0 to 3'],
  [{ positions, indices: [0, 1, 1] }, 'no area'],
  [{ positions, indices, output: 'triangles' }, 'Did you mean "triangle"'],
])('bad options %# are refused', (options, message) => {
  expect(() => onMesh(options)).toThrow(message);
});
