import { d } from 'typegpu';
import { afterAll, describe, expect, test } from 'vitest';
import { gradientNoise, poissonDisk } from 'webgpu-random';
import { fillNoise, fillPoints } from 'webgpu-random/typegpu';
import { storageBuffer } from '../support/gpu.js';
import { flat, root } from '../support/typegpu.js';

const array = (schema, count) => root.createMutable(d.arrayOf(schema, count));

describe('fillNoise', () => {
  const hills = gradientNoise({ seed: 'hills', exact: true });
  const region = { origin: [0.5, -3, 2], size: [3, 2], spacing: 0.25 };

  test('writes values, and curls into padded vectors', async () => {
    for (const [output, schema] of [
      ['value', d.f32],
      ['curl', d.vec3f],
    ]) {
      const buffer = array(schema, 6);
      fillNoise(root, hills, buffer, { ...region, output });
      expect(flat(await buffer.read())).toEqual([...hills.sample({ ...region, output })]);
    }
  });

  test('writes one field, from an item on', async () => {
    const before = Array(8).fill({ id: 9, height: 7 });
    const Vertex = d.struct({ id: d.u32, height: d.align(16, d.f32) });
    const buffer = root.createMutable(d.arrayOf(Vertex, 8), before);
    fillNoise(root, hills, buffer, { ...region, field: 'height', first: 1 });
    const heights = [7, ...hills.sample(region), 7];
    expect(await buffer.read()).toEqual(heights.map((height) => ({ id: 9, height })));
  });

  test.each([
    [array(d.vec3f, 6), {}, 'buffer holds vec3f; declare it with d.f32'],
    [array(d.f32, 6), { first: 1 }, 'size gives 6 samples, but buffer has room for 5'],
    [array(d.f32, 6), { field: 'x' }, 'leave field out'],
    [array(d.struct({ height: d.f32 }), 6), {}, 'field is undefined; it must be one of height'],
    [array(d.struct({ id: d.u32 }), 6), { field: 'id' }, 'the field id holds u32'],
  ])('names a mistake (%#)', (buffer, options, message) => {
    expect(() => fillNoise(root, hills, buffer, { ...region, ...options })).toThrow(message);
  });
});

describe('fillPoints', () => {
  const forest = poissonDisk({ seed: 'trees', spacing: 2 });
  const region = { min: [-5, 0], max: d.vec2f(15, 12) };
  const expected = [...forest.points(region)];
  afterAll(() => forest.destroy());

  test("writes the twin's points, and their count into a draw's arguments", async () => {
    const Draw = d.struct({ vertexCount: d.u32, instanceCount: d.u32 });
    const draw = root.createBuffer(Draw, { vertexCount: 3, instanceCount: 0 });
    const countBuffer = draw.$usage('storage', 'indirect');
    const points = array(d.vec2f, forest.maxBytes(region) / 8);
    fillPoints(root, forest, points, { ...region, countBuffer, countField: 'instanceCount' });
    expect(await draw.read()).toEqual({ vertexCount: 3, instanceCount: expected.length / 2 });
    expect(flat(await points.read()).slice(0, expected.length)).toEqual(expected);
  });

  test('writes a set of 3 dimensions into vec3f', async () => {
    const stars = poissonDisk({ seed: 'stars', spacing: 2, dimensions: 3 });
    const box = { min: [0, 0, 0], max: d.vec3f(5, 4, 3) };
    const [points, countBuffer] = [
      array(d.vec3f, stars.maxBytes(box) / 12),
      root.createMutable(d.u32),
    ];
    fillPoints(root, stars, points, { ...box, countBuffer });
    const found = (await points.read()).slice(0, await countBuffer.read());
    expect(flat(found)).toEqual([...stars.points(box)]);
    stars.destroy();
  });

  test('gives a short array the first points', async () => {
    const [points, countBuffer] = [array(d.vec2f, 4), root.createMutable(d.atomic(d.u32))];
    fillPoints(root, forest, points, { ...region, countBuffer });
    expect(await countBuffer.read()).toBe(4);
    expect(flat(await points.read())).toEqual(expected.slice(0, 8));
  });

  test('names mistakes', () => {
    const attempt =
      (points, countBuffer = root.createMutable(d.u32), disk = forest) =>
      () =>
        fillPoints(root, disk, points, { ...region, countBuffer });
    const points = array(d.vec2f, 4);
    const wrapped = root.createMutable(d.arrayOf(d.vec2f, 4), storageBuffer(64));
    expect(attempt(array(d.vec3f, 4))).toThrow('declare it as d.arrayOf(d.vec2f, count)');
    expect(attempt(wrapped)).toThrow('give its schema 8');
    expect(attempt(points, root.createMutable(d.f32))).toThrow('countBuffer holds f32');
    expect(attempt(points, storageBuffer(4))).toThrow('countBuffer is an object');
    expect(attempt(points, undefined, {})).toThrow('the result of poissonDisk()');
  });
});
