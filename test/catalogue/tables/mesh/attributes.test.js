// Normals, UVs, colours and weights, against three.js's MeshSurfaceSampler.
import fc from 'fast-check';
import * as THREE from 'three';
import { MeshSurfaceSampler } from 'three/examples/jsm/math/MeshSurfaceSampler.js';
import { describe, expect, test } from 'vitest';
import { cpuRandom, distributionFromJSON, onMesh, sobol, struct } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { vectors } from '../../../support/directions.js';
import { device, gpuRandom, readBuffer, runShader, storageBuffer } from '../../../support/gpu.js';
import { histogram, pearson, SIGNIFICANCE } from '../../../support/statistics.js';

const ALL = ['triangle', 'position', 'normal', 'color', 'uv'];
const draw = (mesh, count = 200) => cpuRandom({ seed: 1 }).sample(mesh, count);
const farthest = (a, b) => Math.max(...Array.from(a, (x, i) => Math.abs(x - b[i])));

/** With colours as normalised bytes and alpha, and weights that are 0 on one side. */
function knot() {
  const geometry = new THREE.TorusKnotGeometry(1, 0.3, 12, 5);
  const { count, array } = geometry.attributes.position;
  const bytes = Uint8Array.from({ length: 4 * count }, (_, i) => (i * i) % 251);
  const heat = Float32Array.from({ length: count }, (_, i) => Math.max(array[3 * i], 0));
  geometry.setAttribute('color', new THREE.BufferAttribute(bytes, 4, true));
  return geometry.setAttribute('heat', new THREE.BufferAttribute(heat, 1));
}

const real = (geometry, weights) =>
  new MeshSurfaceSampler(new THREE.Mesh(geometry)).setWeightAttribute(weights).build();

/** What the real class gives when its random numbers lead it to this point. */
function realAt(sampler, [triangle, u, v]) {
  const sums = sampler.distribution;
  const numbers = [((sums[triangle - 1] ?? 0) + sums[triangle]) / 2 / sums.at(-1), u, v];
  const parts = [new THREE.Vector3(), new THREE.Vector3(), new THREE.Color(), new THREE.Vector2()];
  sampler.setRandomGenerator(() => numbers.shift()).sample(...parts);
  return parts.flatMap((part) => part.toArray());
}

describe.each([
  ['indexed', knot],
  ['not indexed', () => knot().toNonIndexed()],
  ['with no normals', () => knot().deleteAttribute('normal')],
])('a knot, %s', (_, make) => {
  const mesh = onMesh(make(), { output: ALL, weights: 'heat' });
  const sampler = real(make(), 'heat');

  test('has the values of the real class, on the twin and in a fill', async () => {
    const rng = await gpuRandom();
    for (const values of [draw(mesh), await rng.sample(mesh, 200)]) {
      for (const value of vectors(values, 15)) {
        expect(farthest(value.slice(4), realAt(sampler, value))).toBeLessThan(2e-6);
      }
    }
    expect(await rng.verify(mesh, 5000)).toMatchObject({ ok: true, mismatches: 0 });
    rng.destroy();
  });

  test('picks triangles as the real class does', () => {
    const sums = sampler.distribution;
    const shares = Array.from(sums, (sum, i) => (sum - (sums[i - 1] ?? 0)) / sums.at(-1));
    const fit = (weights) => {
      const values = draw(onMesh(make(), { output: 'triangle', weights }), 1e5);
      const triangles = values.filter((_, i) => i % 4 === 0);
      return pearson(histogram(triangles, shares.length), shares);
    };
    expect(fit('heat')).toBeGreaterThan(SIGNIFICANCE);
    expect(fit(make().attributes.heat.array.map((x) => x ** 1.1))).toBeLessThan(SIGNIFICANCE);
  });

  test('is saved whole', () => {
    const opened = distributionFromJSON(JSON.stringify(mesh));
    expect(opened.equals(mesh)).toBe(true);
    expect(draw(opened)).toEqual(draw(mesh));
  });
});

