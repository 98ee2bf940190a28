import fc from 'fast-check';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { cpuRandom, distributionFromJSON, normal, uniform } from 'webgpu-random';
import { bundle } from '../../../scripts/bundle.js';
import { wgslPlugin } from '../../../scripts/wgsl-plugin.ts';
import { drawOnCpu } from '../../../src/backends/cpu/draw.js';
import bytes from '../../../src/backends/cpu/simd/blocks.wat';
import { withSimd } from '../../../src/backends/cpu/simd/draw.js';
import { readWithSimd } from '../../../src/backends/cpu/simd/words.js';
import { samplerOf } from '../../../src/core/distribution.js';
import { engineSources } from '../../../src/engines/byName/twin.js';
import { firstDifference } from '../../support/statistics.js';
import { engineVectors } from '../../support/vectors.js';
import { extremeWords } from '../../support/words.js';
import saved from '../../vectors/saved.json';

const ENGINES = ['philox', 'threefry', 'threefry12'];
const LENGTH = fc.oneof(fc.integer({ min: 256, max: 300 }), fc.integer({ min: 4080, max: 8300 }));

// Enough work for both modules to be compiled.
beforeAll(() => void cpuRandom({ seed: 0 }).sample(uniform(), 2 ** 17));
afterEach(() => vi.unstubAllGlobals());

const openCounter = (sequence) => engineSources[sequence.engine](sequence);

/** Words that only WebAssembly can have made, in the middle of an array that must not change. */
function simdWords(sequence, offset, length) {
  const source = openCounter(sequence);
  source.read = () => expect.unreachable('JavaScript made the words');
  const padded = new Uint32Array(length + 2).fill(7);
  readWithSimd(source, offset, padded.subarray(1, -1));
  expect([padded[0], padded.at(-1)]).toEqual([7, 7]);
  return padded.subarray(1, -1);
}

describe.each(ENGINES)('%s in WebAssembly', (engine) => {
  test("has Random123's words, wherever they fall in a read", () => {
    const vectors = engineVectors(engine).map(({ options, words }) => ({
      sequence: { ...options, seed: cpuRandom(options).seed },
      words,
    }));
    for (const { sequence, words } of vectors) {
      const property = fc.property(LENGTH, fc.nat(), (length, any) => {
        const before = Math.min(any % (length - 7), Number(sequence.offset));
        const found = simdWords(sequence, sequence.offset - BigInt(before), length);
        expect([...found.subarray(before, before + 8)]).toEqual(words);
      });
      fc.assert(property, { seed: 1, numRuns: 20 });
    }
    expect(vectors.length).toBeGreaterThan(3);
  });

  test("has JavaScript's words across carries, up to the end of a stream", () => {
    const u64 = fc.bigInt(0n, 2n ** 64n - 1n);
    const edge = fc.oneof(
      fc.constantFrom(2n ** 32n, 2n ** 33n, 2n ** 34n, 2n ** 53n, 2n ** 63n, 2n ** 64n),
      fc.bigInt(1n, 2n ** 30n).map((high) => high << 34n),
      fc.bigInt(2n ** 14n, 2n ** 64n),
    );
    const property = fc.property(
      u64,
      u64,
      edge,
      LENGTH,
      fc.nat(),
      (seed, stream, at, size, any) => {
        const offset = at - BigInt(at > 2n ** 63n ? size : any % (size + 1));
        const expected = new Uint32Array(size);
        openCounter({ engine, seed, stream }).read(offset, expected);
        expect(firstDifference(simdWords({ engine, seed, stream }, offset, size), expected)).toBe(
          -1,
        );
      },
    );
    fc.assert(property, { seed: 2, numRuns: 200 });
  });
});

