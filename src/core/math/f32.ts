import { F32_TINY } from '../check.js';

/** The f32 that a GPU sees for x: rounded, with subnormals flushed to 0. */
export function toF32(x: number): number {
  return Math.abs(x) < F32_TINY ? 0 : Math.fround(x);
}

/** The largest f32 below the f32 x, passing over subnormals. */
export function below(x: number): number {
  if (x === 0) return -F32_TINY;
  // The first factor lands within half a step of the neighbour, and so does the second.
  return toF32(x * (x > 0 ? 1 - 2 ** -24 : 1 + 2 ** -24 + 2 ** -40));
}
