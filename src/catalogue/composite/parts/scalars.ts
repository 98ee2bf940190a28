import type { Distribution } from '../../../core/distribution.js';
import type { Values } from '../../../core/sampler.js';

/** The WGSL type of a number. */
export type ScalarType = 'f32' | 'u32' | 'i32';

export const arrayOf = (type: ScalarType): new (length: number | ArrayBuffer) => Values =>
  (type === 'f32' ? Float32Array : type === 'u32' ? Uint32Array : Int32Array) as never;

export const typeOf = (array: unknown): ScalarType =>
  array === Float32Array ? 'f32' : array === Uint32Array ? 'u32' : 'i32';

/** Views of the same words as each type. */
export function viewsOf({
  buffer,
  byteOffset,
  length,
}: Uint32Array): Record<ScalarType, Values> & { u32: Uint32Array } {
  return {
    f32: new Float32Array(buffer, byteOffset, length),
    u32: new Uint32Array(buffer, byteOffset, length),
    i32: new Int32Array(buffer, byteOffset, length),
  };
}

const one = /* @__PURE__ */ viewsOf(/* @__PURE__ */ new Uint32Array(1));

export function bitsOf(type: ScalarType, value: number): number {
  one[type][0] = value;
  return one.u32[0]!;
}

export function fromBits(type: ScalarType, bits: number): number {
  one.u32[0] = bits;
  return one[type][0]!;
}

/** Whether a distribution of u32 is known to stay below 2^31, so that its bits serve as i32 too. */
export function fitsI32(distribution: Distribution): boolean {
  const { name } = distribution;
  if (name === 'integer') return (distribution.parameters as { max: number }).max < 2 ** 31;
  return name === 'bernoulli' || name === 'discrete';
}
