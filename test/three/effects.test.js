// The twin and the checks of what effects use. test/package/three/effects.js runs them on both back ends.
import fc from 'fast-check';
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import * as three from 'webgpu-random/three';
import { character, expected, pose } from '../package/three/app/character.js';
import { device, gpuRandom, storageBuffer } from '../support/gpu.js';
import { withRenderer } from '../support/renderer.js';

const { cpuRandom, discrete, exponential, normal, onMesh, struct, uniform } = library;
const { liveDistribution, onSkinnedMesh } = three;

const drawn = (distribution, count = 20) => {
  const rng = cpuRandom({ seed: 1 });
  return Array.from({ length: count }, () => rng.next(distribution));
};

describe('onSkinnedMesh', () => {
  test("follows three.js's own skinning, from any first pose", () => {
    const time = fc.integer({ min: 0, max: 30 }).map((tenths) => tenths / 10);
    const kinds = fc.record({ relative: fc.boolean(), normals: fc.boolean() });
    const check = (kind, first, later, seconds) => {
      const model = character(kind);
      pose(model, first);
      const [skin, still] = [onSkinnedMesh(model), onMesh(model, { output: 'triangle' })];
      pose(model, later - seconds);
      skin.update(1);
      const points = expected(model, still, drawn(still), later, seconds);
      skin.update(seconds);
      drawn(skin).forEach((point, i) => {
        for (const [name, vector] of Object.entries(point)) {
          vector.forEach((x, d) => expect(x, name).toBeCloseTo(points[i][name][d], 4));
        }
      });
    };
    const steps = fc.constantFrom(1e-3, 1 / 60, 0.5);
    fc.assert(fc.property(kinds, time, time, steps, check), { seed: 1, numRuns: 16 });
  });

  test('far from the origin, a slow velocity keeps its digits, and a step of 0 has none', () => {
    const model = character();
    model.position.x = 1e5;
    const skin = onSkinnedMesh(model, { output: ['velocity'] });
    model.position.x += 1e-4;
    skin.update(0.01);
    for (const { velocity } of drawn(skin)) expect(velocity[0]).toBeCloseTo(0.01, 6);
    model.position.x = 0;
    skin.update(0);
    for (const { velocity } of drawn(skin)) expect(Math.hypot(...velocity)).toBe(0);
  });

  test('the GPU agrees with the twin within a struct, and a read keeps the pose of its call', async () => {
    const model = character({ normals: false });
    const skin = onSkinnedMesh(model);
    const spark = struct({ life: exponential(), skin });
    const rng = await gpuRandom();
    pose(model, 1);
    skin.update(0.5);
    expect(await rng.verify(spark, 300)).toMatchObject({ ok: true, mismatches: 0 });
    const twin = cpuRandom(rng.save()).sample(spark, 1).skin.position;
    const pending = rng.sample(spark, 1);
    pose(model, 2);
    skin.update(0.5);
    (await pending).skin.position.forEach((x, d) => expect(x).toBeCloseTo(twin[d], 4));
  });

  test('weights choose the part that emits', () => {
    const geometry = new THREE.PlaneGeometry(4, 1, 4);
    const xs = geometry.attributes.position.array.filter((_, i) => i % 3 === 0);
    geometry.setAttribute(
      'heat',
      new THREE.BufferAttribute(
        xs.map((x) => Number(x === 2)),
        1,
      ),
    );
    const skin = onSkinnedMesh(new THREE.Mesh(geometry), { weights: 'heat' });
    expect(Math.min(...drawn(skin).map(({ position }) => position[0]))).toBeGreaterThan(1);
  });

  test('bad input is refused by name, and a bad frame changes nothing', () => {
    const box = new THREE.BoxGeometry();
    expect(() => onSkinnedMesh(box)).toThrow('a mesh or a group of three.js');
    expect(() => onSkinnedMesh([box])).toThrow('a mesh or a group of three.js');
    expect(() => onSkinnedMesh(new THREE.Group())).toThrow('there is no triangle');
    expect(() => onSkinnedMesh(new THREE.InstancedMesh(box, undefined, 2))).toThrow('instanced');
    expect(() => onSkinnedMesh(character(), { output: ['uv'] })).toThrow('output[0] is "uv"');
    const model = character();
    const skin = onSkinnedMesh(model);
    const before = drawn(skin);
    expect(() => skin.update()).toThrow('seconds is undefined');
    expect(() => JSON.stringify(struct({ skin }))).toThrow('cannot be saved');
    model.getObjectByName('neck').position.x = NaN;
    expect(() => skin.update(1)).toThrow('is NaN or past 1e30');
    model.children[0].morphTargetInfluences.push(0);
    expect(() => skin.update(1)).toThrow('another number of bones or morph targets');
    expect(drawn(skin)).toEqual(before);
  });
});

