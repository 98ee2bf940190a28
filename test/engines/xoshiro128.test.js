import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom, cpuRandomAt, createRandom, seedWords } from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import rows from '../vectors/xoshiro128.json';
import { evaluate, halves, STAGES } from '../support/stages.js';

const engine = 'xoshiro128';
const RUN = 2n ** 32n;
const cases = rows.map(({ seed, stream, offset, words }) => ({
  options: { engine, seed: BigInt(seed), stream: BigInt(stream), offset: BigInt(offset) },
  words,
}));
const draw = (options, count) => [
  ...cpuRandom({ engine, seed: 42, ...options }).sample(bits(), count),
];

describe('on the CPU', () => {
  test.each(cases)('gives the reference words, case %#', ({ options, words }) => {
    expect(draw(options, 8)).toEqual(words);
    const cpu = cpuRandom(options);
    expect(words.map(() => cpu.next(bits()))).toEqual(words);
  });

  test('a jump lands where stepping does', () => {
    const stepped = draw({}, 2 ** 18 + 4);
    const property = fc.property(fc.nat(2 ** 18), (offset) => {
      expect(draw({ offset }, 4)).toEqual(stepped.slice(offset, offset + 4));
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('a draw across a multiple of 2^32 words starts the next run', () => {
    const expected = [...draw({ offset: RUN - 3n }, 3), ...draw({ offset: RUN }, 5)];
    expect(draw({ offset: RUN - 3n }, 8)).toEqual(expected);
    const cpu = cpuRandom({ engine, seed: 42, offset: RUN - 3n });
    expect(expected.map(() => cpu.next(bits()))).toEqual(expected);
  });

  test('a saved generator carries on', () => {
    const cpu = cpuRandom({ engine, seed: 42 });
    for (let i = 0; i < 5; i++) cpu.next(bits());
    const opened = cpuRandom(JSON.parse(JSON.stringify(cpu.save())));
    expect([...opened.sample(bits(), 8)]).toEqual(cases[3].words);
  });

  test('createRandom names an engine that fills', async () => {
    await expect(createRandom({ engine })).rejects.toThrow("for fills use 'threefry12'");
    expect((await createRandom({ engine: 'threefry12', backend: 'cpu' })).engine).toBe(
      'threefry12',
    );
  });
});

describe('in a shader', () => {
  const library = wgsl({ engine, include: [] });

  test.each(STAGES)('gives the reference words, %s', async (stage) => {
    const code = `${library}
      fn evaluate(i: u32) -> vec4u {
        var rng = rng_init(inputs[i & ~1u].xy, inputs[i & ~1u].zw, inputs[i | 1u].xy);
        let first = vec4u(rng_u32(&rng), rng_u32x2(&rng), rng_u32(&rng));
        return select(first, rng_u32x4(&rng), i % 2u == 1u);
      }`;
    const inputs = cases.flatMap(({ options: { seed, stream, offset } }) =>
      [seed, stream, offset, 0n].flatMap(halves),
    );
    const found = await evaluate(stage, code, inputs, 2 * cases.length);
    expect([...found]).toEqual(cases.flatMap(({ words }) => words));
  });

  test('skips any distance, and knows its offset', async () => {
    const edges = [0n, 1n, 1023n, 1024n, 1025n, RUN - 2n, RUN - 1n, RUN, RUN + 1n];
    const any = fc.oneof(fc.bigInt(0n, 2n ** 62n), fc.bigInt(0n, 5000n), fc.constantFrom(...edges));
    const pairs = [
      ...edges.flatMap((a) => edges.map((b) => [a, b])),
      ...fc.sample(fc.tuple(any, any), { seed: 1, numRuns: 47 }),
    ];
    const code = `${library}
      fn evaluate(i: u32) -> vec4u {
        var rng = rng_init(vec2u(42u, 0u), vec2u(), inputs[i].xy);
        let first = rng_u32(&rng);
        rng_skip(&rng, inputs[i].zw);
        return vec4u(first, rng_u32(&rng), rng_offset(&rng));
      }`;
    const expected = pairs.flatMap(([offset, skip]) => [
      ...draw({ offset }, 1),
      ...draw({ offset: offset + 1n + skip }, 1),
      ...halves(offset + 2n + skip),
    ]);
    expect([
      ...(await evaluate('compute', code, pairs.flat().flatMap(halves), pairs.length)),
    ]).toEqual(expected);
  });

  test('rng_at is cpuRandomAt, also for a library that borrows the generator', async () => {
    const code = `${library}${wgsl({ include: ['bits', 'integer'], prefix: 'loot', generator: 'rng' })}
      fn evaluate(i: u32) -> vec4u {
        var rng = rng_at(inputs[0].xy, vec3i(i32(i) - 2, 5, -7));
        return vec4u(rng_u32x2(&rng), loot_integer_u32(&rng, 0u, 0xffffffffu), rng_u32(&rng));
      }`;
    const expected = [0, 1, 2, 3].flatMap((i) => {
      const [a, b, c, , e] = cpuRandomAt({ engine, seed: 'world', cell: [i - 2, 5, -7] }).sample(
        bits(),
        5,
      );
      return [a, b, c, e];
    });
    expect([...(await evaluate('compute', code, [...seedWords('world'), 0, 0], 4))]).toEqual(
      expected,
    );
  });
});
