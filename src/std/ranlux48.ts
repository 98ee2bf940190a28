// Marsaglia and Zaman's subtract-with-carry generator, with lags 5 and 12, thinned as Lüscher proposed.
// It equals a linear congruential generator that divides by 2^48 (Tezuka, L'Ecuyer and Couture,
// 1993), and in that form any number of outputs is dropped by one multiplication.
import { type CheckedSeed, seedSequence } from '../engines/seed.js';
import { type Core, powerModulo } from './core.js';

const DEFAULT_SEED = 19780503n;
/** Of each block of 389 outputs, this many are used and this many dropped. */
const USED = 11n;
const DROPPED = 378n;

function seedWords(seed: CheckedSeed): ArrayLike<number> {
  if (typeof seed !== 'bigint') return seedSequence(seed, 24);
  let state = Number((seed || DEFAULT_SEED) % 2147483563n) || 1;
  return Array.from({ length: 24 }, () => (state = (state * 40014) % 2147483563));
}

export function ranlux48(seed: CheckedSeed = DEFAULT_SEED): Core<number> {
  const modulus = (1n << 576n) - (1n << 240n) + 1n;
  const inverse = modulus - (modulus >> 48n);
  const dropBlock = powerModulo(inverse, DROPPED, modulus);

  // The twelve latest values, as the digits of one number with the oldest lowest.
  const words = seedWords(seed);
  let digits = 0n;
  for (let i = 22; i >= 0; i -= 2) {
    digits = (digits << 48n) | BigInt(words[i]! + (words[i + 1]! & 0xffff) * 2 ** 32);
  }
  const carry = digits >> 528n === 0n ? 1n : 0n;
  let state = digits - (digits >> 336n) + carry;
  let used = 0n;

  function next(): number {
    if (used === USED) [state, used] = [(state * dropBlock) % modulus, 0n];
    used++;
    const digit = BigInt.asUintN(48, -state);
    state = (state + digit * modulus) >> 48n;
    return Number(digit);
  }

  function discard(count: bigint): void {
    const blocks = (used + count) / USED;
    state = (state * powerModulo(inverse, count + blocks * DROPPED, modulus)) % modulus;
    used = (used + count) % USED;
  }

  return { min: 0, max: 2 ** 48 - 1, next, discard, word: (output) => output() >>> 0 };
}
