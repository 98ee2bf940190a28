import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateBox, CreateBoxVertexData } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { CreateGround } from '@babylonjs/core/Meshes/Builders/groundBuilder.js';
import { CreateLines } from '@babylonjs/core/Meshes/Builders/linesBuilder.js';
import '@babylonjs/core/Meshes/instancedMesh.js';
import { Scene } from '@babylonjs/core/scene.js';
import { Document } from '@gltf-transform/core';
import fc from 'fast-check';
import { vec3 } from 'gl-matrix';
import * as pc from 'playcanvas';
import * as THREE from 'three';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { toTrianglesDrawMode } from 'three/addons/utils/BufferGeometryUtils.js';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cpuRandom, distributionFromJSON, onMesh } from 'webgpu-random';
import { vectors } from '../../../support/directions.js';
import { io, load, writeBoxes } from './surfaces.js';

const box = () => new THREE.BoxGeometry(2, 2, 2);
const positions = box().attributes.position.array;
const indices = box().index.array;
const plain = onMesh({ positions, indices });
const corners = vectors(positions, 3);
const interleaved = Float32Array.from(corners.flatMap((p) => [7, 8, ...p, 0.5, 0.25, 9]));
const shorts = Int16Array.from(positions, (x) => (x < 0 ? -32768 : 32767));
const paddedShorts = Int16Array.from(vectors(shorts, 3).flatMap((p) => [...p, 5]));
const halves = Uint16Array.from(positions, THREE.DataUtils.toHalfFloat);
const three = (attribute) => box().setAttribute('position', attribute);
const woven = (array, stride, ...rest) =>
  new THREE.InterleavedBufferAttribute(new THREE.InterleavedBuffer(array, stride), 3, ...rest);

const engine = new NullEngine();
const scene = new Scene(engine);
const babylonBuffer = (data, options) =>
  new VertexBuffer(engine, data, 'position', { size: 3, useBytes: true, ...options });

const gltf = new Document();
const accessor = (type, array) => gltf.createAccessor().setType(type).setArray(array);
const primitive = (position = accessor('VEC3', positions)) =>
  gltf.createPrimitive().setAttribute('POSITION', position).setIndices(accessor('SCALAR', indices));

afterEach(() => vi.restoreAllMocks());

