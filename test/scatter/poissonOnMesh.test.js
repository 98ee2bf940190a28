import { Group, Mesh, PlaneGeometry, SphereGeometry, Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { onMesh, poissonOnMesh } from 'webgpu-random';
import { digest, tightest, tuples } from '../support/scatter.js';

const SQUARE = { positions: [0, 0, 0, 9, 0, 0, 9, 9, 0, 0, 9, 0], indices: [0, 1, 2, 0, 2, 3] };

test('points keep their spacing, fill a sphere, and lie on their triangles', () => {
  const geometry = new SphereGeometry(3, 48, 24);
  const { positions, normals, triangles } = poissonOnMesh(geometry, { seed: 1, spacing: 0.2 });
  const points = tuples(positions, 3);
  expect(tightest(points, () => 0.2)).toBeGreaterThanOrEqual(1);
  expect(points.length / ((4 * Math.PI * 9) / 0.04)).toBeGreaterThan(0.6);
  const worst = { off: 0, turned: 0 };
  points.forEach((point, i) => {
    const at = new Vector3(...point);
    const corners = geometry.index.array.slice(3 * triangles[i], 3 * triangles[i] + 3);
    const face = new Triangle().setFromAttributeAndIndices(
      geometry.attributes.position,
      ...corners,
    );
    worst.off = Math.max(worst.off, face.closestPointToPoint(at, new Vector3()).distanceTo(at));
    const normal = new Vector3().fromArray(normals, 3 * i);
    worst.turned = Math.max(worst.turned, normal.distanceTo(at.normalize()));
  });
  expect(worst.off).toBeLessThan(1e-6);
  expect(worst.turned).toBeLessThan(1e-5);
});

test('a scene is scattered as it is drawn, with the spacing kept between its meshes', () => {
  const scene = new Group().add(...[0, 1].map(() => new Mesh(new PlaneGeometry(1, 1))));
  scene.children[1].position.x = 1;
  scene.scale.setScalar(10);
  const { positions, triangles } = poissonOnMesh(scene, { seed: 2, spacing: 1 });
  const points = tuples(positions, 3);
  expect(points.length / 200).toBeGreaterThan(0.6);
  expect(tightest(points, () => 1)).toBeGreaterThanOrEqual(1);
  const surface = onMesh(scene);
  expect(Array.from(triangles, (each) => surface.locate(each).mesh)).toEqual(
    points.map(([x]) => Number(x > 5)),
  );
});

test('a triangle of no weight gets no points, and a tiny mesh gets one', () => {
  const { triangles } = poissonOnMesh(SQUARE, { seed: 1, spacing: 1, weights: [0, 0, 0, 1] });
  expect(new Set(triangles)).toEqual(new Set([1]));
  expect(poissonOnMesh(SQUARE, { seed: 1, spacing: 1e6 }).triangles).toHaveLength(1);
});

test('a seed keeps its points', () => {
  const digestOf = (seed) => digest(poissonOnMesh(SQUARE, { seed, spacing: 0.5 }).positions);
  expect(digestOf('moss')).toBe('1a068e832706ab39');
  expect(digestOf('mess')).not.toBe(digestOf('moss'));
});

test.each([
  [SQUARE, undefined, /^poissonOnMesh: options is undefined/],
  [SQUARE, { spacing: 1 }, /^poissonOnMesh: seed is undefined/],
  [SQUARE, { seed: 1, spacing: 0 }, /spacing is 0/],
  [SQUARE, { seed: 1, spacing: 1e-3 }, /use 0.00444 or more/],
  [SQUARE, { seed: 1, spacing: 1, output: 'uv' }, /unknown option "output"/],
  [{ positions: [0, 0, 0] }, { seed: 1, spacing: 1 }, /^poissonOnMesh: positions/],
])('bad arguments are refused (%#)', (mesh, options, message) => {
  expect(() => poissonOnMesh(mesh, options)).toThrow(message);
});
