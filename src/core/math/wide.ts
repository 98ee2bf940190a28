// Twins of shaders/math/wide.wgsl. Results are signed 32-bit integers, which V8 keeps unboxed.

/** The high half of a * b. */
export function mulHigh(a: number, b: number): number {
  const aLow = a & 0xffff;
  const aHigh = a >>> 16;
  const bLow = b & 0xffff;
  const bHigh = b >>> 16;
  const inner = (Math.imul(aHigh, bLow) + (Math.imul(aLow, bLow) >>> 16)) | 0;
  const middle = (Math.imul(aLow, bHigh) + (inner & 0xffff)) | 0;
  return (Math.imul(aHigh, bHigh) + (inner >>> 16) + (middle >>> 16)) | 0;
}

/** The whole part of n times the fraction (high * 2^32 + low) / 2^64. */
export function scaleWhole(high: number, low: number, n: number): number {
  const middle = (Math.imul(high, n) >>> 0) + (mulHigh(low, n) >>> 0);
  return (mulHigh(high, n) + Number(middle > 0xffffffff)) | 0;
}

/** A 64-bit integer as (low, high). */
export function splitU64(value: bigint): [number, number] {
  return [Number(value & 0xffffffffn), Number((value >> 32n) & 0xffffffffn)];
}
