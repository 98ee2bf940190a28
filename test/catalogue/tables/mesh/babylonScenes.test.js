// Scenes of Babylon.js, against where its own functions put each vertex.
import { AssetContainer } from '@babylonjs/core/assetContainer.js';
import { Bone } from '@babylonjs/core/Bones/bone.js';
import { Skeleton } from '@babylonjs/core/Bones/skeleton.js';
import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { PointLight } from '@babylonjs/core/Lights/pointLight.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import { MultiMaterial } from '@babylonjs/core/Materials/multiMaterial.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { CreateLines } from '@babylonjs/core/Meshes/Builders/linesBuilder.js';
import '@babylonjs/core/Meshes/instancedMesh.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import '@babylonjs/core/Meshes/thinInstanceMesh.js';
import { TransformNode } from '@babylonjs/core/Meshes/transformNode.js';
import { MorphTarget } from '@babylonjs/core/Morph/morphTarget.js';
import { MorphTargetManager } from '@babylonjs/core/Morph/morphTargetManager.js';
import { Scene } from '@babylonjs/core/scene.js';
import * as THREE from 'three';
import { beforeEach, expect, test } from 'vitest';
import { onMesh } from 'webgpu-random';
import { boxArea, expectArea, expectOnFaces, expectOutwards, PARTS, pointsOf } from './surfaces.js';

const engine = new NullEngine();
let scene;
beforeEach(() => {
  scene = new Scene(engine);
  return () => scene.dispose();
});

const box = (more, size = {}) => Object.assign(CreateBox('box', size, scene), more);

function faceOf({ mesh, instance }, face) {
  const source = mesh.sourceMesh ?? mesh;
  const positions = source.getPositionData(true, true);
  const thin = mesh.hasThinInstances
    ? mesh.thinInstanceGetWorldMatrices()[instance]
    : Matrix.Identity();
  const matrix = thin.multiply(mesh.computeWorldMatrix(true));
  const corner = (at) =>
    Vector3.TransformCoordinates(Vector3.FromArray(positions, 3 * source.getIndices()[at]), matrix);
  return new THREE.Triangle(
    ...[0, 1, 2].map((k) => new THREE.Vector3().copy(corner(3 * face + k))),
  );
}

function expectDrawn(source, area, more) {
  const surface = onMesh(source, { output: PARTS, ...more });
  expectArea(surface, area);
  const points = pointsOf(surface).slice(0, 100);
  expectOnFaces(points, (point) => faceOf(point, point.triangle));
  expectOutwards(points, faceOf);
  return surface;
}

test('a node, a scene, a container and an import result give each mesh once, where it is now', () => {
  const root = new Mesh('__root__', scene);
  const arm = Object.assign(new TransformNode('arm', scene), { parent: root });
  const first = box({ parent: arm, scaling: new Vector3(1, 2, 3) });
  const second = box({ parent: first, position: new Vector3(4, 0, 0) });
  second.computeWorldMatrix(true);
  root.scaling.set(2, 2, -2);
  arm.rotation.set(1, 2, 3);
  new PointLight('light', Vector3.Zero(), scene).parent = arm;
  const container = Object.assign(new AssetContainer(scene), { meshes: [root, first, second] });
  const imported = { meshes: container.meshes, skeletons: [], particleSystems: [] };
  for (const source of [
    root,
    arm,
    scene,
    scene.meshes,
    container,
    imported,
    { rootNodes: [root] },
  ]) {
    expect(expectDrawn(source, 2 * boxArea(2, 4, 6)).meshes.map((mesh) => mesh.uniqueId)).toEqual([
      first.uniqueId,
      second.uniqueId,
    ]);
  }
  expectDrawn(first, boxArea(2, 4, 6), { space: 'world' });
});

test.each([false, true])('faces with no normals face out, right-handed: %s', (right) => {
  scene.useRightHandedSystem = right;
  const [built, loaded] = [box(), box({ scaling: new Vector3(-2, 1, 1) })];
  // As its glTF loader leaves a mesh.
  loaded.flipFaces().sideOrientation = right
    ? Material.CounterClockWiseSideOrientation
    : Material.ClockWiseSideOrientation;
  for (const mesh of [built, loaded]) mesh.removeVerticesData('normal');
  expectDrawn(scene, 6 + 10);
});

