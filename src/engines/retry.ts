// Twin of shaders/math/retry.wgsl.
import { threefryRounds } from './threefryRounds.js';

export const ATTEMPTS = 64;

const block = /* @__PURE__ */ new Uint32Array(4);

/** The words of attempt 1, 2 and so on for the four words from `at` on. The next call overwrites them. */
export function retry(words: Uint32Array, at: number, attempt: number): Uint32Array {
  block[0] = words[at + 2]!;
  block[1] = words[at + 3]!;
  block[2] = attempt;
  block[3] = 0;
  threefryRounds(12, words[at]! | 0, words[at + 1]! | 0, block);
  return block;
}
