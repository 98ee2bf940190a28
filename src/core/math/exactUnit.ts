// Twins of shaders/math/exactUnit.wgsl.
import { align, type Exact, normalise, place, unpack } from './exact.js';
import { exactTail } from './exactFunctions.js';

/** (word + 1/2) / 2^32 for an unsigned word, normalised. */
export function exactUnit(word: number): Exact {
  return word < 0x80000000 ? exactTail(word) : [word >>> 2, 0];
}

/** low + (high - low) * t, held between `low` and `top`. */
export function exactBetween(low: number, high: number, top: number, t: Exact): number {
  const start = unpack(low);
  const end = unpack(high);
  const e = Math.max(start[1], end[1]);
  const width = normalise(align(end, e) - align(start, e), e + t[1]);
  return Math.min(Math.max(place(start, width, t[0]), low), top);
}
