import type { Address, Source } from '../core/source.js';

/** The engines that `createRandom` takes. */
export const fillEngines = [
  'philox',
  'threefry',
  'threefry12',
  'mt19937',
  'mt19937-parallel',
] as const;
export type FillEngine = (typeof fillEngines)[number];

export const engineNames = [...fillEngines, 'xoshiro128'] as const;
/**
 * The algorithm that makes the words. Word w of stream s is:
 *
 * - 'philox' (Philox4x32-10), 'threefry' and 'threefry12' (Threefry4x32 with 20 and 12 rounds, and
 *   the key (low, high, 0, 0)): lane w mod 4 of the block whose counter is floor(w / 4) and then s,
 *   each as (low, high). They are by Salmon, Moraes, Dror and Shaw (2011).
 * - 'xoshiro128' (xoshiro128++, by Blackman and Vigna): output w mod 2^32 from the state that is
 *   the Threefry-12 block with the counter (floor(w / 2^32), 0x80000000, low of s, high of s). It
 *   cannot fill. In a shader, drawing across a multiple of 2^32 words is unspecified.
 * - 'mt19937': output s * 2^128 + w of `std::mt19937`. That is `std::mt19937(seed)` only for an
 *   integer seed from 0 to 2^32-1; `Seed` tells how others are taken.
 * - 'mt19937-parallel': output s * 2^128 + j * 2^96 + 1024 r + w mod 1024, where floor(w / 1024) is
 *   r * lanes + j. So it takes 1024 words from each lane in turn. Neither order is cuRAND's.
 *
 * `createRandom` loads mt19937's code on demand. Its offsets and streams are reached by jump-ahead,
 * in time that grows with the logarithm of the distance. A fill of 'mt19937' starts from a state
 * that the CPU finds. 'mt19937-parallel' keeps its lanes on the GPU, and seeds each when it is
 * first reached, and again after a long `skip`. To seed them all before the first frame, draw 1024
 * * lanes words. Seeding goes in small submits of the generator's own, even when `fill` is given an
 * encoder.
 */
export type EngineName = (typeof engineNames)[number];

/** What identifies a sequence of words. */
export interface Sequence extends Address {
  readonly engine: EngineName;
  /** Present for 'mt19937-parallel' alone. */
  readonly lanes?: number;
  /**
   * What tells apart places that share a stream, as an i32: a cell's z, or the first offset of a
   * pixel's sample. The offset itself cannot, since it moves.
   */
  readonly cellZ?: number;
}

export type OpenSource = (sequence: Sequence) => Source;

/** `uses` names what takes the other engines. */
export function checkFillEngine(where: string, engine: EngineName, uses: string): FillEngine {
  if (fillEngines.includes(engine as FillEngine)) return engine as FillEngine;
  throw new TypeError(
    `${where}: engine '${engine}' makes one word after another, so it is for ${uses}; for fills use 'threefry12'`,
  );
}
