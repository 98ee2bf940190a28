// The geometry samplers at extreme words and parameters, with bad input, and when saved.
import fc from 'fast-check';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { vectors } from '../../support/directions.js';
import { gpuRandom } from '../../support/gpu.js';
import { extremeWords, transform } from '../../support/words.js';

const { cosineHemisphere, cpuRandom, distributionFromJSON, ggxVisibleNormal, inBall } = library;
const { inBox, inCone, inDisk, inTriangle, onCircle, onHemisphere, onSphere, rotation } = library;

const isUnit = (v) => Math.abs(Math.hypot(...v) - 1) < 1e-6;
const within = (v) => Math.hypot(...v) < 1 + 1e-6;
const likely = (v, distribution) => isUnit(v) && distribution.density(v) > 0;
const inside = (v, { parameters: { min, max } }) =>
  v.every((x, d) => x === Math.fround(min[d]) || (x > min[d] && x < Math.fround(max[d])));
const upward = (v) => isUnit(v) && v[2] > 0;

const weighed = (v, lobe) => isUnit(v) && lobe.weight(v) >= 0 && lobe.weight(v) <= 1 + 1e-12;

/** Extreme words and some ordinary ones give the twin's values, and all pass `holds`. */
async function checkSupport(distribution, holds) {
  const width = distribution.wordsPerGroup;
  const ordinary = cpuRandom({ seed: 1 }).sample(library.bits(), 100 * width);
  const { gpu, cpu, report } = await transform(distribution, [...extremeWords(width), ...ordinary]);
  expect(report).toMatchObject({ ok: true, mismatches: 0 });
  const points = [gpu, cpu].flatMap((values) => vectors(values, distribution.dimensions));
  expect(points.filter((point) => !holds(point, distribution))).toEqual([]);
}

test.each([
  [onCircle(), isUnit],
  [inDisk(), within],
  [inDisk({ radius: 0, center: [1, -2] }), ([x, y]) => x === 1 && y === -2],
  [onSphere(), isUnit],
  [onSphere({ radius: 3e38 }), (v) => isUnit(v.map((x) => x / 3e38))],
  [inBall(), within],
  [inBall({ radius: 1e-3, center: [1e6, 0, 0] }), (v) => vec3.distance(v, [1e6, 0, 0]) < 1.1e-3],
  [rotation(), isUnit],
  [inTriangle(), ([a, b, c]) => Math.min(a, b, c) >= 0 && a + b + c === 1],
  [
    inTriangle({ vertices: [1, -7, 1e38].map((x) => [x, 0.1, x]) }),
    (v) => v[1] === Math.fround(0.1),
  ],
  [inBox({ min: [1, -1e38, 0.1], max: [1.0000002, 1e38, 0.1] }), inside],
  [inBox({ min: [-1, 0], max: [0, 0] }), inside],
  [inCone({ axis: [0, 0, -2], angle: 0 }), ([x, y, z]) => x === 0 && y === 0 && z === -1],
  [inCone({ angle: Math.fround(Math.PI) }), likely],
  [ggxVisibleNormal({ view: [1, 0, 0], alpha: 0 }), upward],
  [ggxVisibleNormal({ view: [1e-20, 0, 1], alpha: [0, 1] }), upward],
  [library.ggxReflection({ view: [1, 0, 0], alpha: 0 }), weighed],
  [library.ggxReflection({ view: [1e-20, 0, 1], alpha: [0, 1] }), weighed],
  [library.ggxReflection({ alpha: 1 }), weighed],
])('$name %# keeps extreme words in its support', checkSupport);

