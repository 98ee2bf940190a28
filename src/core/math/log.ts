/** The largest result of `negLog`. */
export const NEG_LOG_MAX = 33 * Math.LN2;

/** -log(u) for u = (word + 1/2) / 2^32. */
export function negLog(word: number): number {
  return -Math.log((word + 0.5) * 2 ** -32);
}
