// Twins of shaders/math/exact.wgsl, which describes fractions and numbers. Nothing here may use
// Math.log, Math.pow or the like, whose last bits differ between JavaScript engines.

/** The fraction m, in units of 2^-30, times 2^e. */
export type Exact = readonly [m: number, e: number];

const float = /* @__PURE__ */ new Float32Array(1);
const integer = /* @__PURE__ */ (() => new Int32Array(float.buffer))();

/** The product of fractions from -1 to 1. */
export function mul(x: number, y: number): number {
  const a = x >> 15;
  const b = y >> 15;
  return (a * b + ((a * (y & 32767) + (x & 32767) * b) >> 15)) | 0;
}

/** Rounds x to f32 first, to nearest with ties to even. A subnormal counts as 0. */
export function unpack(x: number): Exact {
  float[0] = x;
  const bits = integer[0]!;
  const e = (bits >> 23) & 255;
  const m = e > 0 ? (bits & 8388607) * 64 + 536870912 : 0;
  return [bits < 0 ? 0 - m : m, e - 126];
}

/** Rounds to 24 bits. */
export function normalise(m: number, e: number): Exact {
  const n = unpack(m);
  return [n[0], n[1] + e - 30];
}

/** The nearest f32. It is never a subnormal, -0 or infinite. */
export function round(m: number, e: number): number {
  float[0] = Math.abs(m);
  const bits = Math.min(integer[0]! + (e - 30) * 8388608, 0x7f7fffff);
  integer[0] = m && bits >= 8388608 ? bits | (m & -0x80000000) : 0;
  return float[0];
}

/** The fraction of a when its exponent is raised to e. */
export function align(a: Exact, e: number): number {
  return a[0] >> Math.min(e - a[1], 31);
}

/** center + size * fraction, as an f32. */
export function place(center: Exact, size: Exact, fraction: number): number {
  const e = Math.max(center[1], size[1]);
  return round(align(center, e) + mul(align(size, e), fraction), e);
}