describe('a seeded sweep of parameters stays in the support', () => {
  const part = fc.oneof(
    fc.constantFrom(0, -1, 1, 1e-4, -1e-8, 1e-40),
    fc.integer({ min: -999, max: 999 }).map((x) => x / 999),
  );
  const direction = fc.tuple(part, part, part).filter((v) => v.some((x) => x !== 0));
  const small = fc.integer({ min: 0, max: 900 }).map((x) => 10 ** (-x / 100));
  const view = direction.map(([x, y, z]) => [x, y, Math.abs(z)]);

  test.each([
    ['onHemisphere', { normal: direction }, likely],
    ['cosineHemisphere', { normal: direction }, likely],
    ['inCone', { axis: direction, angle: small.map((x) => Math.PI * x) }, likely],
    ['ggxVisibleNormal', { view, alpha: fc.oneof(small, fc.tuple(small, small)) }, upward],
    ['ggxReflection', { view, alpha: fc.oneof(small, fc.tuple(small, small)) }, weighed],
  ])('%s', async (name, options, holds) => {
    const property = fc.asyncProperty(fc.record(options), (given) =>
      checkSupport(library[name](given), holds),
    );
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

test.each([inDisk, onSphere])('exact: true gives the same points, to the bit', async (make) => {
  const options = { radius: 2.5, center: [1, -2, 3].slice(0, make().dimensions) };
  const exact = make({ ...options, exact: true });
  const rng = await gpuRandom();
  expect(await rng.verify(exact, 1e4)).toMatchObject({ ok: true, tolerance: 0, maxError: 0 });
  const ordinary = [...cpuRandom({ seed: 42 }).sample(make(options), 100)];
  expect([...(await rng.sample(exact, 100))]).toEqual(ordinary.map((x) => expect.closeTo(x, 4)));
});

// Version 1 as users have stored it. These texts must open in every release.
test.each([
  ['onCircle', '{"radius":2,"center":[1,0.1]}'],
  ['inDisk', '{"radius":2,"center":[1,0.1],"exact":true}'],
  ['onSphere', '{"radius":2,"center":[1,0.1,0],"exact":false}'],
  ['inBall', '{"radius":2,"center":[1,0.1,0]}'],
  ['onHemisphere', '{"normal":[1,2,3]}'],
  ['cosineHemisphere', '{"normal":[0,-2,0]}'],
  ['inCone', '{"axis":[1,2,3],"angle":0.1}'],
  ['inTriangle', '{"vertices":[[0,0],[1,0.1],[0,2]]}'],
  ['inBox', '{"min":[0,0.1],"max":[1,2]}'],
  ['rotation', '{}'],
  ['ggxVisibleNormal', '{"view":[1,2,3],"alpha":[0.1,0]}'],
  ['ggxReflection', '{"view":[1,2,3],"alpha":[0.1,0]}'],
])('a saved %s opens whole', (name, parameters) => {
  const text = `{"version":1,"name":"${name}","parameters":${parameters}}`;
  const distribution = distributionFromJSON(text);
  expect(JSON.stringify(distribution)).toBe(text);
  expect(distribution.equals(library[name](JSON.parse(parameters)))).toBe(true);
  expect(Object.isFrozen(distribution)).toBe(true);
});

test("a distribution keeps its own copy of a vector, which may be gl-matrix's", () => {
  const normal = vec3.fromValues(1, 2, 3);
  const distribution = onHemisphere({ normal });
  normal[0] = 9;
  expect(distribution.equals(onHemisphere({ normal: [1, 2, 3] }))).toBe(true);
});

test('one end of a box sets the size of the other', () => {
  expect(inBox({ max: [2, 3] }).parameters).toEqual({ min: [0, 0], max: [2, 3] });
  expect(inBox({ min: [-1, -1] }).parameters).toEqual({ min: [-1, -1], max: [1, 1] });
});

test.each([
  [() => onCircle({ radius: -1 }), 'onCircle: radius is -1'],
  [() => inDisk({ center: [0, 0, 0] }), 'inDisk: center has length 3; it must hold 2 numbers'],
  [() => inDisk({ exact: 1 }), 'inDisk: exact is 1'],
  [() => onSphere({ centre: [0, 0, 0] }), 'did you mean "center"'],
  [() => onSphere({ radius: 3e38, center: [0, -1e38, 0] }), 'center and radius would give'],
  [() => inBall({ center: [0, NaN, 0] }), 'inBall: center[1] is NaN'],
  [() => inBall({ center: { X: 0, Y: 0, Z: 0 } }), 'center is an object; it must be an array of 3'],
  [() => onHemisphere({ normal: [0, 0, 0] }), 'onHemisphere: normal is all zeros'],
  [() => cosineHemisphere([0, 0, 1]), 'cosineHemisphere: options is an array'],
  [() => inCone({ angle: 30 }), 'angle is 30; it must be from 0 to pi, in radians'],
  [() => inCone({ angle: NaN }), 'inCone: angle is NaN'],
  [() => inTriangle({ vertices: new Float32Array(8) }), 'length 8; it must hold 3 points'],
  [
    () => inTriangle({ vertices: [2, 2, 3].map((n) => Array(n).fill(0)) }),
    'vertices[2] has length',
  ],
  [() => inTriangle({ vertices: [3e38, 0, -3e38].map((x) => [x, 0]) }), 'use smaller units'],
  [() => inBox({ min: [0, 2, 0] }), 'inBox: max[1] is 1; it must be at least min[1], which is 2'],
  [() => inBox({ min: [0, 0], max: [1, 1, 1] }), 'inBox: max has length 3'],
  [() => inBox({ min: [-3e38, 0], max: [3e38, 1] }), 'max - min would give'],
  [() => rotation({ angle: 1 }), 'there are no options'],
  [() => ggxVisibleNormal({ view: [0, 1, -1] }), 'view[2] is -1; view must point away'],
  [() => ggxVisibleNormal({ alpha: [0.1, 2] }), 'alpha[1] is 2; it must be a number from 0 to 1'],
  [() => library.ggxReflection({ view: [0, 1, -1] }), 'ggxReflection: view[2] is -1'],
  [() => library.ggxReflection().weight([0, 0, 0]), 'weight: direction is all zeros'],
  [() => ggxVisibleNormal({ alpha: '0.1' }), 'alpha is "0.1"'],
  [() => inCone().density([0, 0, 0]), 'density: direction is all zeros'],
  [() => onCircle().density([0, 0, 1]), 'density: direction has length 3'],
])('bad input %# is refused', (call, message) => {
  expect(call).toThrow(message);
});