/** Checks that a draw has JavaScript's bits. Gives the number of words that it left to JavaScript. */
function compareDraws(distribution, source, count) {
  const sampler = samplerOf('test', distribution);
  let left = 0;
  const transform = (...given) => {
    left += given[2] - given[1];
    sampler.transform(...given);
  };
  const draw = { source, sampler, offset: 0n, count };
  const [expected, found] = [0, 1].map(() => new sampler.array(count * sampler.dimensions));
  drawOnCpu(draw, expected);
  drawOnCpu(withSimd({ ...draw, sampler: { ...sampler, transform } }), found);
  expect(firstDifference(new Uint32Array(found.buffer), new Uint32Array(expected.buffer))).toBe(-1);
  return left;
}

const philox = (seed) => openCounter({ engine: 'philox', seed, stream: 0n });
const repeating = (words) => ({
  read: (offset, out) =>
    out.forEach((_, i) => (out[i] = words[(Number(offset) + i) % words.length])),
});

describe('transforms in WebAssembly', () => {
  const number = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.float({ min: -(2 ** 120), max: 2 ** 120, noNaN: true }),
  );
  const source = fc.oneof(
    fc.bigInt(0n, 1000n).map(philox),
    fc.constant(repeating(extremeWords(2))),
  );

  test.each([
    ['uniform', (a, b) => uniform({ min: Math.min(a, b), max: Math.max(a, b) })],
    ['normal', (mean, b) => normal({ mean, stddev: Math.abs(b) })],
  ])("%s has JavaScript's bits, for any parameters and count", (_, make) => {
    let [all, left] = [0, 0];
    const property = fc.property(number, number, source, LENGTH, (a, b, words, count) => {
      all += count;
      left += compareDraws(make(a, b), words, count);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
    expect(left / all).toBeLessThan(0.05);
  });

  test('a normal whose last bit is in doubt is left to JavaScript', () => {
    const word = fc.integer({ min: 0, max: 2 ** 32 - 1 });
    let left = 0;
    const property = fc.property(word, word, fc.nat(1), (first, second, which) => {
      const words = repeating([first, second]);
      const pair = new Float32Array(2);
      drawOnCpu(
        { source: words, sampler: samplerOf('test', normal()), offset: 0n, count: 2 },
        pair,
      );
      // This mean cancels 24 bits of a value, which brings those of the logarithm's error into view.
      left += compareDraws(normal({ mean: -pair[which] }), words, 257);
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
    expect(left).toBeGreaterThan(0);
  });

  test('every saved distribution keeps its bits', () => {
    for (const row of saved) compareDraws(distributionFromJSON(row.saved), philox(5n), 601);
  });
});

describe('compiling', () => {
  let copies = 0;
  const fresh = async () =>
    (await import(/* @vite-ignore */ `../../../src/backends/cpu/simd/module.ts?${copies++}`))
      .whenWorthwhile;

  test('waits until there has been work enough, and happens once', async () => {
    const moduleFor = (await fresh())(bytes);
    expect(moduleFor(2 ** 15)).toBeUndefined();
    const compiled = moduleFor(2 ** 15);
    expect(compiled.philox).toBeTypeOf('function');
    expect(moduleFor(2 ** 20)).toBe(compiled);
  });

  test('gives nothing where there is no WebAssembly', async () => {
    const moduleFor = (await fresh())(bytes);
    vi.stubGlobal('WebAssembly', undefined);
    expect(moduleFor(2 ** 20)).toBeUndefined();
  });

  test('is not tried again once an instruction was unknown', async () => {
    const whenWorthwhile = await fresh();
    // 0xfd starts each SIMD instruction, and 0xff is none.
    expect(
      whenWorthwhile(bytes.map((byte) => (byte === 0xfd ? 0xff : byte)))(2 ** 20),
    ).toBeUndefined();
    expect(whenWorthwhile(bytes)(2 ** 20)).toBeUndefined();
  });
});

test('a bundle with createRandom loads WebAssembly only on demand', async () => {
  const { chunks, atStart } = await bundle('createRandom, normal', 'src/index.ts', [wgslPlugin()]);
  const holders = chunks.filter(({ moduleIds }) => moduleIds.some((id) => id.endsWith('.wat')));
  expect(holders.map((chunk) => atStart.has(chunk))).toEqual([false]);
});
