// How work is shaped for an adapter. Nothing here has any effect on the values.
import type { Sampler } from '../../core/sampler.js';

/** These functions are so short that a packed fill gains by repeating them for several tiles. */
const SHORT_ENTRIES = /^rng_(bits|uniform|normal|exponential)_from$/;

/** The tiles that an invocation of a packed fill makes. */
export function turnsFor({ entry }: Sampler, loop: boolean): number {
  return SHORT_ENTRIES.test(entry) ? (loop ? 8 : 4) : 1;
}