describe('a box is the same box', () => {
  test.each(
    Object.entries({
      'three.js geometry': box,
      'three.js mesh, in its own coordinates': () => {
        const mesh = new THREE.Mesh(box());
        mesh.scale.setScalar(3);
        mesh.updateMatrixWorld();
        vi.spyOn(console, 'warn').mockImplementation(() => {});
        return mesh;
      },
      'three.js mesh with half a skeleton': () => {
        const skeleton = new THREE.Skeleton();
        skeleton.bones.push(new THREE.Bone());
        return Object.assign(new THREE.SkinnedMesh(box()), { skeleton });
      },
      'three.js attributes': () => ({ positions: box().attributes.position, indices: box().index }),
      interleaved: () => three(woven(interleaved, 8, 2)),
      'interleaved attribute': () => ({ positions: woven(interleaved, 8, 2), indices }),
      'stride and offset': () => ({ positions: interleaved, stride: 8, offset: 2, indices }),
      normalised: () => three(new THREE.BufferAttribute(shorts, 3, true)),
      'normalised and interleaved': () => three(woven(paddedShorts, 4, 0, true)),
      'four components': () => ({
        positions: { array: paddedShorts, itemSize: 4, normalized: true },
        indices,
      }),
      'half floats': () => three(new THREE.Float16BufferAttribute(halves, 3)),
      Vector3s: () => ({ positions: corners.map((p) => new THREE.Vector3(...p)), indices }),
      'gl-matrix and faces': () => ({
        positions: corners.map((p) => vec3.clone(p)),
        indices: vectors(indices, 3),
      }),
      'glTF-Transform primitive': primitive,
      'glTF-Transform mesh': () => gltf.createMesh().addPrimitive(primitive()),
      'glTF-Transform, quantised': () => primitive(accessor('VEC3', shorts).setNormalized(true)),
      'loaders.gl glTF': () => ({
        attributes: {
          POSITION: { value: positions, components: 3, byteOffset: 48, bufferView: {} },
        },
        indices: { value: indices, components: 1 },
        mode: 4,
      }),
      'loaders.gl, strided': () => ({
        attributes: { POSITION: { value: interleaved, size: 3, byteStride: 32, byteOffset: 8 } },
        indices: { value: indices, size: 1 },
      }),
      'Babylon.js bytes': () => ({
        positions: babylonBuffer(new Uint8Array(interleaved.buffer), {
          type: 5126,
          stride: 32,
          offset: 8,
        }),
        indices,
      }),
      'Babylon.js, quantised': () => ({
        positions: babylonBuffer(paddedShorts.buffer, { type: 5122, stride: 8, normalized: true }),
        indices,
      }),
      'Babylon.js half floats': () => ({
        positions: babylonBuffer(halves, { type: 5131, stride: 6 }),
        indices,
      }),
    }),
  )('%s', (_, make) => {
    const mesh = onMesh(make());
    expect(mesh.area).toBe(24);
    expect(mesh.toJSON()).toEqual(plain.toJSON());
    expect(distributionFromJSON(JSON.stringify(mesh)).equals(plain)).toBe(true);
  });

  test('from Babylon.js', () => {
    const mesh = CreateBox('box', { size: 2 }, scene);
    const expected = onMesh({
      positions: mesh.getVerticesData('position'),
      indices: mesh.getIndices(),
    });
    expect(expected.area).toBe(24);
    const forms = [
      mesh,
      mesh.geometry,
      mesh.createInstance('copy'),
      CreateBoxVertexData({ size: 2 }),
    ];
    for (const each of forms.map(onMesh)) expect(each.toJSON()).toEqual(expected.toJSON());
    expect(onMesh(mesh.convertToUnIndexedMesh()).area).toBe(24);
    mesh.overrideRenderingFillMode = 4;
    expect(() => onMesh(mesh)).toThrow('is a line-list');
    const points = corners.slice(0, 4).map((corner) => new Vector3(...corner));
    expect(() => onMesh(CreateLines('', { points }, mesh.getScene()))).toThrow('is a line-list');
  });
});

test('a mesh of Babylon.js gives its normals, UVs, colours and weights', () => {
  const faceColors = Array.from({ length: 6 }, (_, i) => ({ r: i / 8, g: 0.5, b: 1, a: 0.25 }));
  const mesh = CreateBox('box', { faceColors }, scene);
  const heat = Array.from({ length: 24 }, (_, i) => i);
  mesh.setVerticesData('heat', heat, false, 1);
  const own = (kind) => Array.from(mesh.getVerticesData(kind), (x) => x + 0);
  const settings = { output: ['normal', 'uv', 'color'], weights: 'heat' };
  expect(onMesh(mesh, settings).parameters).toMatchObject({
    normals: own('normal'),
    uvs: own('uv'),
    colors: own('color').filter((_, i) => i % 4 < 3),
    weights: heat,
  });
});

test('a mesh of Babylon.js with no normals is not given inward ones, and the advice works', () => {
  const ground = CreateGround('ground', {}, scene);
  ground.removeVerticesData('normal');
  expect(() => onMesh(ground, { output: 'normal' })).toThrow('call its createNormals()');
  ground.createNormals(false);
  const normal = cpuRandom({ seed: 1 }).next(onMesh(ground, { output: 'normal' }));
  expect(Array.from(normal, (x) => x + 0)).toEqual([0, 1, 0]);
});

test('output goes beside a mesh', () => {
  expect(onMesh(box(), { output: 'both' }).dimensions).toBe(7);
  expect(onMesh({ geometry: box(), output: 'triangle' }).dimensions).toBe(4);
  expect(() => onMesh(box(), { stride: 8 })).toThrow('unknown option "stride"');
});

