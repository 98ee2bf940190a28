import fc from 'fast-check';
import { CatmullRomCurve3, CurvePath, LineCurve3, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { bits, cpuRandom, onPath } from 'webgpu-random';
import { samplerOf } from '../../../src/core/distribution.js';
import { uniformShares, vectors } from '../../support/directions.js';
import { gpuRandom } from '../../support/gpu.js';
import { inShader } from '../../support/shader.js';
import { SIGNIFICANCE } from '../../support/statistics.js';

const knots = [new Vector3(0, 0, 0), new Vector3(1, 2, 0), new Vector3(-1, 3, 4)];
const spline = new CatmullRomCurve3(knots);

function valueAt(path, word) {
  const out = new Float32Array(path.dimensions);
  samplerOf('test', path).transform(Uint32Array.of(word), 0, 1, out, 0, []);
  return [...out];
}

test.each([false, true])(
  "a word is a share of the length of three.js's path, closed: %s",
  (closed) => {
    const points = spline.getPoints(9);
    const theirs = new CurvePath();
    points.slice(1).forEach((point, i) => theirs.add(new LineCurve3(points[i], point)));
    if (closed) theirs.closePath();
    const ours = onPath({ points, closed, tangent: true });
    expect(ours.pathLength).toBeCloseTo(theirs.getLength(), 5);
    for (const word of cpuRandom({ seed: 1 }).sample(bits(), 200)) {
      const u = word / 2 ** 32;
      const side = theirs.getCurveLengths().findIndex((end) => end > u * theirs.getLength());
      const expected = [...theirs.getPoint(u), ...theirs.curves[side].getTangent(0)];
      valueAt(ours, word).forEach((x, d) => expect(x).toBeCloseTo(expected[d], 5));
    }
  },
);

test('points are even along unequal sides, and a slightly longer side is told apart', async () => {
  const rng = await gpuRandom();
  const corner = (x) =>
    onPath({
      points: [
        [0, 0],
        [x, 0],
        [x, 0],
        [x, 1],
      ],
    });
  const along = (values, at) => [(Math.min(values[at], 3) + values[at + 1]) / 4];
  const fit = async (x) => uniformShares(await rng.sample(corner(x), 1e5), 2, along, 32);
  expect(await fit(3)).toBeGreaterThan(SIGNIFICANCE);
  expect(await fit(3.03)).toBeLessThan(SIGNIFICANCE);
});

test('repeated points and tiny sides give unit tangents, and the GPU agrees', async () => {
  const rng = await gpuRandom();
  const x = fc.constantFrom(0, 0, 0, 1e-20, 1, -3, 1e15);
  const lists = fc.array(fc.tuple(x, x, x), { minLength: 2, maxLength: 6 });
  const check = async (points, closed) => {
    fc.pre(new Set(points.map(String)).size > 1);
    const path = onPath({ points, closed, tangent: true });
    expect(await rng.verify(path, 300)).toMatchObject({ ok: true });
    const drawn = vectors(await rng.sample(path, 20), 6);
    for (const value of [valueAt(path, 0), valueAt(path, 2 ** 32 - 1), ...drawn]) {
      expect(Math.hypot(...value.slice(3))).toBeCloseTo(1, 5);
    }
  };
  await fc.assert(fc.asyncProperty(lists, fc.boolean(), check), { seed: 1, numRuns: 30 });
});

test('a shader draws what the twin does, from vectors or from a flat array', async () => {
  const flat = onPath({ points: Float32Array.from(knots.flatMap((knot) => [...knot])) });
  expect(flat.equals(onPath({ points: knots }))).toBe(true);
  expect((await inShader('rng_on_path(&rng).position', () => flat)).mismatches).toBe(0);
});

test.each([
  [spline, 'as from getSpacedPoints(200)'],
  [[[0, 0]], 'points has length 1'],
  [[0, 0, 1, 1], 'A flat array has 3 for each'],
  [
    [
      [0, 0],
      [1, 1, 1],
    ],
    'points[1] has length 3; it must hold 2 numbers',
  ],
  [
    [
      [0, 0],
      [NaN, 1],
    ],
    'points[1][0] is NaN',
  ],
  [
    [
      [1, 1],
      [1, 1],
    ],
    'points give a length of 0',
  ],
  [new Float32Array(3 * 2 ** 20 + 3), '2 to 2^20 points'],
])('bad points %# are refused by name', (points, message) => {
  expect(() => onPath({ points })).toThrow(message);
});
