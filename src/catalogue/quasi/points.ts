// Twins of shaders/math/owen.wgsl and sobolTable.wgsl, in signed 32-bit integers.
import type { Sequence } from '../../engines/index.js';
import { keyOf } from '../../engines/seed.js';
import { threefry12 } from '../../engines/threefry.js';
import { splitU64 } from '../../core/math/wide.js';
import { GROUP_WORDS, sobolTable } from './directions.js';

/** Writes one word for each dimension of a point. */
export type PointWriter = (index: number, words: Uint32Array) => void;

function reverseBits(word: number): number {
  let x = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  x = ((x >>> 2) & 0x33333333) | ((x & 0x33333333) << 2);
  x = ((x >>> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4);
  return (x << 24) | ((x & 0xff00) << 8) | ((x >>> 8) & 0xff00) | (x >>> 24);
}

/** Key number `number` of those that come from `base`. */
function mix(base: number, number: number): number {
  const x = (base + Math.imul(number, 0x9e3779b9)) | 0;
  const a = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

function flip(bits: number, key: number, salt: number): number {
  let x = bits ^ Math.imul(bits, 0x3d20adea);
  x = Math.imul((x + (key ^ salt)) | 0, (key >>> 16) | 1);
  x ^= Math.imul(x, 0x05526c56);
  return x ^ Math.imul(x, 0x53a22864);
}

function lookUp(table: Uint32Array, index: number, dimension: number): number {
  const start = (dimension >> 2) * GROUP_WORDS + (dimension & 3);
  return (
    table[start + 4 * (index & 0xff)]! ^
    table[start + 1024 + 4 * ((index >>> 8) & 0xff)]! ^
    table[start + 2048 + 4 * ((index >>> 16) & 0xff)]! ^
    table[start + 3072 + 4 * (index >>> 24)]!
  );
}

/** The four words that scramble a sequence. The engine plays no part. */
export function scrambleKey({ seed, stream }: Sequence): number[] {
  const block = Uint32Array.of(0, 0xffffffff, ...splitU64(stream));
  threefry12.encrypt(...keyOf(seed), block);
  return [...block];
}

export function plainPoints(dimensions: number): PointWriter {
  const table = sobolTable(dimensions);
  return (index, words) => {
    for (let d = 0; d < dimensions; d++) words[d] = reverseBits(lookUp(table, index, d));
  };
}

export function scrambledPoints(
  dimensions: number,
  key: readonly number[],
  set: number,
): PointWriter {
  const table = sobolTable(dimensions);
  const [base = 0, salt = 0, shuffleKey = 0, shuffleSalt = 0] = key.map((word) => mix(word, set));
  const keys = new Int32Array(dimensions).map((_, d) => mix(base, d));
  return (index, words) => {
    const shuffled = reverseBits(flip(reverseBits(index), shuffleKey, shuffleSalt));
    for (let d = 0; d < dimensions; d++) {
      words[d] = reverseBits(flip(lookUp(table, shuffled, d), keys[d]!, salt));
    }
  };
}
