// Twins of shaders/reservoir/weightSum.wgsl.
import { F32_MAX, F32_TINY } from '../core/check.js';
import { mulHigh } from '../core/math/wide.js';

const WORD = 2 ** 32;
const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

/** An f32, and the next 32 bits of its mantissa. */
export interface WeightSum {
  sum: number;
  rest: number;
}

/** A 64-bit integer as (low, high). */
type Wide = readonly [number, number];

function bitsOf(x: number): number {
  float[0] = x;
  return floatBits[0]!;
}

/** `x` as an f32: 0 if it is negative, NaN or subnormal, and at most the largest. */
export function heldWeight(x: number): number {
  const rounded = Math.fround(x);
  return rounded >= F32_TINY ? Math.min(rounded, F32_MAX) : 0;
}

function align(bits: number, rest: number, exponent: number): Wide {
  const high = (bits & 0x7fffff) | Math.min(bits, 0x800000);
  const gap = Math.min(exponent - (bits >>> 23), 63);
  const low = (rest >>> gap) | ((high << 1) << ~gap);
  return gap > 31 ? [high >>> gap, 0] : [low >>> 0, high >>> gap];
}

function takes(word: number, part: Wide, whole: Wide): boolean {
  const top = ((whole[1] << 7) | (whole[0] >>> 25)) >>> 0;
  const low = (Math.imul(word, top) >>> 0) + (top >>> 1) - ((part[0] << 7) >>> 0);
  const high = (mulHigh(word, top) >>> 0) - ((part[1] << 7) | (part[0] >>> 25));
  return high * WORD + low < 0;
}

/** Adds a weight to `total`, and takes it with the chance weight / the new sum. */
export function addWeight(word: number, total: WeightSum, weight: number): boolean {
  const sumBits = bitsOf(total.sum);
  const weightBits = bitsOf(heldWeight(weight));
  const exponent = Math.max(sumBits, weightBits) >>> 23;
  const part = align(weightBits, 0, exponent);
  const old = align(sumBits, total.rest, exponent);
  const low = (old[0] + part[0]) >>> 0;
  const high = old[1] + part[1] + Number(low < part[0]);
  const carry = high >>> 24;
  floatBits[0] = Math.min(
    (exponent + carry) * 0x800000 + ((high >>> carry) & 0x7fffff),
    0x7f7fffff,
  );
  total.sum = float[0]!;
  total.rest = carry ? ((low >>> 1) | (high << 31)) >>> 0 : low;
  return takes(word, part, [low, high]);
}

/** `a * b / c`, or 0 if any counts as 0. */
export function weightRatio(a: number, b: number, c: number): number {
  const divisor = heldWeight(c);
  return divisor && heldWeight((heldWeight(a) * heldWeight(b)) / divisor);
}
