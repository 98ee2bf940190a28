import { type CheckedSeed, seedSequence } from '../engines/seed.js';
import { type Core, powerModulo } from './core.js';

const MODULUS = 2147483647;
/** The outputs are 1 to RANGE. */
const RANGE = MODULUS - 1;
const MAX_SHUFFLED_DISCARD = 2n ** 28n;

/** Two outputs give 16 bits each. Those of the last, partial run of 2^16 would bias them, and are skipped. */
function half(next: () => number): number {
  for (;;) {
    const drawn = next() - 1;
    if (drawn < RANGE - (RANGE % 0x10000)) return drawn & 0xffff;
  }
}

function coreOf(next: () => number, discard: (count: bigint) => void): Core<number> {
  return {
    min: 1,
    max: RANGE,
    next,
    discard,
    word: (output) => half(output) * 0x10000 + half(output),
  };
}

/** Lehmer's generator, with a multiplier of Park and Miller's. Its products stay below 2^47. */
export function lehmer(multiplier: number, seed: CheckedSeed = 1n): Core<number> {
  const value = typeof seed === 'bigint' ? seed : BigInt(seedSequence(seed, 4)[3]!);
  const modulus = BigInt(MODULUS);
  let state = Number(value % modulus) || 1;
  return coreOf(
    () => (state = (state * multiplier) % MODULUS),
    (count) => {
      state = Number((BigInt(state) * powerModulo(BigInt(multiplier), count, modulus)) % modulus);
    },
  );
}

/** `minstd_rand0` through Bays and Durham's shuffle, in which each output picks the next from a table. */
export function knuthB(seed?: CheckedSeed): Core<number> {
  const base = lehmer(16807, seed);
  const table = Int32Array.from({ length: 256 }, base.next);
  let last = base.next();
  const next = (): number => {
    const slot = Math.floor((256 * (last - 1)) / RANGE);
    last = table[slot]!;
    table[slot] = base.next();
    return last;
  };
  const discard = (count: bigint): void => {
    if (count > MAX_SHUFFLED_DISCARD) {
      throw new RangeError(
        `discard: count is ${count}; knuth-b has to make each output, so discard at most 2^28 in one call`,
      );
    }
    for (let left = Number(count); left > 0; left--) next();
  };
  return { ...coreOf(next, discard), maxDiscard: MAX_SHUFFLED_DISCARD };
}
