// Scenes of three.js and glTF-Transform, through real files and loaders.
import { KHRNodeVisibility } from '@gltf-transform/extensions';
import fc from 'fast-check';
import * as THREE from 'three';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { positionWorld, vec4 } from 'three/tsl';
import { NodeMaterial } from 'three/webgpu';
import { describe, expect, test } from 'vitest';
import { cpuRandom, distributionFromJSON, onMesh } from 'webgpu-random';
import { vectors } from '../../../support/directions.js';
import { device, gpuRandom, readBuffer, storageBuffer } from '../../../support/gpu.js';
import { withRenderer } from '../../../support/renderer.js';
import { inShader } from '../../../support/shader.js';
import { histogram, pearson, SIGNIFICANCE } from '../../../support/statistics.js';
import {
  boxArea,
  expectArea,
  expectOnFaces,
  expectOutwards,
  faceOf,
  io,
  load,
  newModel,
  PARTS,
  pointsOf,
  turn,
  writeBoxes,
} from './surfaces.js';

const boxes = await writeBoxes();
const settings = { output: PARTS };
const cube = (...size) => new THREE.Mesh(new THREE.BoxGeometry(...size));
const group = (...children) => new THREE.Group().add(...children);
const scaling = (...scale) => new THREE.Matrix4().makeScale(...scale);
const draw = (surface, count = 400) => cpuRandom({ seed: 1 }).sample(surface, count);
const isHalf = ({ mesh }) => mesh.name.startsWith('halves');

/** The area is right, and the points are where three.js has them once it has updated `root`. */
function expectDrawn(root, area, more) {
  const surface = onMesh(root, { ...settings, ...more });
  expectArea(surface, area);
  root.updateMatrixWorld(true);
  const points = pointsOf(surface);
  expectOnFaces(points);
  return points;
}

/** What a frame of `scene` has at each pixel that is covered: its position in the world. */
function render(scene) {
  const material = new NodeMaterial();
  material.blending = THREE.NoBlending;
  material.fragmentNode = vec4(positionWorld, 1);
  const all = Object.assign(new THREE.Scene().add(scene), { overrideMaterial: material });
  const camera = new THREE.OrthographicCamera(-32, 32, 32, -32, -99, 99);
  const target = new THREE.RenderTarget(64, 64, { type: THREE.FloatType });
  return withRenderer(device, async (renderer) => {
    renderer.setRenderTarget(target);
    renderer.setClearColor(0, 0);
    renderer.render(all, camera);
    const pixels = await renderer.readRenderTargetPixelsAsync(target, 0, 0, 64, 64);
    return vectors(pixels, 4).flatMap((p) => (p[3] ? new THREE.Vector3(...p) : []));
  });
}

