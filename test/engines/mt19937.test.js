import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom, normal } from 'webgpu-random';
import { bundle } from '../../scripts/bundle.js';
import { wgslPlugin } from '../../scripts/wgsl-plugin.ts';
import { characteristic } from '../../src/engines/mt19937/polynomial.js';
import { jump, recurrence, seedState, step } from '../../src/engines/mt19937/twister.js';
import { firstDifference } from '../support/statistics.js';
import { engineVectors } from '../support/vectors.js';

const words = (options, count = 8) => cpuRandom(options).sample(bits(), count);

/** The generator as its paper gives it, a word at a time. */
function textbook(seed, count) {
  const x = new Uint32Array(624 + count);
  x[0] = seed;
  for (let i = 1; i < 624; i++) x[i] = Math.imul(1812433253, x[i - 1] ^ (x[i - 1] >>> 30)) + i;
  return Uint32Array.from({ length: count }, (_, k) => {
    const joined = (x[k] & 0x80000000) | (x[k + 1] & 0x7fffffff);
    let y = (x[k + 624] = x[k + 397] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    y ^= y >>> 11;
    y ^= (y << 7) & 0x9d2c5680;
    y ^= (y << 15) & 0xefc60000;
    return y ^ (y >>> 18);
  });
}
const sequence = textbook(42, 200_000);

function wordsFrom(state, count) {
  const out = new Uint32Array(count);
  step(state.slice(), count, out);
  return out;
}

test.each(engineVectors('mt19937', 'mt19937-parallel'))(
  '$options.engine matches C++ at $options.seed, $options.stream, $options.offset',
  ({ options, words: expected }) => expect([...words(options)]).toEqual(expected),
);

test('any mix of next, sample and skip walks the standard sequence', () => {
  const call = fc.tuple(fc.constantFrom('next', 'sample', 'skip'), fc.nat(9000));
  const property = fc.property(fc.array(call, { maxLength: 12 }), (calls) => {
    const rng = cpuRandom({ engine: 'mt19937', seed: 42 });
    for (const [method, count] of calls) {
      const expected = sequence.subarray(Number(rng.offset)).subarray(0, count);
      if (method === 'skip') rng.skip(count);
      else if (method === 'next') expect(sequence[Number(rng.offset)]).toBe(rng.next(bits()));
      else expect(firstDifference(rng.sample(bits(), count), expected)).toBe(-1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

describe('jump-ahead', () => {
  test('the characteristic polynomial has the published 135 terms, and annuls the words', () => {
    const terms = characteristic(recurrence);
    expect([terms.length, terms[0], terms.at(-1)]).toEqual([135, 0, 19937]);
    for (const k of [0, 1, 777]) {
      expect(terms.reduce((sum, term) => sum ^ sequence[k + term], 0)).toBe(0);
    }
  });

  test.each([0, 1, 2, 227, 623, 624, 625])('from position %i is the same as stepping', (from) => {
    const state = seedState(42n);
    step(state, from);
    for (const distance of [0, 1, 623, 624, 19936, 19937, 19938, 123_457]) {
      const expected = sequence.subarray(from + distance, from + distance + 700);
      expect(firstDifference(wordsFrom(jump(state, BigInt(distance)), 700), expected)).toBe(-1);
    }
  });

  test('is right from every position of the block', () => {
    const state = seedState(42n);
    for (let from = 0; from < 624; from++, step(state, 1)) {
      const expected = sequence.subarray(from + 100_003, from + 100_003 + 624);
      expect(firstDifference(wordsFrom(jump(state, 100_003n), 624), expected)).toBe(-1);
    }
  });

  test('two jumps make one of their sum', () => {
    const distance = fc.bigInt(0n, 2n ** 190n);
    const property = fc.property(distance, distance, (a, b) => {
      const state = seedState(1n);
      expect(wordsFrom(jump(jump(state, a), b), 624)).toEqual(wordsFrom(jump(state, a + b), 624));
    });
    fc.assert(property, { seed: 1, numRuns: 4 });
  });
});

describe('mt19937-parallel', () => {
  const options = { engine: 'mt19937-parallel', seed: 42 };

  test('takes 1024 words in turn from lanes 2^96 apart, in streams 2^128 apart', () => {
    const found = words({ ...options, lanes: 3, stream: 5 }, 6 * 1024);
    for (let run = 0; run < 6; run++) {
      const start = (5n << 128n) + (BigInt(run % 3) << 96n) + BigInt(run < 3 ? 0 : 1024);
      const expected = wordsFrom(jump(seedState(42n), start), 1024);
      expect(firstDifference(found.subarray(1024 * run, 1024 * (run + 1)), expected)).toBe(-1);
    }
  });

  test('with one lane is the standard order', () => {
    expect(words({ ...options, lanes: 1 }, 3000)).toEqual(sequence.slice(0, 3000));
  });

  test('saves its lanes, and a fork keeps them', () => {
    const rng = cpuRandom({ ...options, lanes: 2 });
    rng.sample(normal(), 2047);
    const saved = JSON.parse(JSON.stringify(rng.save()));
    expect(saved).toMatchObject({ lanes: 2, offset: '2048' });
    expect(words(saved)).toEqual(sequence.slice(1024, 1032));
    expect(rng.fork(1).save().lanes).toBe(2);
    expect(cpuRandom(options).save().lanes).toBe(256);
  });

  test.each([
    [{ lanes: 0 }, /lanes is 0; it must be an integer from 1 to 4096/],
    [{ lanes: 4097 }, /lanes is 4097/],
    [{ lanes: null }, /lanes is null/],
    [{ engine: 'mt19937', lanes: 2 }, /lanes is only for engine 'mt19937-parallel'/],
    [{ version: 1, stream: '0', offset: '0' }, /lanes is missing/],
  ])('refuses %j', (bad, message) => {
    expect(() => cpuRandom({ ...options, ...bad })).toThrow(message);
  });
});

test('a bundle with createRandom loads mt19937 only when it is asked for', async () => {
  const { chunks, atStart } = await bundle('createRandom, normal', 'src/index.ts', [wgslPlugin()]);
  const twisters = chunks.filter(({ moduleIds }) => moduleIds.some((id) => /mt19937/.test(id)));
  expect(new Set(twisters.map((chunk) => atStart.has(chunk)))).toEqual(new Set([false]));
});
