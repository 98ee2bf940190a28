// Pixels that are too bright for their format, or are no number. shaders/kernels/brightness.wgsl
// treats a texture's alike.
import { F32_MAX } from '../../../core/check.js';

/** Refuses an infinite or NaN number, and names the fix. Other faults are left to the caller. */
export function checkFinite(where: string, name: string, values: ArrayLike<unknown>): void {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || Math.abs(value) <= F32_MAX) continue;
    throw new RangeError(
      `${where}: ${name}[${i}] is ${value}; set ceiling, such as ceiling: 65504, which clamps brighter colours and counts NaN as 0`,
    );
  }
}

/** A copy in which NaN and -Infinity are 0, and Infinity is `top(its index)`. */
export function madeFinite(
  values: ArrayLike<unknown>,
  top: (index: number) => number,
): ArrayLike<unknown> {
  const copy = ArrayBuffer.isView(values)
    ? new Float32Array(values as ArrayLike<number>)
    : Array.from(values);
  for (let i = 0; i < copy.length; i++) {
    const value = copy[i];
    if (typeof value === 'number' && !(Math.abs(value) <= F32_MAX))
      copy[i] = value > 0 ? top(i) : 0;
  }
  return copy;
}

/** In place. Alpha is no colour. */
export function clampColours(data: Float32Array, channels: number, ceiling: number): void {
  for (let i = 0; i < data.length; i++) {
    if (data[i]! > ceiling && (channels !== 4 || i % 4 !== 3)) data[i] = ceiling;
  }
}
