import fc from 'fast-check';
import { d, tgpu } from 'typegpu';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { fill, prepareFill } from 'webgpu-random/typegpu';
import { device, gpuRandom, newDevice, readBuffer, storageBuffer, watch } from '../support/gpu.js';
import { decodeHalf } from '../support/halves.js';
import { flat, root, worstError } from '../support/typegpu.js';

const { bits, cpuRandom, discrete, inBall, integer, mixture, normal, struct, uniform } = library;
const unit = uniform();
const UNTOUCHED = 0x40e00000;

/** A typed array whose every word is the f32 7. */
function marked(schema, count) {
  const array = d.arrayOf(schema, count);
  const raw = storageBuffer(new Uint32Array(d.sizeOf(array) / 4).fill(UNTOUCHED));
  return root.createMutable(array, raw);
}

/** What TypeGPU reads from a buffer of `count` items after a fill. */
async function filled(distribution, schema, count = 5, options = undefined) {
  const buffer = marked(schema, count);
  fill(root, await gpuRandom(), distribution, buffer, options);
  return buffer.read();
}

function twin(distribution, count = 5) {
  const cpu = cpuRandom({ seed: 42 });
  return Array.from({ length: count }, () => cpu.next(distribution));
}

/** The fields of each value, in the order of `keys`. */
const picked = (values, keys) => values.map((value) => keys.map((key) => value[key]));

test.each([
  ['f16', unit, d.f16],
  ['vec3h', library.inBox({ min: [0, 1, 2], max: [1, 2, 3] }), d.vec3h],
  ['array<vec2h, 3>', library.sobol({ dimensions: 6 }), d.arrayOf(d.vec2h, 3)],
])('floats go to %s as halves, and other items stay', async (_, distribution, schema) => {
  const before = flat(await marked(schema, 6).read());
  const values = await (await gpuRandom()).sample(distribution, 4);
  const halves = Array.from(library.toHalves(distribution, values), decodeHalf);
  const expected = before.toSpliced(distribution.dimensions, halves.length, ...halves);
  expect(flat(await filled(distribution, schema, 6, { first: 1, count: 4 }))).toEqual(expected);
});

describe('numbers and vectors', () => {
  const identity = Array.from({ length: 5 }, (_, i) => [0, 1, 2, 3, 4].map((j) => +(i === j)));
  test.each([
    ['f32', normal(), d.f32],
    ['u32', bits(), d.u32],
    ['atomic', bits(), d.atomic(d.u32)],
    ['a die as i32', integer({ min: 1, max: 6 }), d.i32],
    ['padded vec3f', inBall(), d.vec3f],
    ['vec4f', library.rotation(), d.vec4f],
    ['Sobol points', library.sobol({ dimensions: 3 }), d.vec3f],
    ['an array', library.multivariateNormal({ covariance: identity }), d.arrayOf(d.f32, 5)],
  ])('%s', async (_, distribution, schema) => {
    const expected = cpuRandom({ seed: 42 }).sample(distribution, 5);
    expect(worstError(await filled(distribution, schema), expected)).toBeLessThan(4e-6);
  });

  test('first and count choose the items, and an encoder of TypeGPU holds the work back', async () => {
    const encoder = root['~unstable'].createCommandEncoder();
    const buffer = marked(d.f32, 5);
    const rng = await gpuRandom();
    fill(root, rng, unit, buffer.buffer, { first: 1, count: 2, encoder });
    fill(root, rng, unit, buffer, { first: 5 });
    expect(await buffer.read()).toEqual([7, 7, 7, 7, 7]);
    encoder.submit();
    expect(await buffer.read()).toEqual([7, ...twin(unit, 2), 7, 7]);
  });
});