test('what is not drawn as triangles is left out', () => {
  const shown = box({ parent: box({ isVisible: false }) }, { size: 2 });
  shown.addLODLevel(10, box());
  box({ visibility: 0 });
  box({ scaling: new Vector3(1, 0, 1) });
  box({ material: Object.assign(new Material('dots', scene), { pointsCloud: true }) });
  box({ parent: box() }).parent.setEnabled(false);
  CreateLines(
    'lines',
    { points: [Vector3.Zero(), Vector3.Up(), Vector3.Right(), Vector3.One()] },
    scene,
  );
  expect(expectDrawn(scene, 24).meshes).toHaveLength(1);
});

test('only the submeshes that have a material are drawn, with indices or without', () => {
  const material = new MultiMaterial('parts', scene);
  material.subMaterials = [new Material('on', scene), null];
  const mesh = box({ material, subMeshes: [] });
  new SubMesh(0, 0, 24, 6, 12, mesh);
  new SubMesh(1, 0, 24, 18, 6, mesh);
  expectDrawn(scene, 2);
  expectArea(onMesh([box().convertToUnIndexedMesh()]), 6);
});

test('instances are drawn though their source is hidden', () => {
  const source = box({ isVisible: false });
  for (const x of [2, -3])
    Object.assign(source.createInstance('copy'), { isVisible: true }).scaling.x = x;
  expectDrawn(scene, 10 + 14);
  expect(expectDrawn(source, 10 + 14, { space: 'world' }).meshes).toHaveLength(2);
  expectDrawn(source.instances[0], 10, { space: 'world' });
});

test('thin instances have their count, and what their buffer holds now', () => {
  const mesh = box({ scaling: new Vector3(1, 1, 2) });
  const matrices = Float32Array.from(
    [1, -2, 3].flatMap((x) => [...Matrix.Scaling(x, 1, 1).setTranslationFromFloats(0, 4 * x, 0).m]),
  );
  mesh.thinInstanceSetBuffer('matrix', matrices, 16, false);
  mesh.thinInstanceCount = 2;
  expectDrawn(scene, boxArea(1, 1, 2) + boxArea(2, 1, 2));
  matrices[0] = 5;
  mesh.thinInstanceBufferUpdated('matrix');
  expectArea(onMesh(scene), boxArea(5, 1, 2) + boxArea(2, 1, 2));
});

test('morph targets and a skeleton pose a mesh, once, even when it is skinned on the CPU', () => {
  const mesh = box({ position: new Vector3(1, 2, 3) });
  const tops = mesh
    .getVerticesData('position')
    .filter((_, i) => i % 3 === 1)
    .map((y) => Number(y > 0));
  mesh.setVerticesData(
    'matricesIndices',
    [...tops].flatMap((top) => [top, 0, 0, 0]),
    true,
    4,
  );
  mesh.setVerticesData(
    'matricesWeights',
    [...tops].flatMap(() => [1, 0, 0, 0]),
    true,
    4,
  );
  mesh.skeleton = new Skeleton('bones', 'bones', scene);
  const hip = new Bone('hip', mesh.skeleton, null, Matrix.Identity());
  const neck = new TransformNode('neck', scene);
  new Bone('neck', mesh.skeleton, hip, Matrix.Identity()).linkTransformNode(neck);
  hip.rotation = new Vector3(1, 0, 1);
  neck.position.y = 2;
  expectDrawn(scene, boxArea(1, 3, 1));

  const wide = box({ isVisible: false }, { width: 5 });
  mesh.morphTargetManager = new MorphTargetManager(scene);
  mesh.morphTargetManager.addTarget(MorphTarget.FromMesh(wide, 'wide', 0.25));
  expectDrawn(scene, boxArea(2, 3, 1));

  mesh.morphTargetManager = null;
  const before = onMesh(scene, { output: PARTS });
  mesh.computeBonesUsingShaders = false;
  mesh.applySkeleton(mesh.skeleton);
  expectArea(onMesh(mesh, { space: 'local' }), boxArea(1, 3, 1));
  expect(onMesh(scene, { output: PARTS }).equals(before)).toBe(true);
});