describe('a quantised, instanced, morphed and skinned file', () => {
  test('has its area as soon as GLTFLoader gives it, with normals that face out', async () => {
    const gltf = await load(boxes.file);
    expect(onMesh(gltf).equals(onMesh(gltf.scene))).toBe(true);
    const points = expectDrawn(gltf.scene, boxes.area);
    expectOutwards(points.filter((point) => !isHalf(point)));
    for (const [name, area] of Object.entries(boxes.areas)) {
      expectArea(onMesh(gltf.scene.getObjectByName(name), { space: 'world' }), area);
    }
  });

  test('faces out with no normals too', async () => {
    const { scene } = await load(boxes.file);
    scene.traverse((each) => each.geometry?.deleteAttribute('normal'));
    expectOutwards(expectDrawn(scene, boxes.area).filter((point) => !isHalf(point)));
  });

  test('gets points on each mesh by its area', async () => {
    const surface = onMesh((await load(boxes.file)).scene, { output: 'mesh' });
    const names = Object.keys(boxes.areas);
    const bins = surface.meshes.map(({ name }) => names.indexOf(name.replace(/_\d+$/, '')));
    const counts = histogram(vectors(draw(surface, 50_000), 2), 5, ([mesh]) => bins[mesh]);
    const shares = Object.values(boxes.areas).map((area) => area / boxes.area);
    expect(pearson(counts, shares)).toBeGreaterThan(SIGNIFICANCE);
    const off = shares.with(0, shares[0] + 0.01).with(1, shares[1] - 0.01);
    expect(pearson(counts, off)).toBeLessThan(SIGNIFICANCE);
  });

  test('scaled and posed, fills a GPU buffer with points on what three.js draws', async () => {
    const { scene } = await load(boxes.file);
    scene.scale.set(0.8, 1.1, -0.9);
    scene.getObjectByName('neck').rotation.set(0.2, 0.5, -0.4);
    scene.getObjectByName('morphed').morphTargetInfluences[0] = 0.7;
    const surface = onMesh(scene, settings);
    const buffer = storageBuffer(48 * 300);
    (await gpuRandom()).fill(surface, buffer);
    const points = pointsOf(surface, await readBuffer(buffer, Float32Array));

    scene.getObjectByName('lines').visible = false;
    const pixels = await render(scene);
    expectOnFaces(points);
    for (const { position, normal, mesh, instance, triangle } of points.slice(0, 60)) {
      const ray = new THREE.Raycaster(
        position.clone().addScaledVector(normal, 0.01),
        normal.clone().negate(),
        0,
        0.02,
      );
      const [hit] = ray.intersectObject(mesh);
      expect([hit.instanceId ?? 0, hit.faceIndex]).toEqual([instance, triangle]);
    }
    // No pixel shows anything that the table lacks.
    const { positions, indices } = surface.parameters;
    const corner = (i) => new THREE.Vector3().fromArray(positions, 3 * i);
    const faces = vectors(Uint32Array.from(indices), 3).map(
      (face) => new THREE.Triangle(...Array.from(face, corner)),
    );
    const near = new THREE.Vector3();
    const gap = (pixel) =>
      Math.min(...faces.map((face) => face.closestPointToPoint(pixel, near).distanceTo(pixel)));
    expect(pixels.length).toBeGreaterThan(100);
    expect(Math.max(...pixels.map(gap))).toBeLessThan(1e-3);
    // The frame has widened and padded some arrays.
    expect(onMesh(scene, settings).equals(surface)).toBe(true);
  });

  test('is the same surface in glTF-Transform', async () => {
    const document = await io.readBinary(boxes.file);
    const root = document.getRoot();
    const expected = draw(onMesh((await load(boxes.file)).scene, settings));
    for (const source of [document, root, root.listScenes()[0], root.listNodes()]) {
      const surface = onMesh(source, settings);
      expectArea(surface, boxes.area);
      const errors = draw(surface).map((x, i) => Math.abs(x - expected[i]));
      expect(Math.max(...errors)).toBeLessThan(1e-4);
    }
    const names = onMesh(document).meshes.map(({ node }) => node.getName());
    expect(names).toEqual(['halves', ...Object.keys(boxes.areas)]);
    for (const node of root.listNodes().filter((each) => boxes.areas[each.getName()])) {
      expectArea(onMesh(node), boxes.areas[node.getName()]);
      expectArea(onMesh(node.getMesh(), { space: 'world' }), boxes.areas[node.getName()]);
    }
    const [halves] = root.listMeshes();
    expectArea(onMesh(halves, { space: 'local' }), 24);
    expectArea(onMesh(halves.listPrimitives()[0], { space: 'world' }), 2 * 4 * 6 + 2 * 6);
  });

  test('opens again from JSON, and still tells its meshes apart', async () => {
    const surface = onMesh((await load(boxes.file)).scene, { ...settings, aligned: true });
    const opened = distributionFromJSON(JSON.stringify(surface));
    expect(opened.equals(surface)).toBe(true);
    expect(draw(opened)).toEqual(draw(surface));
    expect(opened.locate(40)).toEqual({ mesh: 3, instance: 1, triangle: 4, flipped: false });
    expect(opened.locate(12)).toEqual({ mesh: 2, instance: 0, triangle: 0, flipped: true });
    expect(() => opened.locate(84)).toThrow('triangle is 84; it must be an integer from 0 to 83');
    expect((await (await gpuRandom()).verify(opened, 500)).mismatches).toBe(0);
  });

  test('keeps its values', async () => {
    const surface = onMesh((await load(boxes.file)).scene, { output: 'triangle' });
    expect(vectors(draw(surface, 4), 4).map(([triangle]) => triangle)).toEqual([75, 81, 20, 64]);
  });

  test('tells a shader which mesh a point is on, if output names it', async () => {
    const { scene } = await load(boxes.file);
    const call = 'vec2f(rng_on_mesh_origin_at(rng_on_mesh(&rng)))';
    const surface = onMesh(scene, { output: 'mesh' });
    const { gpu, cpu } = await inShader(call, () => surface, 64);
    expect(gpu).toEqual(cpu);
    expect(new Set(gpu).size).toBe(6);
    const without = onMesh(new THREE.BoxGeometry(), { output: 'uv' });
    expect((await inShader(call, () => without, 64)).gpu).toEqual(new Float32Array(128));
  });
});