describe('structs', () => {
  test('a particle has the values of the twin, in an array or alone', async () => {
    const Particle = d.struct({ position: d.vec3f, life: d.f32, velocity: d.vec3f, kind: d.u32 });
    const velocity = [normal(), normal(), normal()];
    const particle = struct({ position: inBall(), life: unit, velocity, kind: discrete([1, 2]) });
    expect(worstError(await filled(particle, Particle), twin(particle))).toBeLessThan(4e-6);
    const alone = root.createMutable(Particle);
    fill(root, await gpuRandom(), particle, alone);
    expect(worstError(await alone.read(), twin(particle, 1))).toBeLessThan(4e-6);
  });

  test('a field that lies in the padding of the others keeps its bytes, as does an f16', async () => {
    const Padded = d.struct({ position: d.vec3f, mass: d.f32 });
    const points = await filled(struct({ position: inBall() }), Padded);
    expect(points.map(({ mass }) => mass)).toEqual([7, 7, 7, 7, 7]);

    const buffer = marked(d.struct({ half: d.f16, size: d.f32 }), 1);
    const size = struct({ size: unit });
    fill(root, await gpuRandom(), size, buffer);
    const bytes = await readBuffer(root.unwrap(buffer), Float32Array);
    expect([...bytes]).toEqual([7, twin(size, 1)[0].size]);
  });

  test('any order, sizes and alignments give the same values', async () => {
    const fields = { a: unit, b: [unit, unit, unit], c: bits(), e: [unit, unit] };
    const types = { a: d.f32, b: d.vec3f, c: d.u32, e: d.vec2f, spare: d.f32 };
    const attribute = fc.constantFrom(
      (type) => type,
      (type) => d.size(20, type),
      (type) => d.align(32, type),
    );
    const layouts = fc.tuple(
      fc.shuffledSubarray(Object.keys(types), { minLength: 5 }),
      fc.array(attribute, { minLength: 5, maxLength: 5 }),
    );
    const law = struct(fields);
    const expected = flat(twin(law).map((value) => ({ ...value, spare: 7 })));
    const agrees = async ([keys, attributes]) => {
      const schema = d.struct(Object.fromEntries(keys.map((k, i) => [k, attributes[i](types[k])])));
      expect(flat(picked(await filled(law, schema), Object.keys(types)))).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(layouts, agrees), { seed: 14, numRuns: 8 });
  });

  test('nested structs, arrays of them and mixtures follow the schema too', async () => {
    const Inner = d.struct({ kept: d.f32, y: d.align(16, d.f32), x: d.f32 });
    const inner = struct({ x: unit, y: unit });
    const either = mixture([
      { weight: 1, distribution: inner },
      { weight: 1, distribution: struct({ x: -1, y: unit }) },
    ]);
    const law = struct({ one: inner, two: [inner, inner], either });
    const Outer = d.struct({ either: Inner, two: d.arrayOf(Inner, 2), one: Inner });
    const inners = ({ one, two, either }) => [one, ...two, either];
    const gpu = (await filled(law, Outer)).flatMap(inners);
    expect(picked(gpu, ['x', 'y'])).toEqual(picked(twin(law).flatMap(inners), ['x', 'y']));
    expect(new Set(gpu.map(({ kept }) => kept))).toEqual(new Set([7]));
  });

  test('after prepareFill, a fill with other parameters compiles nothing', async () => {
    const own = tgpu.initFromDevice({ device: await newDevice() });
    const [seen, rng] = [watch(own.device), await gpuRandom({ device: own.device })];
    const buffer = own.createMutable(d.arrayOf(d.struct({ kept: d.f32, size: d.f32 }), 5));
    await prepareFill(own, rng, struct({ size: unit }), buffer);
    const before = seen.pipelines;
    const law = struct({ size: uniform({ max: 4 }) });
    fill(own, rng, law, buffer);
    expect(seen.pipelines).toBe(before);
    expect(await buffer.read()).toEqual(twin(law).map(({ size }) => ({ kept: 0, size })));
  });

  test('plain numbers take the type of the schema, and matrices take columns', async () => {
    const column = [unit, unit, unit];
    const law = struct({ age: 3, cell: [-1, 2], frame: [column, column, column] });
    const Schema = d.struct({ age: d.u32, cell: d.vec2i, frame: d.mat3x3f });
    const gpu = await filled(law, Schema);
    const numbers = gpu.map(({ age, cell, frame }) => [age, cell, frame.columns]);
    expect(flat(numbers)).toEqual(flat(twin(law)));
  });
});

