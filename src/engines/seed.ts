import { checkInteger, fromDecimal, show, STREAM_LENGTH, wrongType } from '../core/check.js';
import { splitU64 } from '../core/math/wide.js';
import type { CheckedSeed } from '../core/source.js';
import { isList } from '../core/vectors.js';

/**
 * What chooses a sequence: a number, a bigint, text or an array of words.
 *
 * The key of Philox, Threefry and xoshiro128 is two words:
 *
 * - An integer from 0 to 2^64-1 gives its low and high words. Above 2^53-1 it must be a bigint.
 * - A negative integer, down to -2^63, gives those of its 64-bit two's complement.
 * - An array of up to 65,536 words, signed or not, goes through C++'s `std::seed_seq`.
 * - So do the UTF-8 bytes of the NFC form of text, of up to 65,536 UTF-16 units.
 * - A fraction, such as `Math.random()`, is the text `String(seed)`.
 *
 * mt19937 takes an integer from 0 to 2^32-1 as `std::mt19937(seed)` and NumPy's `RandomState(seed)`
 * do. It takes any other integer as `std::seed_seq{low, high}`, and an array or text through
 * `std::seed_seq`. Python's `random.seed`, and NumPy's `MT19937(seed)` and `RandomState(array)`, seed
 * in other ways.
 *
 * The `seed` of anything that was saved, such as `rng.save().seed`, is accepted wherever a seed is.
 */
export type Seed = number | bigint | string | readonly number[] | Uint32Array | Int32Array;
export type { CheckedSeed };

/** A seed as JSON holds it, in which an integer is decimal text. */
export type SavedSeed = { integer: string } | string | number[];
/** A seed, or the `seed` of anything that was saved. */
export type AnySeed = Seed | SavedSeed;
/** These options, with a `seed` that may also be the `seed` of anything that was saved. */
export type WithAnySeed<Options extends { seed: unknown }> = Omit<Options, 'seed'> & {
  seed: Options['seed'] | SavedSeed;
};

const MAX_SEED_LENGTH = 65536;

function checkNumericSeed(where: string, seed: number | bigint): CheckedSeed {
  if (Number.isFinite(seed) && !Number.isInteger(seed)) return String(seed);
  // A larger number may have lost its low digits, so that two seeds have become one.
  const exact = typeof seed === 'bigint' || Number.isSafeInteger(seed);
  if (exact && seed >= -STREAM_LENGTH / 2n && seed < STREAM_LENGTH) {
    return BigInt.asUintN(64, BigInt(seed));
  }
  const wanted =
    typeof seed === 'bigint' || Number.isFinite(seed)
      ? 'from -2^63 to 2^64-1, given as a bigint beyond 2^53-1. Text has no such limit: pass String(seed)'
      : 'finite';
  throw new RangeError(`${where}: seed is ${show(seed)}; it must be ${wanted}`);
}

export function checkSeed(where: string, seed: unknown): CheckedSeed {
  if (typeof seed === 'number' || typeof seed === 'bigint') return checkNumericSeed(where, seed);
  if (typeof seed !== 'string' && !isList(seed)) {
    const integer = fromDecimal((seed as { integer?: unknown } | null)?.integer);
    if (typeof integer === 'bigint') return checkNumericSeed(where, integer);
    throw wrongType(where, 'seed', seed, 'a number, a string or an array of 32-bit words');
  }
  checkInteger(where, 'seed.length', seed.length, 0, MAX_SEED_LENGTH);
  if (typeof seed === 'string') return seed;
  return Object.freeze(
    Array.from(
      seed,
      (word, i) => checkInteger(where, `seed[${i}]`, word, -0x80000000, 0xffffffff) >>> 0,
    ),
  );
}

export function saveSeed(seed: CheckedSeed): SavedSeed {
  if (typeof seed === 'bigint') return { integer: `${seed}` };
  return typeof seed === 'string' ? seed : [...seed];
}

export function randomSeed(): bigint {
  return crypto.getRandomValues(new BigUint64Array(1))[0]!;
}

/** `count` words from C++'s `std::seed_seq`, as [rand.util.seedseq] defines it. */
export function seedSequence(seed: string | readonly number[], count: number): Uint32Array {
  const input = typeof seed === 'string' ? new TextEncoder().encode(seed.normalize('NFC')) : seed;
  const out = new Uint32Array(count).fill(0x8b8b8b8b);
  const lag =
    count >= 623 ? 11 : count >= 68 ? 7 : count >= 39 ? 5 : count >= 7 ? 3 : (count - 1) >> 1;
  const near = (count - lag) >> 1;
  const far = near + lag;
  const turns = Math.max(input.length + 1, count);
  const at = (k: number): number => out[(k + count) % count]!;
  const mix = (x: number, factor: number): number => Math.imul(x ^ (x >>> 27), factor);

  for (let k = 0; k < turns; k++) {
    const first = mix(at(k) ^ at(k + near) ^ at(k - 1), 1664525);
    const second = first + (k % count) + (k === 0 ? input.length : (input[k - 1] ?? 0));
    out[(k + near) % count]! += first;
    out[(k + far) % count]! += second;
    out[k % count] = second;
  }
  for (let k = turns; k < turns + count; k++) {
    const first = mix(at(k) + at(k + near) + at(k - 1), 1566083941);
    const second = first - (k % count);
    out[(k + near) % count]! ^= first;
    out[(k + far) % count]! ^= second;
    out[k % count] = second;
  }
  return out;
}

/** The key of a counter engine, as (low, high). */
export function keyOf(seed: CheckedSeed): [number, number] {
  return typeof seed === 'bigint'
    ? splitU64(seed)
    : ([...seedSequence(seed, 2)] as [number, number]);
}
