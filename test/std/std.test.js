import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  beta,
  bits,
  cpuRandom,
  discrete,
  inBall,
  integer,
  normal,
  sobol,
  uniform,
} from 'webgpu-random';
import { stdEngine } from 'webgpu-random/std';
import { samplerOf } from '../../src/core/distribution.js';
import { histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';
import corners from '../vectors/cpp-corners.json';
import usual from '../vectors/cpp-engines.json';

/** The 10,000th output of each default-constructed engine, from [rand.predef] in the C++ standard. */
const REQUIRED = {
  mt19937: 4123659995,
  'mt19937-64': 9981545732273789042n,
  minstd: 399268537,
  minstd0: 1043618065,
  ranlux48: 249142670248501,
  'knuth-b': 1112339016,
};
const outputs = (engine, length = 4) => Array.from({ length }, () => engine.next());

function open({ engine: name, seed, discard }) {
  const given = typeof seed === 'string' ? BigInt(seed) : (seed?.text ?? seed ?? undefined);
  const engine = stdEngine(name, given);
  engine.discard(discard);
  return engine;
}

test.each([...usual, ...corners])('$engine($seed) matches libstdc++ after $discard', (row) => {
  expect(outputs(open(row)).map(String)).toEqual(row.values);
});

test.each(corners.filter(({ discard }) => discard > 0))(
  '$engine gives the words of independent_bits_engine',
  (row) => {
    const words = open(row).sample(bits(), 200_000);
    expect(words.reduce((sum, word) => (Math.imul(sum, 31) + word) >>> 0, 0)).toBe(row.wordSum);
  },
);

describe.each(Object.keys(REQUIRED))('%s', (name) => {
  test('gives the 10,000th output that C++ requires, between min and max', () => {
    const engine = stdEngine(name);
    const all = outputs(engine, 10_000);
    expect(all.at(-1)).toBe(REQUIRED[name]);
    expect(all.every((output) => output >= engine.min && output <= engine.max)).toBe(true);
    expect(all.some((output) => Number(output) > 0.999 * Number(engine.max))).toBe(true);
  });

  test('any mix of discard and next stays on the sequence', () => {
    const all = outputs(stdEngine(name, 3), 8000);
    const counts = fc.array(fc.oneof(fc.nat(24), fc.nat(700)), { maxLength: 10 });
    const property = fc.property(counts, (discards) => {
      const engine = stdEngine(name, 3);
      let at = 0;
      for (const count of discards) {
        engine.discard(count);
        expect(engine.next()).toBe(all[(at += count + 1) - 1]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test.each(
    [normal(), integer({ min: 1, max: 6 }), discrete([1, 4, 5]), inBall()].concat(
      beta({ alpha: 2, beta: 3 }),
    ),
  )('feeds $name its words', (distribution) => {
    const { transform, words, values, dimensions, array, tables } = samplerOf('test', distribution);
    const source = stdEngine(name, 1).sample(bits(), 3 * words);
    const size = values * dimensions;
    const expected = new array(3 * size);
    transform(source, 0, source.length, expected, 0, tables);

    const engine = stdEngine(name, 1);
    expect(engine.sample(distribution, 2 * values)).toEqual(expected.slice(0, 2 * size));
    const last = expected.slice(2 * size, 2 * size + dimensions);
    expect(engine.next(distribution)).toEqual(dimensions === 1 ? last[0] : last);
  });

  test('uniforms are flat, although outputs need not be 32 bits wide', () => {
    const values = stdEngine(name, 1).sample(uniform(), 50_000);
    const flat = new Array(32).fill(1 / 32);
    const fit = (scale) =>
      pearson(
        histogram(values, 32, (u) => Math.floor(32 * u * scale)),
        flat,
      );
    expect(fit(1)).toBeGreaterThan(SIGNIFICANCE);
    expect(fit(0.99)).toBeLessThan(SIGNIFICANCE);
  });
});

test.each(Object.keys(REQUIRED).filter((name) => name !== 'knuth-b'))(
  '%s discards 2^64-1 at once, or in two parts',
  (name) => {
    const [whole, parts] = [stdEngine(name, 1), stdEngine(name, 1)];
    whole.discard(2n ** 64n - 1n);
    parts.next();
    parts.discard(2n ** 63n + 12345n);
    parts.discard(2n ** 63n - 12347n);
    expect(outputs(whole)).toEqual(outputs(parts));
  },
);

test("mt19937 gives the values of cpuRandom's", () => {
  const expected = cpuRandom({ engine: 'mt19937', seed: 42 }).sample(normal(), 5001);
  expect(stdEngine('mt19937', 42).sample(normal(), 5001)).toEqual(expected);
});

test('sobol gives the points of the seed, and takes no outputs', () => {
  const [engine, points] = [stdEngine('minstd', 42), sobol({ dimensions: 2 })];
  const found = [...engine.sample(points, 3), ...engine.next(points)];
  expect(found).toEqual([...cpuRandom({ seed: 42 }).sample(points, 4)]);
  expect(engine.next()).toBe(42 * 48271);
});

test.each([
  [() => stdEngine('mt19937_64'), /name is "mt19937_64".*Did you mean "mt19937-64"/],
  [() => stdEngine('toString'), /stdEngine: name is "toString"/],
  [() => stdEngine('minstd', NaN), /stdEngine: seed is NaN/],
  [() => stdEngine('minstd', { seed: 1 }), /stdEngine: seed is an object/],
  [(engine) => engine.discard(-1), /discard: count is -1/],
  [(engine) => engine.discard(), /discard: count is undefined/],
  [(engine) => engine.discard(2 ** 28 + 1), /discard at most 2\^28/],
  [(engine) => engine.next(normal), /next: distribution is a function/],
  [(engine) => engine.next(undefined), /next: distribution is undefined/],
  [(engine) => engine.sample(normal(), 1.5), /sample: count is 1.5/],
])('%s is refused, and moves nothing', (call, message) => {
  const engine = stdEngine('knuth-b', 42);
  expect(() => call(engine)).toThrow(message);
  expect(engine.next()).toBe(1095041257);
});