test("glTF-Transform: a node's weights and visibility, strips, fans and a second set of joints", () => {
  const { document, scene, accessor, cube, node, corners } = newModel();
  const floats = (type, list) => accessor(type, Float32Array.from(list.flat()));
  const flat = (mode, ...xy) =>
    document
      .createPrimitive()
      .setMode(mode)
      .setAttribute(
        'POSITION',
        floats(
          'VEC3',
          xy.map((p) => [...p, 0]),
        ),
      );
  const strip = flat(5, [0, 0], [1, 0], [0, 1], [1, 1], [0, 2]);
  const fan = flat(6, [0, 0], [2, 0], [2, 2], [0, 2]);
  const sheets = node('sheets', strip, fan).setScale([3, 1, 1]);
  const surface = onMesh(sheets, { output: 'normal' });
  expectArea(surface, 3 * (1.5 + 4));
  expect(new Set(vectors(draw(surface), 3).map(([, , z]) => z))).toEqual(new Set([1]));

  const doubled = document.createPrimitiveTarget().setAttribute(
    'POSITION',
    floats(
      'VEC3',
      corners.map((p) => [...p]),
    ),
  );
  const morphed = node('morphed', cube().addTarget(doubled)).setWeights([1]);
  morphed.getMesh().setWeights([0.5]);
  const invisible = document
    .createExtension(KHRNodeVisibility)
    .createVisibility()
    .setVisible(false);
  const hidden = node('hidden').setExtension('KHR_node_visibility', invisible).addChild(sheets);
  expectArea(onMesh(scene.addChild(morphed).addChild(hidden)), 96);

  const body = cube();
  for (const set of [0, 1]) {
    body.setAttribute(
      `JOINTS_${set}`,
      floats(
        'VEC4',
        corners.map(() => [set, 0, 0, 0]),
      ),
    );
    body.setAttribute(
      `WEIGHTS_${set}`,
      floats(
        'VEC4',
        corners.map(() => [0.5, 0, 0, 0]),
      ),
    );
  }
  const skin = document
    .createSkin()
    .addJoint(node('a'))
    .addJoint(node('b').setScale([5, 1, 1]));
  expectArea(onMesh(node('body', body).setSkin(skin)), boxArea(6, 2, 2));
});

