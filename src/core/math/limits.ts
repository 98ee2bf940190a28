// Twin of shaders/math/limits.wgsl.
import { F32_MAX, F32_TINY } from '../check.js';

/** factor * exp(power), held from 2^-126 to the largest f32. */
export function heldProduct(factor: number, power: number): number {
  return Math.min(Math.max(power ? factor * Math.exp(power) : factor, F32_TINY), F32_MAX);
}

/** The f32 that a shape divides by. By 1e-30 every law has reached its limit at 0. */
export function heldShape(shape: number): number {
  return Math.fround(Math.max(shape, 1e-30));
}
