import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom, normal, uniform } from 'webgpu-random';
import { cpuRandomAt, seedWords, wgsl } from 'webgpu-random/wgsl';
import { evaluate, halves, STAGES } from '../support/stages.js';

const ENGINES = ['philox', 'threefry', 'threefry12'];
const SEED = 0x0123_4567_89ab_cdefn;
const STREAM = 0xfedc_ba98_7654_3210n;
// Where the low word of the offset carries, where the low word of the counter does, and the end.
const EDGES = [8n, 2n ** 32n, 2n ** 34n, 2n ** 63n, 2n ** 64n - 64n];
const OFFSETS = EDGES.flatMap((edge) => Array.from({ length: 9 }, (_, i) => edge - BigInt(i)));

const words = (cpu, count) => [...cpu.sample(bits(), count)];
const wide = (cpu, distribution) => [...new Uint32Array(cpu.sample(distribution, 4).buffer)];

/** Each kind of step: its WGSL, which gives a vec4u, and its twin. `n` is a 64-bit argument. */
const STEPS = [
  ['vec4u(rng_u32(&rng), 0u, 0u, 0u)', (cpu) => [cpu.next(bits()), 0, 0, 0]],
  ['vec4u(rng_u32x2(&rng), 0u, 0u)', (cpu) => [...words(cpu, 2), 0, 0]],
  ['rng_u32x4(&rng)', (cpu) => words(cpu, 4)],
  ['bitcast<vec4u>(rng_uniform4(&rng, 0.0, 1.0))', (cpu) => wide(cpu, uniform())],
  ['skip(&rng, n)', (cpu, n) => (cpu.skip(n), [...halves(cpu.offset), 0, 0])],
];
const [ONE, TWO, FOUR, UNIFORMS, SKIP] = STEPS.keys();
const LENGTH = 6;

// A script is (offset, argument, six steps of four bits each). Case i gives one step of one script.
const INTERPRETER = `
  fn skip(rng: ptr<function, Rng>, n: vec2u) -> vec4u {
    rng_skip(rng, n);
    return vec4u(rng_offset(rng), 0u, 0u);
  }
  fn evaluate(i: u32) -> vec4u {
    let script = 1u + 2u * (i / ${LENGTH}u);
    let n = inputs[script].zw;
    var rng = rng_init(inputs[0].xy, inputs[0].zw, inputs[script].xy);
    var value: vec4u;
    for (var step = 0u; step <= i % ${LENGTH}u; step++) {
      switch (extractBits(inputs[script + 1u].x, 4u * step, 4u)) {
        ${STEPS.map(([code], kind) => `case ${kind}u: { value = ${code}; }`).join('\n')}
        default: {}
      }
    }
    return value;
  }`;

const SCRIPTS = [
  ...OFFSETS.flatMap((offset) =>
    [
      [ONE, ONE, ONE, ONE, ONE, ONE],
      [TWO, TWO, TWO, ONE, TWO, TWO],
      [FOUR, UNIFORMS, ONE, FOUR, TWO, UNIFORMS],
      [SKIP, ONE, SKIP, FOUR, SKIP, TWO],
    ].map((steps) => ({ offset, steps, n: offset % 7n })),
  ),
  ...fc.sample(
    fc.record({
      offset: fc.bigInt(0n, 2n ** 63n),
      n: fc.oneof(fc.bigInt(0n, 2n ** 60n), fc.bigInt(2n ** 32n - 4n, 2n ** 32n + 4n)),
      steps: fc.array(fc.nat(SKIP), { minLength: LENGTH, maxLength: LENGTH }),
    }),
    { seed: 1, numRuns: 200 },
  ),
];

const everyStageAndEngine = [
  ...STAGES.map((stage) => [stage, 'philox']),
  ...ENGINES.slice(1).map((engine) => ['compute', engine]),
];