describe('mistakes', () => {
  const Pair = d.struct({ life: d.f32, at: d.vec3f });
  test.each([
    [normal(), d.u32, 'distribution gives f32, but the buffer has u32 there; declare it as f32'],
    [bits(), d.i32, 'gives u32, but the buffer has i32'],
    [integer({ min: -1, max: 1 }), d.u32, 'gives i32, but the buffer has u32'],
    [inBall(), d.vec4f, 'gives vec3f, but the buffer has vec4f'],
    [unit, d.vec2h, 'gives f32, but the buffer has vec2h'],
    [unit, Pair, 'or pass a struct with the fields life, at'],
    [struct({ life: unit }), d.f32, 'distribution gives a struct, but the buffer has f32'],
    [
      struct({ lfie: unit }),
      Pair,
      `distribution.lfie is not in the buffer's schema; did you mean "life"?`,
    ],
    [struct({ life: inBall() }), Pair, 'distribution.life gives vec3f, but the buffer has f32'],
    [struct({ life: discrete([1]) }), Pair, 'distribution.life gives u32, but the buffer has f32'],
    [
      struct({ life: unit }),
      d.struct({ life: d.f16, b: d.f32 }),
      'distribution.life gives f32, but the buffer has f16',
    ],
    [struct({ a: unit, b: 0.5 }), d.struct({ a: d.f32, b: d.u32 }), 'distribution.b is 0.5'],
    [
      struct({ a: [inBall(), inBall()] }),
      d.struct({ a: d.arrayOf(d.f32, 6) }),
      'gives array<vec3f, 2>, but the buffer has array<f32, 6>',
    ],
    [
      struct({ a: [struct({ life: unit })] }),
      d.struct({ a: d.arrayOf(Pair, 2) }),
      'distribution.a gives 1 structs',
    ],
    [normal, d.f32, 'distribution is a function'],
  ])('a mismatch names its field and moves nothing (%#)', async (distribution, schema, message) => {
    const [rng, buffer] = [await gpuRandom(), marked(schema, 2)];
    expect(() => fill(root, rng, distribution, buffer)).toThrow(message);
    expect(rng.offset).toBe(0n);
    expect(new Set(await readBuffer(root.unwrap(buffer)))).toEqual(new Set([UNTOUCHED]));
  });

  test('a vector takes a scalar for each component, as the error advises', async () => {
    await expect(filled(unit, d.vec3f)).rejects.toThrow('pass a struct with the fields x, y, z');
    const law = struct({ x: unit, y: unit, z: unit });
    expect(flat(await filled(law, d.vec3f))).toEqual(flat(twin(law)));
  });

  test('a buffer that is not for storage can still be made so', async () => {
    const [rng, buffer] = [await gpuRandom(), root.createBuffer(d.arrayOf(d.f32, 5))];
    expect(() => fill(root, rng, unit, buffer)).toThrow(".$usage('storage')");
    fill(root, rng, unit, buffer.$usage('storage'));
    expect(await buffer.read()).toEqual(twin(unit));
  });

  test('other arguments are named', async () => {
    const [rng, buffer] = [await gpuRandom(), marked(d.f32, 2)];
    const loose = root.createBuffer(d.disarrayOf(d.unorm8x4, 2)).$usage('vertex');
    const foreign = await gpuRandom({ device: await newDevice() });
    expect(() => fill(device, rng, unit, buffer)).toThrow('it must be a TypeGPU root');
    expect(() => fill(root, cpuRandom(), unit, buffer)).toThrow(
      'createRandom({ device: root.device })',
    );
    expect(() => fill(root, foreign, unit, buffer)).toThrow('rng is not on the device of root');
    expect(() => fill(root, rng, unit, storageBuffer(8))).toThrow('it must be a typed buffer');
    expect(() => fill(root, rng, unit, loose)).toThrow('a loose schema of vertex formats');
    expect(() => fill(root, rng, unit, buffer, { first: 3 })).toThrow('first is 3');
    expect(() => fill(root, rng, unit, buffer, { first: 1, count: 2 })).toThrow('count is 2');
    expect(() => fill(root, rng, unit, buffer, { byteStride: 8 })).toThrow('unknown option');
    buffer.buffer.destroy();
    expect(() => fill(root, rng, unit, buffer)).toThrow('buffer was destroyed');
    expect(rng.offset).toBe(0n);
  });
});
