// Keys that the library derives from a seed.
import { splitU64 } from '../core/math/wide.js';
import { threefryRounds } from './threefryRounds.js';

/**
 * A derived key is a Threefry-12 block whose second counter word names its purpose. That word is 2^30
 * or more, which no stream reaches. Shaders that derive keys repeat their own number from this list.
 */
export const PURPOSES = {
  split: 0x40000000,
  noise: 0x40000001,
  scatter: 0x40000002,
  blueSobol: 0x40000003,
  temporalSobol: 0x40000004,
  xoshiro128: 0x80000000,
  sobol: 0xffffffff,
} as const;

/** The block of `key` with the counter (index, purpose, low of stream, high of stream). */
export function deriveKey(
  key: readonly [number, number],
  purpose: number,
  index: number,
  stream: bigint,
): Uint32Array {
  const block = Uint32Array.of(index, purpose, ...splitU64(stream));
  threefryRounds(12, ...key, block);
  return block;
}
