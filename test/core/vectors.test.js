// Every argument that takes a vector or a matrix, given as the real packages hold them.
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import * as babylon from '@babylonjs/core/Maths/math.vector.js';
import fc from 'fast-check';
import { mat2, mat3, vec2, vec3 } from 'gl-matrix';
import * as three from 'three';
import { describe, expect, test } from 'vitest';
import * as r from 'webgpu-random';
import { cpuRandomAt } from 'webgpu-random/wgsl';

const FORMS = {
  'plain object': (v) => Object.fromEntries(v.map((x, i) => ['xyzw'[i], x])),
  'gl-matrix': (v) => (v.length === 2 ? vec2 : vec3).fromValues(...v),
  'three.js': (v) => new three[`Vector${v.length}`](...v),
  'Babylon.js': (v) => new babylon[`Vector${v.length}`](...v),
  'a view into a larger array': (v) => Float64Array.of(9, ...v, 9).subarray(1, -1),
};
const IDENTITY = mat3.create();

const ARGUMENTS = {
  'onCircle center': (f) => r.onCircle({ center: f([1, 2]) }),
  'inDisk center': (f) => r.inDisk({ center: f([1, 2]) }),
  'onSphere center': (f) => r.onSphere({ center: f([1, 2, 3]) }),
  'inBall center': (f) => r.inBall({ center: f([1, 2, 3]) }),
  'onHemisphere normal': (f) => r.onHemisphere({ normal: f([1, 2, 3]) }),
  'cosineHemisphere normal': (f) => r.cosineHemisphere({ normal: f([1, 2, 3]) }),
  'inCone axis': (f) => r.inCone({ axis: f([1, 2, 3]) }),
  'inBox ends': (f) => r.inBox({ min: f([1, 2, 3]), max: f([4, 5, 6]) }),
  'inBox max alone': (f) => r.inBox({ max: f([4, 5]) }),
  'inTriangle vertices': (f) => r.inTriangle({ vertices: [f([1, 2]), f([3, 5]), f([0, 7])] }),
  'ggx view and alpha': (f) => r.ggxVisibleNormal({ view: f([1, 2, 3]), alpha: f([0.25, 0.5]) }),
  'multivariateNormal mean': (f) =>
    r.multivariateNormal({ mean: f([1, 2, 3]), covariance: IDENTITY }),
  'multivariateNormal rows': (f) => r.multivariateNormal({ covariance: [f([2, 1]), f([1, 3])] }),
  'density of a direction': (f) => r.cosineHemisphere().density(f([1, 2, 3])),
  'cpuRandomAt cell': (f) => cpuRandomAt({ seed: 1, cell: f([-1, 2, 3]) }).save(),
};
const saved = (value) => JSON.parse(JSON.stringify(value));

describe.each(Object.keys(FORMS))('a vector as %s', (form) => {
  test.each(Object.keys(ARGUMENTS))('serves for %s', (name) => {
    expect(saved(ARGUMENTS[name](FORMS[form]))).toEqual(saved(ARGUMENTS[name]((v) => v)));
  });
});

test('any vector keeps its components and their order, in every form', () => {
  const component = fc.integer({ min: -1e6, max: 1e6 });
  const property = fc.property(fc.tuple(component, component, component), (center) => {
    for (const form of Object.values(FORMS)) {
      expect(r.inBall({ center: form(center) }).parameters.center).toEqual(center);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('colours, quaternions and a DOMPoint are vectors too', () => {
  const meanOf = (mean, size) =>
    r.multivariateNormal({ mean, covariance: new Float32Array(size * size) }).parameters.mean;
  expect(meanOf(new three.Color(1, 0.5, 0), 3)).toEqual([1, 0.5, 0]);
  expect(meanOf(new Color3(1, 0.5, 0), 3)).toEqual([1, 0.5, 0]);
  expect(meanOf(new three.Quaternion(1, 2, 3, 4), 4)).toEqual([1, 2, 3, 4]);
  const point = { x: 1, y: 2, z: 0, w: 1, matrixTransform() {} };
  expect([2, 3, 4].map((size) => meanOf(point, size))).toEqual([
    [1, 2],
    [1, 2, 0],
    [1, 2, 0, 1],
  ]);
  expect(() => meanOf({ ...point, w: 2 }, 3)).toThrow('mean has length 4');
});

test('a matrix is read in every form', () => {
  const rows = [
    [4, 1, 0],
    [1, 2, -1],
    [0, -1, 3],
  ];
  const wide = [...rows.map((row) => [...row, 0]), [0, 0, 0, 5]];
  const read = (covariance) => r.multivariateNormal({ covariance }).parameters.covariance;
  expect(read([1, 0.5, 0.5, 1])).toEqual([
    [1, 0.5],
    [0.5, 1],
  ]);
  expect(read(mat2.fromValues(2, 1, 1, 3))).toEqual([
    [2, 1],
    [1, 3],
  ]);
  expect(read(mat3.fromValues(...rows.flat()))).toEqual(rows);
  expect(read(new three.Matrix3(...rows.flat()))).toEqual(rows);
  expect(read(Float32Array.from(wide.slice(0, 3).flat()))).toEqual(rows);
  expect(read(new three.Matrix4(...wide.flat()))).toEqual(wide);
  expect(read(babylon.Matrix.FromValues(...wide.flat()))).toEqual(wide);
});

test("three.js's shapes serve whole", () => {
  const [a, b, c] = [
    [0, 1, 2],
    [3, 4, 5],
    [9, 7, 8],
  ];
  const [p, q, s] = [a, b, c].map(FORMS['three.js']);
  expect(r.inBox(new three.Box3(p, q)).parameters).toEqual({ min: a, max: b });
  expect(r.inBall(new three.Sphere(p, 2)).parameters).toMatchObject({ center: a, radius: 2 });
  expect(r.onSphere(new three.Sphere(p, 2)).parameters).toMatchObject({ center: a, radius: 2 });
  for (const vertices of [new three.Triangle(p, q, s), Float32Array.of(...a, ...b, ...c)]) {
    expect(r.inTriangle({ vertices }).parameters.vertices).toEqual([a, b, c]);
  }
});

test.each([
  [() => r.inDisk({ center: new three.Vector3(1, 2, 3) }), 'center has length 3; it must hold 2'],
  [() => r.inDisk({ center: { x: 1, z: 2 } }), 'center has length 3'],
  [() => r.inBall({ center: { x: 1, z: 2 } }), 'center[1] is undefined'],
  [() => r.inBall({ center: { x: 1, y: '2', z: 3 } }), 'center[1] is "2"'],
  [() => r.inCone({ axis: new three.Euler(1, 2, 3) }), 'an array of 3 numbers, or { x, y, z }'],
  [() => r.inBox(new three.Box3()), 'min[0] is Infinity'],
  [() => r.multivariateNormal({ covariance: [1, 2, 0, 1] }), 'must be symmetric'],
  [() => r.multivariateNormal({ covariance: new Float32Array(33 * 33) }), 'has 33 rows'],
])('what could be misread is refused: %#', (call, message) => {
  expect(call).toThrow(message);
});

test('a cell of two integers has a z of 0', () => {
  const at = (cell) => cpuRandomAt({ seed: 1, cell }).save();
  expect(at([3, -4])).toEqual(at([3, -4, 0]));
});