describe('liveDistribution', () => {
  test.each([
    [normal(), uniform(), 'is of another kind'],
    [normal(), normal({ exact: true }), 'other fields, parts or methods'],
    [struct({ a: normal() }), struct({ b: normal() }), 'other fields'],
    [
      struct({ a: discrete([1]) }),
      struct({ a: discrete([1, 2]) }),
      '16 bytes in fields.a, in place of 8',
    ],
    [onSkinnedMesh(character()), onSkinnedMesh(character()), 'follows other meshes'],
    [normal(), 3, 'distribution is 3'],
  ])('keeps its value when %# would need another shader', (first, next, message) => {
    const live = liveDistribution(first);
    expect(() => (live.value = next)).toThrow(message);
    expect(live.value).toBe(first);
  });

  test('lets a node draw from a table that was built on the GPU, and from its next build', () =>
    withRenderer(device, async (renderer) => {
      const table = library.createAliasTable(device, { count: 3 });
      expect(() => liveDistribution(table, renderer)).toThrow('call its build first');
      table.build(storageBuffer(Float32Array.of(0, 1, 0)));
      expect(() => liveDistribution(table)).toThrow('needs a renderer on its device');
      const [live, out] = [liveDistribution(table, renderer), TSL.instancedArray(4, 'uint')];
      const pick = () => three.randomNode({ seed: 1, label: 'a' }).next(live);
      const node = TSL.Fn(() => void out.element(TSL.instanceIndex).assign(pick()))().compute(4);
      const picks = async () => {
        renderer.compute(node);
        return [...new Uint32Array(await renderer.getArrayBufferAsync(out.value))];
      };
      expect(await picks()).toEqual([1, 1, 1, 1]);
      table.build(storageBuffer(Float32Array.of(0, 0, 1)));
      live.value = table;
      expect(await picks()).toEqual([2, 2, 2, 2]);
      table.destroy();
    }));
});

test('a long array of weights reaches its table whole', () =>
  withRenderer(device, async (renderer) => {
    const weights = Uint32Array.from({ length: 9000 }, (_, i) => i % 7);
    const table = await three.rendererTable(renderer, TSL.instancedArray(weights, 'uint'));
    const twin = cpuRandom({ seed: 42 }).sample(library.cpuAliasTable(weights), 500);
    expect(await (await gpuRandom()).sample(table.value, 500)).toEqual(twin);
    table.destroy();
    await expect(table.build()).rejects.toThrow('was destroyed');
    const vectors = three.rendererTable(renderer, TSL.instancedArray(4, 'vec2'));
    await expect(vectors).rejects.toThrow('holds vectors or structs');
  }));

test('a fill that is refused moves nothing', () =>
  withRenderer(device, async (renderer) => {
    const rng = await three.rendererRandom(renderer, { seed: 1 });
    const [a, b] = [4, 5].map((size) => TSL.instancedArray(size, 'float'));
    const pair = struct({ a: normal(), b: normal() });
    expect(() => rng.fill(normal(), a, { count: 5, wrap: true })).toThrow('count is 5');
    expect(() => rng.fill(normal(), a, { start: 3, count: 2 })).toThrow('count is 2');
    expect(() => rng.fill(pair, { a, b }, { count: 1, wrap: true })).toThrow('one size');
    const fill =
      (texture, distribution = uniform()) =>
      () =>
        three.fillTexture(rng, distribution, texture);
    const integers = Object.assign(new THREE.StorageTexture(), { type: THREE.UnsignedIntType });
    expect(fill(new THREE.DataTexture())).toThrow('a StorageTexture or a Storage3DTexture');
    expect(fill(integers)).toThrow('has a format that cannot be filled');
    expect(fill(new THREE.StorageTexture(1e6, 1))).toThrow('texture.image.width is 1000000');
    expect(fill(new THREE.StorageTexture(), pair)).toThrow('one of numbers or vectors');
    expect(rng.generator.offset).toBe(0n);
    rng.destroy();
  }));
