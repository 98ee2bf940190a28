// Files that the tests write, and surfaces worked out with no help from the library.
import { Document, NodeIO } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  KHRMeshQuantization,
  KHRNodeVisibility,
} from '@gltf-transform/extensions';
import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect } from 'vitest';
import { cpuRandom } from 'webgpu-random';
import { vectors } from '../../../support/directions.js';

export const io = new NodeIO().registerExtensions([
  EXTMeshGPUInstancing,
  KHRMeshQuantization,
  KHRNodeVisibility,
]);

export const load = async (file) => new GLTFLoader().parseAsync(file.slice().buffer, '');
export const turn = (x, y, z) => new THREE.Quaternion().setFromEuler(new THREE.Euler(x, y, z));
export const boxArea = (x, y, z) => 2 * (x * y + y * z + z * x);

/** A document with one scene, and a maker of quantised cubes from -1 to 1. */
export function newModel() {
  const document = new Document();
  document.createExtension(KHRMeshQuantization).setRequired(true);
  const buffer = document.createBuffer();
  const scene = document.createScene();
  const accessor = (type, array, normalized = false) =>
    document.createAccessor('', buffer).setType(type).setArray(array).setNormalized(normalized);
  const { attributes, index } = new THREE.BoxGeometry(2, 2, 2);
  const quantised = (Type, unit, { array }) =>
    accessor(
      'VEC3',
      Type.from(array, (x) => unit * x),
      true,
    );
  const cube = (first = 0, end = 36) =>
    document
      .createPrimitive()
      .setAttribute('POSITION', quantised(Int16Array, 32767, attributes.position))
      .setAttribute('NORMAL', quantised(Int8Array, 127, attributes.normal))
      .setIndices(accessor('SCALAR', index.array.slice(first, end)));
  const node = (name, ...primitives) => {
    const made = document.createNode(name);
    if (!primitives.length) return made;
    return made.setMesh(
      primitives.reduce((mesh, each) => mesh.addPrimitive(each), document.createMesh(name)),
    );
  };
  return { document, scene, accessor, cube, node, corners: vectors(attributes.position.array, 3) };
}

/**
 * Boxes of known sizes under a root that doubles them: one in two primitives, a mirrored one, three
 * instances, a morphed one and a skinned one. There are lines too.
 */
export async function writeBoxes() {
  const { document, scene, accessor, cube, node, corners } = newModel();
  const floats = (type, list) => accessor(type, Float32Array.from(list.flat()));
  const root = node('root')
    .setScale([2, 2, 2])
    .setRotation(turn(0.3, 0.5, 0.7).toArray());
  scene.addChild(root);

  root.addChild(node('halves', cube(0, 18), cube(18)).setScale([0.5, 1, 1.5]));
  root.addChild(node('mirrored', cube()).setScale([-1, 2, 0.25]).setTranslation([6, 0, 0]));
  root.addChild(node('lines', cube().setMode(1)));

  const batch = document
    .createExtension(EXTMeshGPUInstancing)
    .createInstancedMesh()
    .setAttribute(
      'TRANSLATION',
      floats(
        'VEC3',
        [0, 5, 10].map((x) => [x, 0, 0]),
      ),
    )
    .setAttribute(
      'ROTATION',
      floats(
        'VEC4',
        [0, 1, 2].map((x) => turn(x, 0.2, x).toArray()),
      ),
    )
    .setAttribute(
      'SCALE',
      floats('VEC3', [
        [1, 1, 1],
        [0.5, 0.5, 1],
        [1, 0.25, 0.5],
      ]),
    );
  const instanced = node('instanced', cube()).setTranslation([0, 8, 0]);
  root.addChild(instanced.setExtension('EXT_mesh_gpu_instancing', batch));

  // At full weight the target makes the cube three times as tall.
  const taller = floats(
    'VEC3',
    corners.map(([, y]) => [0, 2 * y, 0]),
  );
  const target = document.createPrimitiveTarget().setAttribute('POSITION', taller);
  const morphed = node('morphed', cube().addTarget(target)).setTranslation([0, -8, 0]);
  morphed.getMesh().setWeights([0.25]);
  root.addChild(morphed);

  // The top follows the second joint by 0.8, which is 2.5 above where it was bound.
  const hip = node('hip')
    .setTranslation([0, 0, 9])
    .setRotation(turn(1, 0, 0).toArray());
  const neck = node('neck').setTranslation([0, 3.5, 0]);
  const inverses = [0, -1].map((y) => new THREE.Matrix4().makeTranslation(0, y, 0).elements);
  const skin = document.createSkin().addJoint(hip).addJoint(neck);
  skin.setInverseBindMatrices(floats('MAT4', inverses));
  const bytes = (each) => Uint8Array.from(corners.flatMap(each));
  const body = cube()
    .setAttribute(
      'JOINTS_0',
      accessor(
        'VEC4',
        bytes(() => [0, 1, 0, 0]),
      ),
    )
    .setAttribute(
      'WEIGHTS_0',
      accessor(
        'VEC4',
        bytes(([, y]) => (y > 0 ? [51, 204, 0, 0] : [255, 0, 0, 0])),
        true,
      ),
    );
  root.addChild(hip.addChild(neck));
  root.addChild(node('skinned', body).setSkin(skin).setScale([7, 7, 7]));

  const areas = {
    halves: boxArea(2, 4, 6),
    mirrored: boxArea(4, 8, 1),
    instanced: boxArea(4, 4, 4) + boxArea(2, 2, 4) + boxArea(4, 1, 2),
    morphed: boxArea(4, 6, 4),
    skinned: boxArea(4, 8, 4),
  };
  const area = Object.values(areas).reduce((a, b) => a + b);
  return { file: await io.writeBinary(document), areas, area };
}

