// Twin of shaders/math/smallCount.wgsl.

/** Draws a count from the four words from `at` on. */
export type Counter = (words: Uint32Array, at: number) => number;

export const SMALL_MEAN = 4;
const LAST_COUNT = 24;

/** The law with P(k + 1) / P(k) = (first - fall * k) * odds / (k + 1), by inversion. */
export function smallCount(first: number, fall: number, odds: number): Counter {
  const tails = [1];
  for (let k = 0; k < LAST_COUNT; k++) {
    tails.push((tails[k]! * Math.max(first - fall * k, 0) * odds) / (k + 1));
  }
  for (let k = LAST_COUNT; k > 0; k--) tails[k - 1]! += tails[k]!;

  return (words, at) => {
    const level = (words[at]! + (words[at + 1]! + 0.5) * 2 ** -32) * 2 ** -32 * tails[0]!;
    let count = 0;
    while (count < LAST_COUNT && tails[count + 1]! > level) count++;
    return count;
  };
}
