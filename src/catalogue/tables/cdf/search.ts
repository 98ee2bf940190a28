// Twin of shaders/math/cdf.wgsl, which describes the entries. A list of `size` starts at word `at`.
import { mulHigh } from '../../../core/math/wide.js';

export const CDF_END = 0xffffffff;

/** Completes a list whose starts are written. */
export function writeGuides(list: Uint32Array): void {
  const size = list.length / 2;
  for (let bucket = 0, guide = 1; bucket < size; bucket++) {
    while (guide < size && mulHigh(list[2 * guide + 1]! | 0, size) <= bucket) guide++;
    list[2 * bucket] = guide;
  }
}

export function pickCdf(table: Uint32Array, at: number, size: number, word: number): number {
  const bucket = mulHigh(word | 0, size);
  const held = Math.min(word, CDF_END - 1);
  let low = bucket ? table[at + 2 * bucket - 2]! | 0 : 1;
  for (let high = table[at + 2 * bucket]! | 0; low < high;) {
    const middle = (low + high) >> 1;
    if (table[at + 2 * middle + 1]! <= held) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** How many words give this item. */
export function widthOf(table: Uint32Array, at: number, size: number, item: number): number {
  return (item + 1 < size ? table[at + 2 * item + 3]! : CDF_END) - table[at + 2 * item + 1]!;
}

/** How far `word` is through those of its item, as a signed word. */
export function within(
  table: Uint32Array,
  at: number,
  size: number,
  item: number,
  word: number,
): number {
  const last = widthOf(table, at, size, item) - 1;
  const dropped = 8 - Math.min(Math.clz32(last), 8);
  const part = Math.min(word - table[at + 2 * item + 1]!, last) >>> dropped;
  return ((part * 2 ** 24) / ((last >>> dropped) + 1)) << 8;
}

/** Writes the probability of each item of a list, times `scale`. */
export function writeWidths(list: Uint32Array, out: Float32Array | Float64Array, scale = 1): void {
  for (let i = 0; i < out.length; i++) out[i] = (widthOf(list, 0, out.length, i) / CDF_END) * scale;
}