/** A face of a mesh of three.js, where its own functions put it. Matrices must be up to date. */
export function faceOf(mesh, instance, face) {
  const { index } = mesh.geometry;
  const matrix = new THREE.Matrix4();
  mesh.getMatrixAt?.(instance, matrix);
  const posed = mesh.morphTexture ? new THREE.Mesh(mesh.geometry) : mesh;
  if (mesh.morphTexture) mesh.getMorphAt(instance, posed);
  const corner = (at) =>
    posed
      .getVertexPosition(index ? index.getX(at) : at, new THREE.Vector3())
      .applyMatrix4(matrix)
      .applyMatrix4(mesh.matrixWorld);
  return new THREE.Triangle(...[0, 1, 2].map((k) => corner(3 * face + k)));
}

export const PARTS = ['position', 'normal', 'triangle', 'mesh'];

/** Values with `PARTS`, each with what `locate` says of it. */
export function pointsOf(surface, values = cpuRandom({ seed: 1 }).sample(surface, 400)) {
  return vectors(values, 12).map((value) => {
    const origin = surface.locate(value[6]);
    expect([...value.slice(10)]).toEqual([origin.mesh, origin.instance]);
    const [a, b, c] = value.slice(7, 10);
    return {
      ...origin,
      mesh: surface.meshes[origin.mesh],
      position: new THREE.Vector3().fromArray(value),
      normal: new THREE.Vector3().fromArray(value, 3),
      barycentrics: origin.flipped ? [a, c, b] : [a, b, c],
    };
  });
}

/** Each point is at its barycentric coordinates in the face that `face` gives for it. */
export function expectOnFaces(points, face = (p) => faceOf(p.mesh, p.instance, p.triangle)) {
  const errors = points.map((point) => {
    const { a, b, c } = face(point);
    const expected = new THREE.Vector3();
    [a, b, c].forEach((corner, k) => expected.addScaledVector(corner, point.barycentrics[k]));
    return expected.distanceTo(point.position);
  });
  expect(Math.max(...errors)).toBeLessThan(2e-5);
}

/** For boxes, of 12 faces: each normal is square to its face, and points away from the box's middle. */
export function expectOutwards(points, face = (p, i) => faceOf(p.mesh, p.instance, i)) {
  const errors = points.map((point) => {
    const own = face(point, point.triangle);
    const middle = new THREE.Vector3();
    const faces = point.faces ?? 12;
    for (let i = 0; i < faces; i++) {
      middle.addScaledVector(face(point, i).getMidpoint(new THREE.Vector3()), 1 / faces);
    }
    const normal = own.getNormal(new THREE.Vector3());
    if (normal.dot(middle.sub(own.a)) > 0) normal.negate();
    return normal.distanceTo(point.normal);
  });
  expect(Math.max(...errors)).toBeLessThan(1e-4);
}

export const expectArea = (surface, area) => expect(surface.area / area).toBeCloseTo(1, 5);
