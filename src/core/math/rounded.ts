// The twin of shaders/math/rounded.wgsl. A product or a sum of f32s is worked out in doubles and passed here.
import { F32_MAX, F32_TINY } from '../check.js';

/** Anything smaller rounds to 24 bits that are below the least normal f32. */
const LEAST = F32_TINY * (1 - 2 ** -25);

/** The nearest f32. It is never a subnormal, -0 or infinite. */
export function rounded(x: number): number {
  const size = Math.abs(x);
  return size < LEAST ? 0 : size > F32_MAX ? Math.sign(x) * F32_MAX : Math.fround(x);
}

/** a * b + c, rounded twice. */
export const mad = (a: number, b: number, c: number): number => rounded(rounded(a * b) + c);