test('only the draw range is drawn from, and its triangles keep their numbers', () => {
  for (const geometry of [box(), box().toNonIndexed()]) {
    geometry.setDrawRange(6, 13);
    const { area, parameters } = onMesh(geometry);
    expect(area).toBe(8);
    const all = geometry.index?.array ?? Array.from({ length: 36 }, (_, i) => i);
    expect(parameters.indices).toEqual([0, 0, 0, 0, 0, 0, ...all.slice(6, 18)]);
  }
});

test.each([
  ['triangle-strip', 5, THREE.TriangleStripDrawMode],
  ['triangle-fan', 6, THREE.TriangleFanDrawMode],
])('a %s has the triangles and winding that three.js gives it', (topology, mode, threeMode) => {
  const turned = (t) => [0, 1, 2].map((k) => t[(t.indexOf(Math.min(...t)) + k) % 3]);
  const faces = (list) => vectors(Uint32Array.from(list), 3).map(turned);
  const order = [5, 0, 1, 2, 3, 9, 12];
  const expected = faces(toTrianglesDrawMode(box().setIndex(order), threeMode).index.array);
  const part = primitive()
    .setMode(mode)
    .setIndices(accessor('SCALAR', Uint16Array.from(order)));
  for (const source of [part, { positions, indices: order, topology }]) {
    expect(faces(onMesh(source).parameters.indices)).toEqual(expected);
  }
});

test('any layout and integer type reads as three.js reads it', () => {
  const types = fc.constantFrom(Int8Array, Uint8Array, Int16Array, Uint16Array, Float32Array);
  const property = fc.property(
    types,
    fc.nat(4),
    fc.nat(4),
    fc.boolean(),
    (Type, before, after, normalized) => {
      const stride = before + 3 + after;
      const array = Type.from({ length: 6 * stride }, (_, i) => ((i ** 3 * 7919) % 65521) - 30000);
      const attribute = woven(array, stride, before, normalized);
      const read = (_, i) => [...new THREE.Vector3().fromBufferAttribute(attribute, i)];
      const expected = Array.from({ length: 6 }, read).flat().map(Math.fround);
      expect(onMesh({ positions: attribute }).parameters.positions).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a bare array that looks like something else keeps its values, and warns once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onMesh({ positions, indices });
  onMesh({ positions: interleaved, indices, stride: 3 });
  expect(warn).not.toHaveBeenCalled();
  for (let i = 0; i < 2; i++) {
    expect(onMesh({ positions: interleaved, indices }).parameters.positions).toEqual([
      ...interleaved,
    ]);
    onMesh({ positions: halves, indices });
  }
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining('set stride: 8 and offset'),
    expect.stringContaining('pass its geometry or attribute'),
  ]);
});

/** The warnings of a library that has given none yet. */
async function warningsOf(use) {
  vi.resetModules();
  const fresh = await import('../../../../src/catalogue/tables/onMesh.js');
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  warn.mockClear();
  use(fresh.onMesh);
  return warn.mock.calls.flat();
}

test('a mesh that is drawn elsewhere keeps its values, and warns once unless told its space', async () => {
  const { file } = await writeBoxes();
  const loaded = (await load(file)).scene;
  const [mirrored, instanced, morphed, skinned] = [
    'mirrored',
    'instanced',
    'morphed',
    'skinned',
  ].map((name) => loaded.getObjectByName(name));
  // Each of these is left with one reason to warn.
  for (const mesh of [instanced, morphed, skinned]) mesh.removeFromParent().position.setScalar(0);
  skinned.scale.setScalar(1);
  const [halves] = (await io.readBinary(file)).getRoot().listMeshes();
  const babylon = CreateBox('box', { size: 2 }, scene);
  babylon.position.x = 1;
  const moved = [mirrored, instanced, morphed, skinned, halves, babylon];
  for (const mesh of moved) {
    const warnings = await warningsOf((make) =>
      expect([make(mesh).area, make(mesh).area]).toEqual([24, 24]),
    );
    expect(warnings).toEqual([expect.stringContaining("Set space: 'world'")]);
  }
  const quiet = await warningsOf((make) => {
    for (const mesh of moved) {
      for (const settings of [
        { space: 'local' },
        { space: 'world' },
        { matrix: new THREE.Matrix4() },
      ])
        make(mesh, settings);
    }
    for (const still of [
      new THREE.Mesh(box()),
      mirrored.geometry,
      loaded,
      primitive(),
      CreateBox('box', {}, scene),
    ])
      make(still);
  });
  expect(quiet).toEqual([]);
});

