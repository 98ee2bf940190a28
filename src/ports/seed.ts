import { wrongNumber } from '../core/check.js';
import { checkSeed } from '../engines/seed.js';

/** The other libraries take 64-bit integers only. A negative one stands for its two's complement. */
export function checkIntegerSeed(where: string, seed: unknown): bigint {
  if (typeof seed === 'bigint' || Number.isSafeInteger(seed))
    return checkSeed(where, seed) as bigint;
  const wanted = "the original program's integer, given as a bigint beyond 2^53-1";
  throw wrongNumber(where, 'seed', seed, wanted);
}
