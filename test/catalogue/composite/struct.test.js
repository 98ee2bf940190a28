// Structs on the twin: their sequence, layout, JSON and errors.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { stdEngine } from 'webgpu-random/std';
import { listLaws } from '../../../src/catalogue/definitions.js';
import { samplerOf } from '../../../src/core/distribution.js';
import { compare, emptyVerification } from '../../../src/generators/verify.js';

const { beta, bits, cpuRandom, discrete, distributionFromJSON, exponential, gamma, inBall } =
  library;
const { inDisk, integer, normal, poisson, sobol, struct, truncatedNormal, uniform } = library;

const kick = normal({ stddev: 0.1 });
const particle = struct({
  position: inBall(),
  life: exponential(),
  velocity: [kick, kick, kick],
  age: 0,
});
const many = (count, field) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`f${i}`, field]));

describe('the sequence', () => {
  const fields = [
    kick,
    inBall(),
    bits(),
    gamma({ shape: 0.5 }),
    discrete([1, 2]),
    integer({ min: -5, max: 5 }),
    struct({ x: inDisk() }),
    2.5,
  ];

  test('is next of each field, and then a skip to a multiple of four words', () => {
    const some = fc.array(fc.constantFrom(...fields), { maxLength: 6 });
    const engines = fc.constantFrom('philox', 'mt19937', 'xoshiro128');
    const property = fc.property(some, engines, fc.nat(9), (list, engine, offset) => {
      const all = [...list, kick];
      const made = struct({ ...all });
      const [ours, parts] = [0, 1].map(() => cpuRandom({ seed: 3, engine, offset }));
      for (let i = 0; i < 3; i++) {
        const expected = { ...all.map((field) => (field.name ? parts.next(field) : field)) };
        parts.skip((BigInt(offset) - parts.offset) & 3n);
        expect(ours.next(made)).toEqual(expected);
        expect(ours.offset).toBe(parts.offset);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('holds for every example of every law', () => {
    for (const { examples } of listLaws().filter(({ name }) => name !== 'sobol')) {
      for (const field of examples.map(({ make }) => make())) {
        const { field: ours } = cpuRandom({ seed: 1 }).next(struct({ first: bits(), field }));
        expect(ours).toEqual(cpuRandom({ seed: 1, offset: 1 }).next(field));
      }
    }
  });

  test('is the same from sample, on a C++ engine too', () => {
    for (const make of [() => cpuRandom({ seed: 1 }), () => stdEngine('minstd', 1)]) {
      const one = make();
      const values = Array.from({ length: 700 }, () => one.next(particle));
      const column = (key) =>
        Float32Array.from(
          values.flatMap((value) => (value[key].length ? [...value[key]] : value[key])),
        );
      expect(make().sample(particle, 700)).toEqual(
        Object.fromEntries(
          ['position', 'life', 'velocity', 'age'].map((key) => [key, column(key)]),
        ),
      );
    }
    expect(cpuRandom().sample(particle, 0).life).toEqual(new Float32Array(0));
  });

  test('is pinned', () => {
    const { a, b } = cpuRandom({ seed: 1 }).sample(
      struct({ a: bits(), b: [integer({ max: 99 }), 7] }),
      2,
    );
    expect([...a, ...b]).toMatchInlineSnapshot(`
      [
        3823634032,
        2886210587,
        89,
        7,
        87,
        7,
      ]
    `);
  });
});

describe('the layout', () => {
  test('of the particle', () => {
    expect([particle.byteStride, particle.wordsPerGroup]).toEqual([32, 12]);
    expect(particle.byteOffsets).toEqual({ position: 0, life: 12, velocity: 16, age: 28 });
    expect(Object.isFrozen(particle) && Object.isFrozen(particle.byteOffsets)).toBe(true);
  });

  const pair = struct({ a: 1, b: bits() });
  test.each([
    ['a vector of three.js', { x: 1, y: 2, z: 3 }, ['f32', 3, 16, 12], Float32Array.of(1, 2, 3)],
    ['a colour', { r: 1, g: 0, b: 0, a: 0.5 }, ['f32', 4, 16, 16], Float32Array.of(1, 0, 0, 0.5)],
    ['a u32', { u32: 2 ** 32 - 1 }, ['u32', 1, 4, 4], 2 ** 32 - 1],
    ['a vec2i', { i32: { x: -(2 ** 31), y: 2 } }, ['i32', 2, 8, 8], Int32Array.of(-(2 ** 31), 2)],
    ['a typed array', Uint8Array.of(1, 2), ['u32', 2, 8, 8], Uint32Array.of(1, 2)],
    ['an array of one', [0.1], ['f32', 1, 4, 4], Float32Array.of(0.1)],
    ['a long array', new Float64Array(5), ['f32', 5, 4, 20], new Float32Array(5)],
    [
      'an array of vec3f',
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      ['f32', 6, 16, 32],
      Float32Array.of(1, 2, 3, 4, 5, 6),
    ],
    [
      'a vector and a number',
      [inBall({ radius: 0, center: [1, 2, 3] }), 4],
      ['f32', 4, 16, 16],
      Float32Array.of(1, 2, 3, 4),
    ],
    [
      'integers of both signs',
      [integer({ min: -1, max: -1 }), integer({ max: 0 }), 5],
      ['i32', 3, 16, 12],
      Int32Array.of(-1, 0, 5),
    ],
    [
      'an array of structs',
      [pair, pair],
      ['struct', 4, 4, 16],
      [0, 1].map(() => ({ a: 1, b: expect.any(Number) })),
    ],
  ])('of %s', (_, field, [type, components, byteOffset, byteSize], value) => {
    const made = struct({ first: bits(), field });
    expect(made.layout.field).toEqual({ type, components, byteOffset, byteSize });
    expect(cpuRandom().next(made).field).toEqual(value);
    expect(distributionFromJSON(JSON.stringify(made)).layout).toEqual(made.layout);
  });

  test('has no effect on the values', () => {
    const { fields } = particle.parameters;
    const own = struct(fields, {
      byteOffsets: { position: 40, life: 0, velocity: 8, age: 4 },
      byteStride: 52,
    });
    const { inner } = cpuRandom({ seed: 1 }).sample(struct({ pad: 0, inner: own }), 9);
    expect(inner).toEqual(cpuRandom({ seed: 1 }).sample(particle, 9));
  });
});

describe('names and JSON', () => {
  const keys = ['7', 'z', '__proto__', 'length', '} fn x() {', 'constructor', 'toJSON'];
  const odd = struct(Object.fromEntries(keys.map((key) => [key, bits()])), {
    byteOffsets: Object.fromEntries(keys.map((key, i) => [key, 24 - 4 * i]).reverse()),
  });

  test('any text is a key, and none reaches the shader', () => {
    const words = cpuRandom({ seed: 1 }).sample(bits(), keys.length);
    const value = cpuRandom({ seed: 1 }).next(odd);
    expect(Object.entries(value)).toEqual(keys.map((key, i) => [key, words[i]]));
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(samplerOf('', odd).shader.code).not.toMatch(/proto|fn x/);
  });

  test('the order of fields survives a store that sorts keys', () => {
    const sorted = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
    for (const made of [
      odd,
      struct({ z: particle, a: [discrete({ b: 1, a: 2 }), 3] }, { byteStride: 64 }),
    ]) {
      const again = distributionFromJSON(JSON.stringify(made, sorted));
      expect(again.equals(made)).toBe(true);
      expect(again.byteOffsets).toEqual(made.byteOffsets);
      expect(cpuRandom({ seed: 1 }).next(again)).toEqual(cpuRandom({ seed: 1 }).next(made));
    }
  });

  test('the saved form is pinned, and damage is refused', () => {
    const fields = [
      ['a', { version: 1, name: 'bits', parameters: {} }],
      ['b', [{ u32: 1 }, 2]],
    ];
    const saved = {
      version: 1,
      name: 'struct',
      parameters: { fields, byteOffsets: null, byteStride: null },
    };
    expect(struct({ a: bits(), b: [{ u32: 1 }, 2] }).toJSON()).toEqual(saved);
    for (const change of [
      { fields: {} },
      { fields: [fields[0], fields[0]] },
      { byteOffsets: [0] },
      { byteStride: undefined },
    ]) {
      const parameters = { ...saved.parameters, ...change };
      expect(() => distributionFromJSON({ ...saved, parameters })).toThrow(
        `parameters.${Object.keys(change)} is missing or malformed`,
      );
    }
  });

  test('equals sees names, order, parameters, constants and layout', () => {
    const all = [
      [{ a: kick, b: 1 }],
      [{ b: 1, a: kick }],
      [{ a: kick, c: 1 }],
      [{ a: normal(), b: 1 }],
      [{ a: kick, b: 2 }],
      [{ a: kick, b: { u32: 1 } }],
      [{ a: kick, b: 1 }, { byteStride: 12 }],
    ];
    all.forEach((a, i) =>
      all.forEach((b, j) => expect(struct(...a).equals(struct(...b))).toBe(i === j)),
    );
  });
});

test('verify holds each field to its own bound, as values', () => {
  const made = struct({
    x: uniform(),
    n: integer({ min: -9, max: -1 }),
    count: poisson({ mean: 50 }),
    life: exponential(),
  });
  const sampler = samplerOf('verify', made);
  const wordsOf = ([x, n, count, life]) => {
    const words = new Uint32Array(Float32Array.of(x, 0, 0, life).buffer);
    words.set([n, count], 1);
    return words;
  };
  const reportOf = (...gpu) => {
    const report = emptyVerification(sampler, 1000);
    compare(report, sampler, wordsOf(gpu), wordsOf([0.5, -3, 50, 1]));
    return report;
  };
  expect(reportOf(0.5, -3, 50, 1 + 2 ** -23)).toMatchObject({ ok: true, mismatches: 0 });
  expect(reportOf(0.5, -3, 60, 1)).toMatchObject({ ok: true, mismatches: 1 });
  expect(reportOf(0.5, -3, 50, 1.01).ok).toBe(false);
  expect(reportOf(0.5, -2, 50, 1)).toMatchObject({
    ok: false,
    firstMismatch: { index: 0, field: 'fields.n', gpu: -2, cpu: -3 },
  });
});

const cyclic = [];
cyclic.push(cyclic);
const two = { a: inBall(), b: kick };

test.each([
  [[[kick]], 'fields is an array'],
  [[new Map([['a', kick]])], 'fields is a Map'],
  [[{ __proto__: kick, a: kick }], "write ['__proto__']"],
  [[{}], 'the number of fields is 0'],
  [[{ a: 1 }], 'fields are all constants'],
  [[{ a: normal }], 'fields.a is a function'],
  [
    [{ 'a b': { x: kick, y: kick } }],
    'fields["a b"] is an object; it must be a distribution such as normal() or struct(',
  ],
  [[{ a: { x: 0, y: 0, life: kick } }], 'fields.a is an object'],
  [[{ a: { length: 1e9, width: 2 } }], 'fields.a is an object'],
  [[{ a: [kick, NaN] }], 'fields.a[1] is NaN'],
  [[{ a: [] }], 'fields.a.length is 0'],
  [[{ a: cyclic }], 'fields.a[0][0][0][0] is an array within 4 others'],
  [[{ a: { u32: -1 } }], 'fields.a.u32 is -1'],
  [[{ a: [bits(), 0.5] }], 'fields.a[1] is 0.5'],
  [[{ a: [kick, bits()] }], 'fields.a[1] gives u32, but fields.a[0] gives f32'],
  [[{ a: [inBall(), inDisk()] }], 'fields.a[1] differs in shape'],
  [[{ a: [kick, sobol()] }], 'fields.a[1] is sobol'],
  [[two, { byteOffsets: { a: 0, b: 8 } }], 'fields.b overlaps fields.a at byte 8'],
  [[two, { byteOffsets: { a: 0 } }], 'byteOffsets.b is undefined'],
  [[two, { byteOffsets: { a: 0, b: 14 } }], 'byteOffsets.b is 14; it must be a multiple of 4'],
  [[two, { byteOffsets: { a: 0, b: 12, c: 16 } }], 'byteOffsets.c names no field'],
  [[two, { byteStride: 12 }], 'fields.b ends at byte 16, but byteStride is 12'],
  [[two, { byteOffsets: { a: 2 ** 20 - 4, b: 0 } }], 'fields.a takes byteStride to'],
  [[two, { stride: 16 }], 'unknown option "stride"'],
  [
    [many(33, beta({ alpha: 1, beta: 1 }))],
    'fields.f32 takes the struct past its limit of 256 random words',
  ],
  [
    [
      many(
        100,
        [0, 1].map(() => truncatedNormal({ min: 0, max: 1 })),
      ),
    ],
    'past its limit of 960 numbers of parameters',
  ],
  [[many(65, [1, 2, 3, 4])], 'fields.f64[0] takes the struct past its limit of 256 numbers'],
])('bad input %# is refused by name', (given, message) =>
  expect(() => struct(...given)).toThrow(message),
);