describe('in a shader', () => {
  const code = `${wgsl({ include: [], tables: { onMesh: { group: 0, binding: 1 } } })}
    struct Spawn { position: vec3f, uv: vec2f, normal: vec3f, color: vec3f }
    struct Out { spawns: array<Spawn, 64>, area: f32 }
    @group(0) @binding(0) var<storage, read_write> out: Out;
    @compute @workgroup_size(64) fn main(@builtin(local_invocation_index) i: u32) {
      var rng = rng_init(vec2u(1u, 0u), vec2u(), vec2u(4u * i, 0u));
      let p = rng_on_mesh(&rng);
      out.spawns[i] = Spawn(p.position, rng_on_mesh_uv_at(p), rng_on_mesh_normal_at(p), rng_on_mesh_color_at(p));
      if (i == 0u) { out.area = rng_on_mesh_area(); }
    }`;
  const output = ['position', 'uv', 'normal', 'color'];
  const full = onMesh(knot(), { output, aligned: true });
  const { count } = knot().attributes.position;
  const blank = { uvs: new Float32Array(2 * count), colors: new Float32Array(3 * count).fill(1) };
  const bare = onMesh(knot().deleteAttribute('normal'), { output, aligned: true, ...blank });

  test.each([
    ["an aligned value is WGSL's struct of the point's attributes", full, full],
    ['a table without attributes gives the face normal, 0 and white', onMesh(knot()), bare],
  ])('%s', async (_, table, expected) => {
    const out = storageBuffer(64 * 64 + 16);
    await runShader(code, [out, tableBuffer(device, table)]);
    const floats = await readBuffer(out, Float32Array);
    expect(expected.dimensions).toBe(16);
    expect(farthest(draw(expected, 64), floats)).toBeLessThan(2e-6);
    expect(floats[1024]).toBeCloseTo(real(knot()).distribution.at(-1), 3);
  });
});

test('an aligned value fills with zeros in its gaps, and takes Sobol points', async () => {
  const mesh = onMesh(knot(), { output: ['position', 'normal'], aligned: true });
  const rng = await gpuRandom({ seed: 1 });
  const values = await rng.sample(mesh, 50);
  expect(farthest(values, draw(mesh, 50))).toBeLessThan(2e-6);
  expect(new Set(values.filter((_, i) => i % 4 === 3))).toEqual(new Set([0]));
  expect(await rng.verify(sobol({ distribution: mesh }), 64)).toMatchObject({ ok: true });
  rng.destroy();
});

test('an aligned value is placed in a struct as WGSL places one', async () => {
  const spawn = onMesh(knot(), { output: ['position', 'normal'], aligned: true });
  const particle = struct({ age: 0, spawn, size: 2 });
  expect([particle.byteOffsets, particle.byteStride]).toEqual([
    { age: 0, spawn: 16, size: 48 },
    64,
  ]);
  const rng = await gpuRandom({ seed: 1 });
  const buffer = storageBuffer(64 * 20);
  rng.fill(particle, buffer);
  const spawns = (await readBuffer(buffer, Float32Array)).filter(
    (_, i) => i % 16 > 3 && i % 16 < 12,
  );
  expect(farthest(draw(spawn, 20), spawns)).toBeLessThan(2e-6);
  rng.destroy();
});

test('any list of parts is cut from the same point', () => {
  const geometry = knot();
  const alone = (output) => [...cpuRandom({ seed: 1 }).next(onMesh(geometry, { output }))];
  const property = (output) => void expect(alone(output)).toEqual(output.flatMap(alone));
  const lists = fc.shuffledSubarray(ALL, { minLength: 1 });
  fc.assert(fc.property(lists, property), { seed: 1, numRuns: 30 });
});

