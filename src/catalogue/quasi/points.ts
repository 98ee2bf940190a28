// Twins of shaders/math/owen.wgsl and sobolTable.wgsl, in signed 32-bit integers.
import type { Address, Source } from '../../core/source.js';
import { keyOf } from '../../engines/seed.js';
import { deriveKey, PURPOSES } from '../../engines/keys.js';
import { GROUP_WORDS, sobolTable } from './directions.js';
import { type SobolKernel, sobolKernel, type SobolPoints } from './kernel.js';

/** The words of every point, one point after another. It is read in whole points. */
export interface SobolSource extends Source, SobolPoints {
  readonly kernel: SobolKernel;
}

/** Writes one word for each dimension of a point, from `to` on. */
type PointWriter = (index: number, words: Uint32Array, to: number) => void;

function reverseBits(word: number): number {
  let x = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  x = ((x >>> 2) & 0x33333333) | ((x & 0x33333333) << 2);
  x = ((x >>> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4);
  return (x << 24) | ((x & 0xff00) << 8) | ((x >>> 8) & 0xff00) | (x >>> 24);
}

/** Key number `number` of those that come from `base`. */
export function mix(base: number, number: number): number {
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

/** Flips each bit of an index by a hash of the bits above it. */
export function shuffleIndex(index: number, key: number, salt: number): number {
  return reverseBits(flip(reverseBits(index), key, salt));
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
export function scrambleKey({ seed, stream }: Pick<Address, 'seed' | 'stream'>): number[] {
  return [...deriveKey(keyOf(seed), PURPOSES.sobol, 0, stream)];
}

function plainPoints(dimensions: number): PointWriter {
  const table = sobolTable(dimensions);
  return (index, words, to) => {
    for (let d = 0; d < dimensions; d++) words[to + d] = reverseBits(lookUp(table, index, d));
  };
}

function scrambledPoints(dimensions: number, key: readonly number[], set: number): PointWriter {
  const table = sobolTable(dimensions);
  const [base = 0, salt = 0, shuffleKey = 0, shuffleSalt = 0] = key.map((word) => mix(word, set));
  const keys = new Int32Array(dimensions).map((_, d) => mix(base, d));
  return (index, words, to) => {
    const shuffled = shuffleIndex(index, shuffleKey, shuffleSalt);
    for (let d = 0; d < dimensions; d++) {
      words[to + d] = reverseBits(flip(lookUp(table, shuffled, d), keys[d]!, salt));
    }
  };
}

export function openPoints(points: SobolPoints, address: Address): SobolSource {
  const size = points.copies * points.warp.words;
  const key = scrambleKey(address);
  const write = points.scramble ? scrambledPoints(size, key, points.set) : plainPoints(size);
  return {
    ...points,
    kind: 'sobol',
    kernel: sobolKernel(points, key),
    read(offset, out) {
      let index = Number(offset) / size;
      for (let to = 0; to < out.length; to += size) write(index++ | 0, out, to);
    },
  };
}
