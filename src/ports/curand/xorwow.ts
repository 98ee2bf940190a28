// XORWOW (Marsaglia, 2003) as cuRAND seeds it. States lie in arrays as curandXorwow.wgsl has them:
// the register's five words, the Weyl sequence, and two words for a spare normal.
import { splitU64 } from '../../core/math/wide.js';
import { coefficients, DEGREE, jumpPolynomial } from './polynomial.js';

export const STATE_WORDS = 8;
export const SUBSEQUENCE = 0x8_0000_0000_0000_0000n;
const REGISTER = 5;
const WEYL = 362437;

/** How far the Weyl sequence moves in that many steps. */
export const weylAfter = (steps: bigint): number =>
  Math.imul(WEYL, Number(steps & 0xffffffffn)) >>> 0;

/** Steps the state at `at`, and gives its next word. */
export function nextWord(states: Uint32Array, at: number): number {
  const t = states[at]! ^ (states[at]! >>> 2);
  const last = states[at + 4]!;
  const newest = last ^ (last << 4) ^ t ^ (t << 1);
  states[at] = states[at + 1]!;
  states[at + 1] = states[at + 2]!;
  states[at + 2] = states[at + 3]!;
  states[at + 3] = last;
  states[at + 4] = newest;
  return (newest + (states[at + 5]! += WEYL)) >>> 0;
}

/** The twin of `rng_xorwow_jump`. It uses up `state`. */
function jumpRegister(state: Uint32Array, words: readonly number[]): Uint32Array {
  const sum = new Uint32Array(REGISTER);
  for (let i = 0; i < DEGREE; i++) {
    if ((words[i >> 5]! >>> i) & 1) for (let w = 0; w < REGISTER; w++) sum[w]! ^= state[w]!;
    nextWord(state, 0);
  }
  return sum;
}

/** Moves one state on. */
export function skip(state: Uint32Array, steps: bigint): void {
  const weyl = state[5]! + weylAfter(steps);
  state.set([...jumpRegister(state, coefficients(jumpPolynomial(steps))), weyl]);
}

/** Writes the state at `to`, some steps on from the one at `from`. */
type Jump = (source: Uint32Array, from: number, target: Uint32Array, to: number) => void;

/** `skip` for many states. A jump is linear, so it is the sum of what each byte of a register becomes. */
export function jumpBy(steps: bigint): Jump {
  const words = coefficients(jumpPolynomial(steps));
  const table = new Int32Array((DEGREE / 8) * 256 * REGISTER);
  for (let i = 0; i < DEGREE; i++) {
    const unit = new Uint32Array(STATE_WORDS);
    unit[i >> 5] = 1 << i;
    const image = jumpRegister(unit, words);
    const start = (i >> 3) * 256 * REGISTER;
    const size = REGISTER << (i & 7);
    for (let j = 0; j < size; j++)
      table[start + size + j] = table[start + j]! ^ image[j % REGISTER]!;
  }
  const weyl = weylAfter(steps);
  return (source, from, target, to) => {
    let [a, b, c, d, e] = [0, 0, 0, 0, 0];
    for (let byte = 0; byte < DEGREE / 8; byte++) {
      const row = REGISTER * (256 * byte + ((source[from + (byte >> 2)]! >>> (8 * byte)) & 255));
      a ^= table[row]!;
      b ^= table[row + 1]!;
      c ^= table[row + 2]!;
      d ^= table[row + 3]!;
      e ^= table[row + 4]!;
    }
    target[to] = a;
    target[to + 1] = b;
    target[to + 2] = c;
    target[to + 3] = d;
    target[to + 4] = e;
    target[to + 5] = source[from + 5]! + weyl;
  };
}

let toNextSubsequence: Jump | undefined;

/** The states of `count` subsequences in a row, each at `offset`. */
export function xorwowStates(
  seed: bigint,
  subsequence: bigint,
  offset: bigint,
  count: number,
): Uint32Array<ArrayBuffer> {
  const [low, high] = splitU64(seed);
  const s = Math.imul(low ^ 0xaad26b49, 1099087573);
  const t = Math.imul(high ^ 0xf7dcefdd, 2591861531);
  const states = new Uint32Array(STATE_WORDS * count);
  states.set([
    123456789 + s,
    362436069 ^ s,
    521288629 + t,
    88675123 ^ t,
    5783321 + s,
    6615241 + s + t,
  ]);
  skip(states, subsequence * SUBSEQUENCE + offset);
  for (let at = STATE_WORDS; at < states.length; at += STATE_WORDS) {
    (toNextSubsequence ??= jumpBy(SUBSEQUENCE))(states, at - STATE_WORDS, states, at);
  }
  return states;
}