test('every form of mesh gives the same attributes', async () => {
  const { Document } = await import('@gltf-transform/core');
  const { VertexData } = await import('@babylonjs/core/Meshes/mesh.vertexData.js');
  const geometry = knot();
  const { position, normal, uv, color, heat } = geometry.attributes;
  const indices = geometry.index.array;
  const colors = Float32Array.from(color.array, (byte) => byte / 255);
  const arrays = {
    positions: position.array,
    normals: normal.array,
    uvs: uv.array,
    colors,
    indices,
  };
  const gltf = { POSITION: position, NORMAL: normal, TEXCOORD_0: uv, COLOR_0: color, _HEAT: heat };

  const document = new Document();
  const accessor = ({ array, itemSize, normalized }) =>
    document
      .createAccessor()
      .setArray(array)
      .setType(itemSize > 1 ? `VEC${itemSize}` : 'SCALAR')
      .setNormalized(normalized);
  const primitive = document.createPrimitive().setIndices(accessor(geometry.index));
  const attributes = {};
  for (const [name, each] of Object.entries(gltf)) {
    primitive.setAttribute(name, accessor(each));
    attributes[name] = { value: each.array, size: each.itemSize, normalized: each.normalized };
  }

  const expected = onMesh(geometry, { output: ALL, weights: 'heat' }).parameters;
  for (const [mesh, weights] of [
    [new THREE.Mesh(geometry), heat],
    [{ geometry, weights: 'heat' }],
    [arrays, heat.array],
    [{ positions: position, normals: normal, uvs: uv, colors: color, weights: heat, indices }],
    [Object.assign(new VertexData(), arrays), [...heat.array]],
    [primitive, '_HEAT'],
    [{ primitives: [{ attributes, indices }], weights: [0.5] }, '_HEAT'],
  ]) {
    expect(onMesh(mesh, { output: ALL, weights }).parameters).toEqual(expected);
  }
});

const positions = [0, 0, 0, 2, 0, 0, 0, 1, 0];

test('normals of 0 give way to that of the face', async () => {
  const mesh = onMesh({ positions, normals: new Float32Array(9), output: 'normal' });
  expect([...draw(mesh, 1)]).toEqual([0, 0, 1]);
  const rng = await gpuRandom();
  expect(farthest(await rng.sample(mesh, 1), [0, 0, 1])).toBeLessThan(1e-6);
  rng.destroy();
});

test('a mesh saves only what it uses', () => {
  expect(Object.keys(onMesh(knot()).parameters)).toEqual(['positions', 'indices', 'output']);
});

test.each([
  [{ output: 'uv' }, 'has no uvs; give uvs', { uvs: [0, 0, 1, 0, 0, 1] }],
  [{ output: ['color'] }, 'leave it out of output', { output: ['position'] }],
  [{ output: ['normals'] }, 'Did you mean "normal"', { output: ['normal'] }],
  [{ output: ['normal', 'normal'] }, 'names a part twice', { output: ['normal'] }],
  [{ output: [] }, 'output is empty', { output: ['normal'] }],
  [{ weights: 'heat' }, 'no attribute of that name', { weights: [1, 0, 0] }],
  [{ weights: [1, 2] }, 'must have 1 for each of the 3 vertices', { weights: [1, 2, 3] }],
  [{ weights: [1, -2, 3] }, 'weights[1] is -2', { weights: [1, 2, 3] }],
  [{ weights: [0, 0, 0] }, 'one must be positive', { weights: [0, 1e-40, 0] }],
  [{ normals: positions.with(4, NaN) }, 'normals[4] is NaN', { normals: positions }],
  [{ aligned: 1 }, 'true or false', { aligned: true }],
])('%j is refused, and the advice works', (bad, message, fix) => {
  expect(() => onMesh({ positions, ...bad })).toThrow(message);
  expect(onMesh({ positions, ...bad, ...fix }).area).toBe(1);
});

test('a table beyond the default binding is refused', () => {
  const indices = new Uint32Array(3 * 2.4e6);
  expect(() => onMesh({ positions, indices, normals: positions })).toThrow('limit is 134217728');
});
