// Twins of shaders/math/exactDecay.wgsl. scripts/exact-polynomials.js makes the coefficients.
import { round } from './exact.js';
import { polynomial } from './exactFunctions.js';
import { mulHigh } from './wide.js';

export const DECAY = [117391, -1017428, 7302511, -42140866, 182392007, -526272103, 759250125];
const HALF_LOG2_E = 0xb8aa3b29;
const FIXED_ONE = 2 ** 24;

/** exp(-d / 2^24), for d below 2^31. */
export function exactDecay(d: number): number {
  const halvings = mulHigh(d, HALF_LOG2_E);
  const x = (((halvings & 0x7fffff) << 7) | (Math.imul(d, HALF_LOG2_E) >>> 25)) - 536870912;
  return round(polynomial(DECAY, x), -(halvings >>> 23));
}

/** exp(x - top), for f32s with x <= top. `top` is finite, and x may be -Infinity. */
export function exactWeight(x: number, top: number): number {
  const d = Math.trunc(top * FIXED_ONE) - Math.trunc(x * FIXED_ONE);
  return d < 96 * FIXED_ONE ? exactDecay(d) : 0;
}