test('an OBJ file: its objects, quads and materials, without its lines and points', () => {
  const text = `v 0 0 0\nv 2 0 0\nv 2 3 0\nv 0 3 0\nv 0 0 5\nvt 0.5 0.25
    o wall\nusemtl a\nf 1/1 2/1 3/1 4/1\nusemtl b\nf 1/1 2/1 5/1\no side\nf 1 4 5\no wire\nl 1 2 3\no dots\np 1 2 3`;
  const model = new OBJLoader().parse(text);
  expectDrawn(model, 6 + 5 + 7.5);
  const surface = onMesh(model, { output: ['mesh', 'uv'] });
  expect(surface.meshes.map(({ name }) => name)).toEqual(['wall', 'side']);
  expect(new Set(vectors(draw(surface), 4).map(String))).toEqual(
    new Set(['0,0,0.5,0.25', '1,0,0,0']),
  );
});

describe('in three.js', () => {
  test('any nest of turned, uneven and mirrored nodes has its points and normals', () => {
    const number = fc.integer({ min: -20, max: 20 }).map((x) => x / 10 || 1);
    const triple = fc.tuple(number, number, number);
    const size = fc.constantFrom(-2, -1, -0.5, 0.5, 1, 2);
    const node = fc.tuple(triple, triple, fc.tuple(size, size, size));
    const property = fc.property(
      fc.array(node, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      (nodes, bare) => {
        const meshes = nodes.map(([position, angles, scale]) => {
          const mesh = cube();
          if (bare) mesh.geometry.deleteAttribute('normal');
          mesh.position.set(...position);
          mesh.quaternion.copy(turn(...angles));
          mesh.scale.set(...scale);
          return mesh;
        });
        meshes.reduce((parent, child) => (parent.add(child), child));
        const surface = onMesh([meshes[0]], settings);
        meshes[0].updateMatrixWorld();
        const faces = meshes.flatMap((mesh) =>
          Array.from({ length: 12 }, (_, i) => faceOf(mesh, 0, i)),
        );
        expectArea(
          surface,
          faces.reduce((sum, face) => sum + face.getArea(), 0),
        );
        const points = pointsOf(surface, draw(surface, 20));
        expectOnFaces(points);
        expectOutwards(points);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('what is not drawn as triangles is left out', () => {
    const [hidden, unpainted, empty] = [cube(), cube(), new THREE.Mesh()];
    hidden.visible = unpainted.material.visible = false;
    const inHidden = cube();
    const { geometry } = cube();
    const thick = new LineSegments2(new LineSegmentsGeometry().setPositions([0, 0, 0, 1, 1, 1]));
    const others = [
      new THREE.Points(geometry),
      new THREE.Line(geometry),
      new THREE.Sprite(),
      thick,
    ];
    const shown = cube(2, 2, 2);
    const scene = new THREE.Scene().add(hidden.add(inHidden), unpainted, empty, shown, ...others);
    scene.add(new THREE.PointLight(), new THREE.InstancedMesh(geometry, undefined, 0));
    for (const source of [scene, scene.children, [inHidden, shown, scene, [shown]]]) {
      expect(onMesh(source).meshes).toEqual([shown]);
      expect(onMesh(source).area).toBe(24);
    }
    for (const alone of [hidden, unpainted]) expect(onMesh(alone, { space: 'world' }).area).toBe(6);
  });

  test('the draw range and the groups with a visible material are drawn, each triangle once', () => {
    const [on, off] = [true, false].map((visible) => new THREE.MeshBasicMaterial({ visible }));
    const mesh = new THREE.Mesh(new THREE.BoxGeometry(), [on, on, off, on, on]);
    mesh.geometry.setDrawRange(3, Infinity);
    mesh.geometry.addGroup(18, 9, 0);
    const points = expectDrawn(group(mesh), 3.5);
    expect(new Set(points.map(({ triangle }) => triangle))).toEqual(new Set([1, 2, 3, 6, 7, 8, 9]));
  });

  test('an LOD gives the level that is shown, and at first the finest', () => {
    const lod = new THREE.LOD()
      .addLevel(cube(), 0)
      .addLevel(cube(2, 2, 2), 10)
      .add(cube(1, 1, 0));
    expect(onMesh(lod).area).toBe(6 + 2);
    const camera = new THREE.PerspectiveCamera().translateZ(20);
    camera.updateMatrixWorld();
    lod.update(camera);
    expect(onMesh(lod).area).toBe(24 + 2);
  });

  test('an InstancedMesh has its count, and the morph of each instance', () => {
    const { geometry } = cube();
    geometry.morphAttributes.position = [cube(3, 1, 1).geometry.attributes.position];
    const mesh = new THREE.InstancedMesh(geometry, undefined, 4);
    for (let i = 0; i < 4; i++) {
      mesh.setMatrixAt(i, scaling(1, i === 1 ? -2 : 1, 1).setPosition(5 * i, 0, 0));
      mesh.setMorphAt(i, { morphTargetInfluences: [i / 2] });
    }
    mesh.count = 3;
    const area = 6 + boxArea(2, 2, 1) + boxArea(3, 1, 1);
    expectOutwards(expectDrawn(mesh, area, { space: 'world' }));
  });

  test('a BatchedMesh has the instances that are in use and visible', () => {
    const batch = new THREE.BatchedMesh(9, 200, 200);
    const [small, large] = [cube(), cube(1, 2, 3)].map(({ geometry }) =>
      batch.addGeometry(geometry, 50, 60),
    );
    [small, large, large, small, large].forEach((geometry, i) =>
      batch.setMatrixAt(batch.addInstance(geometry), scaling(i + 1, 1, 1).setPosition(0, 9 * i, 0)),
    );
    batch.deleteInstance(1).setVisibleAt(3, false).position.set(1, 2, 3);
    const points = expectDrawn(batch, 6 + boxArea(3, 2, 3) + boxArea(5, 2, 3));
    expect(new Set(points.map(({ instance }) => instance))).toEqual(new Set([0, 2, 4]));
    expect(onMesh(batch).meshes).toEqual([batch]);
  });

  test.each(['attached', 'detached'])('a mirrored skeleton poses a mesh that is %s', (bindMode) => {
    const { geometry } = cube();
    const each = (...values) => new THREE.Float32BufferAttribute(Array(24).fill(values).flat(), 4);
    geometry
      .setAttribute('skinIndex', each(0, 0, 0, 0))
      .setAttribute('skinWeight', each(1, 0, 0, 0));
    const [mesh, bone] = [
      Object.assign(new THREE.SkinnedMesh(geometry), { bindMode }),
      new THREE.Bone(),
    ];
    mesh.position.set(1, 2, 3);
    mesh.bind(new THREE.Skeleton([bone]));
    mesh.scale.setScalar(2);
    bone.scale.set(-3, 1, 1);
    bone.rotation.z = 1;
    const area = boxArea(3, 1, 1) * (bindMode === 'detached' ? 4 : 1);
    expectOutwards(expectDrawn(group(mesh, bone), area));
    geometry.deleteAttribute('normal');
    expectOutwards(expectDrawn(mesh.parent, area));
  });

  test('normals and colours are morphed, and a mesh with no colours is white', () => {
    const [plain, geometry] = [cube(), new THREE.PlaneGeometry()];
    const each = (...values) => new THREE.Float32BufferAttribute(Array(4).fill(values).flat(), 3);
    geometry.setAttribute('color', each(1, 0, 0));
    geometry.morphAttributes = { normal: [each(0, 0.75, -1)], color: [each(0, 0, 1)] };
    const mesh = Object.assign(new THREE.Mesh(geometry), { morphTargetInfluences: [0.5] });
    const values = vectors(draw(onMesh([mesh, plain], { output: ['mesh', 'color', 'normal'] })), 8);
    const seen = (id, end) =>
      new Set(values.filter(([m]) => m === id).map((v) => String(v.slice(2, end))));
    expect(seen(0)).toEqual(new Set(['0.5,0,0.5,0,1,0']));
    expect(seen(1, 5)).toEqual(new Set(['1,1,1']));
  });

  test('weights are named', () => {
    const meshes = [0, 1].map((weight) => {
      const mesh = cube();
      mesh.geometry.setAttribute(
        'heat',
        new THREE.Float32BufferAttribute(Array(24).fill(weight), 1),
      );
      return mesh;
    });
    const surface = onMesh(meshes, { weights: 'heat', output: 'mesh' });
    expect(new Set(vectors(draw(surface), 2).map(String))).toEqual(new Set(['1,0']));
  });

  test("matrices that are set by hand are kept, and 'local' leaves out a group's own", () => {
    const [fixed, free] = [cube(), cube()];
    Object.assign(fixed, { matrixAutoUpdate: false, matrix: scaling(2, 1, 1) });
    Object.assign(free, { matrixWorldAutoUpdate: false, matrixWorld: scaling(5, 1, 1) });
    const inner = group(fixed);
    inner.position.set(1, 2, 3);
    inner.rotation.set(1, 2, 3);
    inner.scale.setScalar(3);
    expectDrawn(group(inner, free), boxArea(6, 3, 3) + boxArea(5, 1, 1));
    const local = draw(onMesh(inner, { space: 'local' }));
    const errors = draw(onMesh(cube(2, 1, 1))).map((x, i) => Math.abs(x - local[i]));
    expect(Math.max(...errors)).toBeLessThan(1e-6);
  });

  test('a chain of 20,000 nodes does not overflow the stack', () => {
    let top = cube();
    const leaf = top;
    for (let i = 0; i < 20_000; i++) top = group(top);
    top.scale.x = 2;
    expect([onMesh(top).area, onMesh(leaf, { space: 'world' }).area]).toEqual([10, 10]);
  });

  test('a frame changes no value, though it widens and pads arrays', async () => {
    const corners = [0, 0, 0, 1, 0, 0, 0, 1, 0];
    const halves = new THREE.Float16BufferAttribute(corners.map(THREE.DataUtils.toHalfFloat), 3);
    const stored = new THREE.Float32BufferAttribute(corners, 3);
    const attributes = [
      halves,
      new THREE.Int8BufferAttribute(corners, 3),
      new THREE.Uint16BufferAttribute(corners, 3),
      new THREE.Int16BufferAttribute(
        corners.map((x) => 32767 * x),
        3,
        true,
      ),
      Object.assign(stored, { isStorageBufferAttribute: true }),
    ];
    const index = new THREE.Uint8BufferAttribute([0, 1, 2], 1);
    // As its nodes upload an attribute, since three.js cannot make a pipeline for each of these.
    await withRenderer(device, ({ backend }) => {
      attributes.forEach((attribute) => backend.createAttribute(attribute));
      backend.createIndexAttribute(index);
    });
    expect([halves.array.constructor, stored.itemSize]).toEqual([Uint32Array, 4]);
    for (const attribute of attributes) {
      const geometry = new THREE.BufferGeometry()
        .setAttribute('position', attribute)
        .setIndex(index);
      expect([onMesh(geometry).area, onMesh([geometry]).area]).toEqual([0.5, 0.5]);
    }
  });
});

describe('matrix', () => {
  const matrix = new THREE.Matrix4().compose(
    new THREE.Vector3(1, 2, 3),
    turn(1, 2, 3),
    new THREE.Vector3(-1, 2, 3),
  );
  const { geometry } = cube();
  const [positions, indices] = [geometry.attributes.position.array, geometry.index.array];

  test('moves a geometry or data as a node would, in any form', () => {
    const placed = Object.assign(new THREE.Mesh(geometry), { matrixAutoUpdate: false, matrix });
    const expected = onMesh(group(placed));
    expectArea(expected, boxArea(1, 2, 3));
    const rows = vectors(Float64Array.from(matrix.clone().transpose().elements), 4);
    const forms = [matrix, matrix.elements, rows].map((each) => onMesh(geometry, { matrix: each }));
    forms.push(onMesh({ positions, indices, matrix }), onMesh([{ positions, indices, matrix }]));
    for (const each of forms) expect(each.toJSON()).toEqual(expected.toJSON());
  });

  test('comes after the world matrix, before anything is rounded', () => {
    const far = cube().translateX(1e9);
    const back = new THREE.Matrix4().makeTranslation(-1e9, 0, 0);
    expect(draw(onMesh(far, { space: 'world', matrix: back }))).toEqual(draw(onMesh(geometry)));
  });

  test('keeps the attributes and weights that are given', () => {
    const weights = Array.from({ length: 24 }, (_, i) => i % 5);
    const both = { output: ['uv', 'triangle'], weights };
    expect(draw(onMesh(geometry, { ...both, matrix: scaling(2, 2, 2) }))).toEqual(
      draw(onMesh(geometry, both)),
    );
  });
});

test('a glTF mesh of loaders.gl gives all its primitives of triangles', () => {
  const POSITION = { value: Float32Array.of(0, 0, 0, 2, 0, 0, 0, 3, 0), components: 3 };
  const primitives = [4, 1, 4].map((mode) => ({ attributes: { POSITION }, mode }));
  expect(onMesh({ primitives, weights: [1] }).area).toBe(6);
});

const named = (mesh) => Object.assign(mesh, { name: 'Duck' });
const crowd = (count, geometry = new THREE.BoxGeometry(1, 1, 1, 10, 10, 10)) => [
  new THREE.InstancedMesh(geometry, undefined, count),
];
const triangle = [0, 0, 0, 1, 0, 0, 0, 1, 0];

test.each([
  [() => [[]], 'there is no triangle'],
  [() => [triangle], 'coordinates go in { positions, indices }'],
  [() => [[cube(), null]], 'an item of the array is null'],
  [() => [Promise.resolve()], 'await it'],
  [() => [{ scenes: [], meshes: [{ primitives: [] }] }], 'pass a primitive of loaders.gl'],
  [() => [[cube()], { space: 'local' }], 'an array has no local space'],
  [() => [cube(), { space: 'World' }], 'Did you mean "world"'],
  [() => [cube(), { matrix: new THREE.Matrix3() }], 'matrix must be 4 by 4'],
  [() => [cube(), { matrix: scaling(1, 1, 1).setPosition(1, 0, 0).transpose() }], 'by columns'],
  [() => [cube(), { matrix: scaling(0, 0, 0) }], 'no area'],
  [() => [group(named(cube()).translateX(NaN))], 'in "Duck": the drawn positions[0] is NaN'],
  [
    () => [[named(new THREE.Mesh(cube().geometry.setIndex([0, 1, 24])))]],
    '"Duck": indices[2] is 24',
  ],
  [() => [[cube(), cube()], { output: 'color' }], 'the mesh has no colors'],
  [() => [[cube(), cube()], { uvs: 'uv1' }], 'no attribute of that name'],
  [() => [[cube(), cube()], { weights: Array(24).fill(1) }], "must be an attribute's name"],
  [() => [[{ positions: triangle, weights: [1, 1, 1] }, named(cube())]], 'in "Duck": weights'],
  [
    () => [crowd(100_000)],
    '120000000 triangles are drawn, counting each instance, and the limit is 3000000',
  ],
  [() => [crowd(2400), { output: 'normal' }], 'the limit is 134217728'],
  [() => [{ positions: triangle, origins: [0, 0, 0] }], 'the length of origins'],
  [() => [{ positions: triangle, origins: [1, 0, 0, 0, 0] }], 'origins[0] is 1; it must be 0'],
])('bad scene %# is refused', (make, message) => {
  expect(() => onMesh(...make())).toThrow(message);
});
