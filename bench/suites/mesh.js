import { Color, Group, Mesh, TorusKnotGeometry, Vector2, Vector3 } from 'three';
import { MeshSurfaceSampler } from 'three/examples/jsm/math/MeshSurfaceSampler.js';
import { mergeGeometries } from 'three/examples/jsm/utils/BufferGeometryUtils.js';
import { cpuRandom, onMesh } from 'webgpu-random';
import { fillCase } from '../cases.js';
import { measure, ratio } from '../measure.js';

const POINTS = 2 ** 16;
const output = ['position', 'normal', 'color', 'uv'];

function knot(segments) {
  const geometry = new TorusKnotGeometry(1, 0.3, 8 * segments, segments);
  return new Mesh(geometry.setAttribute('color', geometry.attributes.normal.clone()));
}

/** Ours and three.js's, for each job. Builds are counted in triangles, and the rest in points. */
export function pairsOf(segments) {
  const mesh = knot(segments);
  const triangles = mesh.geometry.index.count / 3;
  const [ours, theirs] = [onMesh(mesh, { output }), new MeshSurfaceSampler(mesh).build()];
  const rng = cpuRandom({ seed: 1 });
  const parts = [new Vector3(), new Vector3(), new Color(), new Vector2()];
  const [position, normal, color, uv] = parts;
  const repeat = (one) => () => {
    for (let i = 0; i < POINTS; i++) one();
  };
  const sampleTheirs = repeat(() => theirs.sample(position, normal, color, uv));
  const buildTheirs = () => new MeshSurfaceSampler(mesh).build();
  const positions = onMesh(mesh);
  return [
    ['build', triangles, () => onMesh(mesh), buildTheirs],
    ['build with attributes', triangles, () => onMesh(mesh, { output }), buildTheirs],
    [
      'build and a point a triangle',
      triangles,
      () => rng.sample(onMesh(mesh, { output }), triangles),
      () => {
        const sampler = buildTheirs();
        for (let i = 0; i < triangles; i++) sampler.sample(position, normal, color, uv);
      },
    ],
    ['sample', POINTS, () => rng.sample(ours, POINTS), sampleTheirs],
    ['next', POINTS, repeat(() => rng.next(ours)), sampleTheirs],
    [
      'next position',
      POINTS,
      repeat(() => rng.next(positions)),
      repeat(() => theirs.sample(position)),
    ],
  ].map(([job, ...rest]) => [`${job}, ${triangles} triangles`, ...rest]);
}

/** A scene of many meshes. three.js's sampler takes one geometry, so they are merged for it. */
export function scenePair(count, segments) {
  const { geometry } = knot(segments);
  const scene = new Group();
  for (let i = 0; i < count; i++) scene.add(new Mesh(geometry).translateX(i).rotateY(i));
  const merged = () => {
    scene.updateMatrixWorld();
    const placed = scene.children.map((mesh) => geometry.clone().applyMatrix4(mesh.matrixWorld));
    return new MeshSurfaceSampler(new Mesh(mergeGeometries(placed))).build();
  };
  const triangles = (count * geometry.index.count) / 3;
  const job = `build from a scene of ${count} meshes, ${triangles} triangles`;
  return [job, triangles, () => onMesh(scene, { output }), merged];
}

export default async function meshes(bench) {
  const cases = { fill: await fillCase(bench, onMesh(knot(80), { output }), 2 ** 19) };
  const pairs = [...[8, 80].flatMap(pairsOf), scenePair(100, 8)];
  for (const [job, count, ours, theirs] of pairs) {
    cases[job] = { count, run: ours };
    cases[`three.js: ${job}`] = { count, run: theirs };
  }
  const rates = await measure(cases);
  return { rates, targets: pairs.map(([job]) => ratio(rates, job, `three.js: ${job}`, 1)) };
}