test.each(everyStageAndEngine)('any mix of draws and skips, %s, %s', async (stage, engine) => {
  const inputs = SCRIPTS.flatMap(({ offset, n, steps }) => {
    const packed = steps.reduce((sum, kind, i) => sum + kind * 16 ** i, 0);
    return [...halves(offset), ...halves(n), packed, 0, 0, 0];
  });
  const expected = SCRIPTS.flatMap(({ offset, n, steps }) => {
    const cpu = cpuRandom({ engine, seed: SEED, stream: STREAM, offset });
    return steps.flatMap((kind) => STEPS[kind][1](cpu, n));
  });
  const code = wgsl({ engine, include: ['uniform'] }) + INTERPRETER;
  const given = [...seedWords(SEED), ...halves(STREAM), ...inputs];
  expect([...(await evaluate(stage, code, given, LENGTH * SCRIPTS.length))]).toEqual(expected);
});

test.each(STAGES)('rng_normal4 and rng_uniform4 are four values of sample, %s', async (stage) => {
  const code = `${wgsl({ include: ['normal', 'uniform'] })}
    fn evaluate(i: u32) -> vec4u {
      var rng = rng_init(vec2u(42u, 0u), vec2u(), inputs[i / 2u].xy);
      let first = rng_normal4(&rng, 3.0, 2.0);
      return bitcast<vec4u>(select(first, rng_uniform4(&rng, -5.0, 7.0), i % 2u == 1u));
    }`;
  const inputs = OFFSETS.flatMap((offset) => [...halves(offset), 0, 0]);
  const gpu = new Float32Array((await evaluate(stage, code, inputs, 2 * OFFSETS.length)).buffer);
  const errors = OFFSETS.flatMap((offset) => {
    const cpu = cpuRandom({ seed: 42, offset });
    const normals = [...cpu.sample(normal({ mean: 3, stddev: 2 }), 4)];
    const uniforms = [...cpu.sample(uniform({ min: -5, max: 7 }), 4)];
    return [
      ...normals.map((x) => [x, 4e-6 * Math.max(2, Math.abs(x - 3))]),
      ...uniforms.map((x) => [x, 5e-7 * 7]),
    ];
  }).map(([x, bound], i) => Math.abs(gpu[i] - x) / bound);
  expect(Math.max(...errors)).toBeLessThanOrEqual(1);
});

test('a constant offset, which the compiler folds, gives the same words', async () => {
  const sums = [0, 1, 2, 3].map(
    (offset) => `{
      var rng = rng_init(vec2u(42u, 0u), vec2u(i, 0u), vec2u(${offset}u, 9u));
      for (var turn = 0u; turn < 3u; turn++) {
        let a = rng_u32(&rng);
        let b = rng_u32x2(&rng);
        let c = rng_u32x4(&rng);
        sums[${offset}] = 3u * sums[${offset}] + dot(vec4u(a, b, rng_u32(&rng)), vec4u(1, 2, 3, 8));
        sums[${offset}] += dot(c, vec4u(4, 5, 6, 7));
      }
    }`,
  );
  const code = `${wgsl({ engine: 'threefry12', include: [] })}
    fn evaluate(i: u32) -> vec4u { var sums = inputs[0]; ${sums.join('')} return sums; }`;
  const expected = Array.from({ length: 64 }, (_, i) => {
    const offset = 9 * 2 ** 32 + (i % 4);
    const cpu = cpuRandom({ engine: 'threefry12', seed: 42, stream: i >> 2, offset });
    const turn = (sum) => words(cpu, 8).reduce((all, word, k) => all + (k + 1) * word, 3 * sum);
    return turn(turn(turn(0))) % 2 ** 32;
  });
  expect([...(await evaluate('compute', code, [], 16))]).toEqual(expected);
});

