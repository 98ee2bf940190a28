// Builds and searches the tables that shaders/math/lookup.wgsl describes.
import type { Agreement } from '../../../core/sampler.js';

export const WORDS = 0x1_0000_0000;
/** Values stay within this, so that the width of a piece fits an f32. */
export const VALUE_LIMIT = 1e38;

/** `low` and `top` are f32 values. */
export type Piece = readonly [firstWord: number, low: number, top: number, own: number];

/** The index of the last item that is at most x, or 0 if there is none. */
export function lastAtMost(sorted: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle]! <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

export class Lookup {
  readonly data: Uint32Array;
  /** The same memory. */
  readonly floats: Float32Array;

  /** First words rise from 0. */
  constructor(pieces: readonly Piece[]) {
    // With a cell of the guide for each piece, most words need no search.
    const bits = Math.min(Math.max(32 - Math.clz32(pieces.length), 10), 16);
    const cells = 1 << bits;
    const data = (this.data = new Uint32Array(4 * (cells + pieces.length + 1)));
    this.floats = new Float32Array(data.buffer);
    pieces.forEach((piece, i) => {
      this.floats.set(piece, 4 * (cells + i));
      data[4 * (cells + i)] = piece[0];
    });

    let reached = 0;
    const entryOf = (word: number): number => {
      while (reached + 1 < pieces.length && pieces[reached + 1]![0] <= word) reached++;
      return cells + reached;
    };
    for (let cell = 0, size = WORDS / cells; cell < cells; cell++) {
      data.set([entryOf(cell * size), entryOf((cell + 1) * size - 1), 32 - bits], 4 * cell);
    }
  }

  /** Where the piece of an unsigned word starts in `data`. */
  find(word: number): number {
    const { data } = this;
    const cell = 4 * (word >>> data[2]!);
    let low = data[cell]!;
    for (let high = data[cell + 1]!; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (word >= data[4 * middle]!) low = middle;
      else high = middle - 1;
    }
    return 4 * low;
  }

  /** The value that lies `share` of the way through a piece. */
  value(piece: number, share: number): number {
    const low = this.floats[piece + 1]!;
    const top = this.floats[piece + 2]!;
    return Math.min(low + (top - low) * share, top);
  }
}

/** A GPU's error is relative to the larger end of a value's piece. `ends` are sorted f32 values. */
export function pieceAgreement(ends: ArrayLike<number>, tolerance: number): Agreement {
  return {
    tolerance,
    scale(x) {
      // A value that is one of the ends may have come from the piece before it.
      const before = ends[lastAtMost(ends, x - Math.abs(x) * 1e-9 - 1e-45)]!;
      // The floor allows for products that a GPU flushes to 0.
      return Math.max(-before, ends[lastAtMost(ends, x) + 1] ?? x, 1e-30);
    },
  };
}
