// Twin of shaders/kernels/cdf/, which describes the method.
import { F32_MAX } from '../../../core/check.js';
import { mulHigh } from '../../../core/math/wide.js';
import { sharesOf } from '../alias/shares.js';
import { CDF_END, writeGuides } from './search.js';

/** The top word of a 64-bit number, once it is shifted left by `zeros`. */
const topOf = (high: number, low: number, zeros: number): number =>
  zeros < 32 ? (high << zeros) | ((low >>> 1) >>> (31 - zeros)) : low << (zeros - 32);

/**
 * Turns shares, each (high, low), into the entries of a CDF, in place, and gives their sum. With
 * `keepAll`, every share above 0 gets a word.
 */
export function accumulate(list: Uint32Array, keepAll: boolean): [high: number, low: number] {
  const size = list.length / 2;
  let [high, low, kept, last] = [0, 0, 0, 0];
  // Each share becomes the sum up to and with it.
  for (let i = 0; i < size; i++) {
    if (list[2 * i]! | list[2 * i + 1]!) [kept, last] = [kept + Number(keepAll), i];
    const sum = low + list[2 * i + 1]!;
    list[2 * i] = high += list[2 * i]! + Number(sum > 0xffffffff);
    list[2 * i + 1] = low = sum >>> 0;
  }

  const zeros = high ? Math.clz32(high) : 32 + Math.clz32(low);
  const total = topOf(high, low, zeros) >>> 0 || 2 ** 31;
  const factor = Number((BigInt(CDF_END - kept) << 31n) / BigInt(total)) | 0;
  for (let i = size - 1; i > 0; i--) {
    const top = topOf(list[2 * i - 2]!, list[2 * i - 1]!, zeros);
    if (keepAll && (list[2 * i] !== list[2 * i - 2] || list[2 * i + 1] !== list[2 * i - 1])) kept--;
    const start = 2 * mulHigh(top, factor) + (Math.imul(top, factor) >>> 31) + kept;
    list[2 * i + 1] = i > last ? CDF_END : start;
  }
  list[1] = 0;
  writeGuides(list);
  return [high, low];
}

/** The entries for weights that are not all 0. Those of f32 weights are what a GPU builds. */
export function buildCdf(weights: Float32Array | Float64Array): Uint32Array<ArrayBuffer> {
  let largest = 0;
  for (let i = 0; i < weights.length; i++) if (weights[i]! > largest) largest = weights[i]!;
  // A power of two brings them into the range of an f32, and changes no share.
  let factor = 1;
  while (largest * factor > F32_MAX) factor *= 2 ** -32;
  while (largest * factor < 2 ** -90) factor *= 2 ** 32;
  const rounded = new Float32Array(weights.length);
  for (let i = 0; i < weights.length; i++) rounded[i] = weights[i]! * factor;
  const list = sharesOf(rounded);
  accumulate(list, false);
  return list;
}