describe('cells', () => {
  const ENDS = [-(2 ** 31), -1, 0, 1, 2 ** 31 - 1];
  const CELLS = ENDS.flatMap((x) => ENDS.flatMap((y) => ENDS.map((z) => [x, y, z])));

  test.each(everyStageAndEngine)('rng_at equals cpuRandomAt, %s, %s', async (stage, engine) => {
    const seed = 'Überwelt';
    const code = `${wgsl({ engine, include: [] })}
      fn evaluate(i: u32) -> vec4u {
        var rng = rng_at(inputs[0].xy, bitcast<vec3i>(inputs[i + 1u].xyz));
        return rng_u32x4(&rng);
      }`;
    const inputs = [...seedWords(seed), 0, 0, ...CELLS.flatMap((cell) => [...cell, 0])];
    const gpu = await evaluate(stage, code, inputs, CELLS.length);
    expect([...gpu]).toEqual(
      CELLS.flatMap((cell) => words(cpuRandomAt({ seed, cell, engine }), 4)),
    );
    // Cells such as (1, 1, 0) and (0, 0, 1) collide where coordinates are mixed into one seed.
    expect(new Set(gpu).size).toBe(gpu.length);
  });

  test('a cell can be read back from any of its 2^32 addresses, so none is shared', () => {
    const cells = fc.tuple(fc.integer(), fc.integer(), fc.integer());
    const property = fc.property(cells, fc.nat(2 ** 32 - 1), (cell, used) => {
      const cpu = cpuRandomAt({ seed: 1, cell });
      cpu.skip(used);
      const place = [...halves(cpu.stream), halves(cpu.offset)[1]];
      expect(place.map((x) => x - 2 ** 31)).toEqual(cell);
    });
    fc.assert(property, { seed: 1, examples: CELLS.map((cell) => [cell, 2 ** 32 - 1]) });
  });

  test('a world keeps its values', () => {
    // Philox4x32-10 of the counter (0xc0000000, 0x20000001, 0x7ffffffd, 0x80000000).
    const cpu = cpuRandomAt({ seed: 42, cell: Int32Array.of(-3, 0, 7) });
    expect(words(cpu, 2)).toEqual([3989214109, 875733276]);
  });

  test.each([
    [{ cell: [0, 0, 0] }, /cpuRandomAt: seed is undefined/],
    [{ seed: 1 }, /cell is undefined; it must be an array of 2 or 3/],
    [{ seed: 1, cell: null }, /cell is null/],
    [{ seed: 1, cell: 'abc' }, /cell is "abc"/],
    [{ seed: 1, cell: [1] }, /cell has length 1; it must hold 2 or 3/],
    [{ seed: 1, cell: [0, 0.5, 0] }, /cell\[1\] is 0.5/],
    [{ seed: 1, cell: [0, 0, 2 ** 31] }, /cell\[2\] is 2147483648/],
    [{ seed: 1, cell: [-(2 ** 31) - 1, 0, 0] }, /cell\[0\]/],
    [{ seed: 1, cell: [0, 0, 0], engine: 'mt19937' }, /one of philox, threefry, threefry12/],
    [{ seed: 1, cell: [0, 0, 0], stream: 1 }, /unknown option "stream"/],
    [undefined, /options is undefined/],
  ])('cpuRandomAt refuses %j', (options, message) => {
    expect(() => cpuRandomAt(options)).toThrow(message);
  });
});

test('seedWords gives the key of every kind of seed', async () => {
  const seeds = [
    0,
    2 ** 24 + 1,
    2 ** 40,
    2n ** 64n - 1n,
    '',
    'level 1',
    [1, 2],
    Uint32Array.of(7),
    -1,
    0.5,
  ];
  const code = `${wgsl({ include: [] })}
    fn evaluate(i: u32) -> vec4u {
      var rng = rng_init(inputs[i].xy, vec2u(), vec2u());
      return rng_u32x4(&rng);
    }`;
  const inputs = seeds.flatMap((seed) => [...seedWords(seed), 0, 0]);
  const expected = seeds.flatMap((seed) => words(cpuRandom({ seed }), 4));
  expect([...(await evaluate('compute', code, inputs, seeds.length))]).toEqual(expected);
  expect(seedWords(2 ** 32 + 5)).toEqual(Uint32Array.of(5, 1));
  for (const bad of [undefined, -(2n ** 63n) - 1n, NaN, 2 ** 53, {}, [0.5]]) {
    expect(() => seedWords(bad)).toThrow(/^seedWords: seed/);
  }
});