test('a mesh that a shader moves warns', async () => {
  const material = new THREE.MeshStandardMaterial({ displacementMap: new THREE.Texture() });
  const warnings = await warningsOf((make) => make([new THREE.Mesh(box(), material)]));
  expect(warnings).toEqual([expect.stringContaining('a shader moves')]);
});

test('a point cloud is called one, even if its points come in threes', async () => {
  const cloud = (count) => {
    const properties = [...'xyz'].map((axis) => `property float ${axis}`);
    const rows = Array.from({ length: count }, (_, i) => `${i} ${(i * i) % 7} ${i % 5}`);
    const header = [
      'ply',
      'format ascii 1.0',
      `element vertex ${count}`,
      ...properties,
      'end_header',
    ];
    return new PLYLoader().parse([...header, ...rows, ''].join('\n'));
  };
  for (const source of [cloud(100), [cloud(100)]]) {
    expect(() => onMesh(source)).toThrow(/100 vertices and no indices.*point cloud/);
  }
  expect(await warningsOf((make) => make(cloud(99)))).toEqual([
    expect.stringContaining('point cloud'),
  ]);
  expect(await warningsOf((make) => make(box().toNonIndexed()))).toEqual([]);
});

test('a mesh of PlayCanvas is called one, and the advice works', () => {
  const device = new pc.NullGraphicsDevice({ width: 1, height: 1 });
  const mesh = pc.Mesh.fromGeometry(device, new pc.BoxGeometry());
  for (const source of [mesh, { mesh }, new pc.GraphNode(), [mesh]]) {
    expect(() => onMesh(source)).toThrow(/from PlayCanvas.*getPositions\(\) and getIndices\(\)/);
  }
  const data = { positions: [], indices: [] };
  mesh.getPositions(data.positions);
  mesh.getIndices(data.indices);
  expect(onMesh(data).area).toBe(6);
});

test.each([
  [() => new THREE.Group(), 'there is no triangle'],
  [() => new THREE.Points(box()), 'is a point-list'],
  [() => new THREE.LineSegments(box()), 'is a line-list'],
  [() => new THREE.BatchedMesh(1, 24, 36), 'there is no triangle'],
  [() => new THREE.BufferGeometry(), 'no position attribute'],
  [() => three(box().attributes.uv), 'the item size of positions is 2'],
  [() => three(new THREE.GLBufferAttribute({}, 5126, 3, 4, 24)), 'data is on the CPU'],
  [() => primitive().setMode(3), 'is a line-strip'],
  [() => ({ positions: woven(interleaved, 8, 2), stride: 8 }), 'leave out stride'],
  [() => ({ positions: interleaved.subarray(0, 32) }), 'set stride'],
  [() => ({ positions: interleaved, byteStride: 32 }), 'use stride'],
  [() => ({ positions: interleaved, stride: 2 }), 'stride is 2'],
  [() => ({ positions: corners.with(1, [0, 0]) }), 'positions[1]'],
  [() => ({ positions, indices: [[0, 1, 2, 3]] }), 'cut them into triangles'],
  [() => ({ positions, topology: 'strip' }), 'topology is "strip"'],
])('bad mesh %# is refused', (make, message) => {
  expect(() => onMesh(make())).toThrow(message);
});
