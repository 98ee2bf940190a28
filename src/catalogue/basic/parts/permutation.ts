import shader from '../../../../shaders/distributions/permutation.wgsl';
import type { Sampler } from '../../../core/sampler.js';
import type { Draw } from '../../../core/draw.js';
import { indices } from '../../../engines/counting.js';
import type { Source } from '../../../core/source.js';

export interface PermutationOptions {
  /** Only the first `count` items: that many distinct ones out of n, in O(count). Default n. */
  count?: number;
}

/** A permutation takes this many words as its key, whatever its size. */
export const KEY_WORDS = 4;

function hash(x: number, first: number, second: number): number {
  const a = Math.imul(x ^ first, 0x9e3779b1);
  const b = Math.imul((a ^ (a >>> 16)) + second, 0x85ebca6b);
  return Math.imul(b ^ (b >>> 16), 0xc2b2ae35) >>> 16;
}

/** Turns an index into that item of the permutation of 0..n-1 that `key` picks. */
function permuter(key: Uint32Array, n: number): Sampler<Uint32Array> {
  const [k0 = 0, k1 = 0, k2 = 0, k3 = 0] = Int32Array.from(key);
  const bits = Math.max((33 - Math.clz32(n - 1)) >> 1, 2);
  const mask = (1 << bits) - 1;
  const rows = Math.max(((n - 1) >>> bits) + 1, 4);
  const last = Math.max(31 / bits + 1, 4) << 16;
  return {
    words: 1,
    values: 1,
    dimensions: 1,
    array: Uint32Array,
    shader,
    entry: 'rng_permutation',
    args: [[...key], n],
    tables: [],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        let x = words[at]!;
        do {
          let row = x >>> bits;
          let column = x & mask;
          for (let turn = 0; turn < last; turn += 0x10000) {
            row += Math.imul(hash(turn + column, k0, k1), rows) >>> 16;
            row -= rows & ((rows - 1 - row) >> 31);
            column = (column + hash(turn + row, k2, k3)) & mask;
          }
          x = ((row << bits) | column) >>> 0;
        } while (x >= n);
        out[to] = x;
      }
    },
  };
}

/** The draw of a permutation's first `count` items. Its key is the words of `source` at `offset`. */
export function permutationDraw(
  source: Source,
  offset: bigint,
  n: number,
  count: number,
): Draw<Uint32Array> {
  const key = new Uint32Array(KEY_WORDS);
  source.read(offset, key);
  return { source: indices, sampler: permuter(key, n), offset: 0n, count };
}
