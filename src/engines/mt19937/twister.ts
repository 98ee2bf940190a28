// mt19937 (Matsumoto and Nishimura, 1998). A state is the 624 untempered words before a position.
import { splitU64 } from '../../core/math/wide.js';
import { type CheckedSeed, seedSequence } from '../seed.js';
import { JumpPolynomials } from './polynomial.js';

export const STATE_WORDS = 624;
const FAR = 397;

export const recurrence = { w: 32, n: 624, m: 397, r: 31, a: 0x9908b0dfn };
export const jumpPolynomials = /* @__PURE__ */ new JumpPolynomials(recurrence);

/** Word k + 624, from words k, k + 1 and k + 397. */
function twist(word: number, next: number, far: number): number {
  return far ^ (((word & -0x80000000) | (next & 0x7fffffff)) >>> 1) ^ (-(next & 1) & -0x66f74f21);
}

function temper(word: number): number {
  let y = word ^ (word >>> 11);
  y ^= (y << 7) & 0x9d2c5680;
  y ^= (y << 15) & 0xefc60000;
  return y ^ (y >>> 18);
}

/** Carries a sequence on from word `start`, up to word `end`. */
function extend(words: Int32Array, start: number, end: number): void {
  for (let k = start - STATE_WORDS; k < end - STATE_WORDS; k++) {
    words[k + STATE_WORDS] = twist(words[k]!, words[k + 1]!, words[k + FAR]!);
  }
}

/** The state that `std::mt19937` starts in. */
export function seedState(seed: CheckedSeed): Int32Array {
  const state = new Int32Array(STATE_WORDS);
  if (typeof seed === 'bigint' && seed < 2n ** 32n) {
    state[0] = Number(seed);
    for (let i = 1; i < STATE_WORDS; i++) {
      state[i] = Math.imul(1812433253, state[i - 1]! ^ (state[i - 1]! >>> 30)) + i;
    }
    return state;
  }
  state.set(seedSequence(typeof seed === 'bigint' ? splitU64(seed) : seed, STATE_WORDS));
  // Only the top bit of the first word counts, and a state of zeros would stay so.
  if (state.every((word, i) => (i === 0 ? word >= 0 : word === 0))) state[0] = 0x80000000;
  return state;
}

/** The terms of a jump polynomial that are taken in one turn, as eight bytes. */
const TURN = 64;
const ROW = STATE_WORDS + TURN;
let sums: Int32Array | undefined;

/** The state `distance` words on: Horner's rule, with a table of the sums that a byte can pick. */
export function jump(state: Int32Array, distance: bigint): Int32Array {
  const polynomial = jumpPolynomials.get(distance);
  const words = new Int32Array(ROW + 8);
  words.set(state);
  extend(words, STATE_WORDS, words.length);
  const table = (sums ??= new Int32Array(256 * ROW));
  for (let byte = 1; byte < 256; byte++) {
    const bit = 31 - Math.clz32(byte);
    const rest = (byte ^ (1 << bit)) * ROW;
    for (let k = 0; k < ROW; k++) table[byte * ROW + k] = table[rest + k]! ^ words[k + bit]!;
  }

  const sum = new Int32Array(ROW);
  for (let word = polynomial.length - 2; word >= 0; word -= 2) {
    extend(sum, STATE_WORDS, ROW);
    addRows(sum, table, polynomial[word]!, polynomial[word + 1]!);
  }
  return sum.slice(0, STATE_WORDS);
}

/** Moves `sum` down by a turn, and adds the rows that the bytes of `low` and `high` pick. */
function addRows(sum: Int32Array, table: Int32Array, low: number, high: number): void {
  const row = (terms: number, bit: number): number => ((terms >>> bit) & 255) * ROW + bit;
  const [a, b, c, d] = [row(low, 0), row(low, 8), row(low, 16), row(low, 24)];
  const [e, f, g, h] = [row(high, 32), row(high, 40), row(high, 48), row(high, 56)];
  for (let k = 0; k < STATE_WORDS; k++) {
    const first = table[a + k]! ^ table[b + k]! ^ table[c + k]! ^ table[d + k]!;
    const second = table[e + k]! ^ table[f + k]! ^ table[g + k]! ^ table[h + k]!;
    sum[k] = sum[k + TURN]! ^ first ^ second;
  }
}

/** Words are made in a line, after a copy of the state, in batches that stay in the first cache. */
const BATCH = 4096;
let line: Int32Array | undefined;

/** Moves a state on by `count` words, which go to `out` if it is given. */
export function step(state: Int32Array, count: number, out?: Uint32Array): void {
  const words = (line ??= new Int32Array(STATE_WORDS + BATCH));
  for (let done = 0; done < count; done += BATCH) {
    const size = Math.min(BATCH, count - done);
    words.set(state);
    if (out) emit(words, out.subarray(done, done + size));
    else extend(words, STATE_WORDS, STATE_WORDS + size);
    state.set(words.subarray(size, size + STATE_WORDS));
  }
}

/** `extend` and `temper` in one pass. */
function emit(words: Int32Array, out: Uint32Array): void {
  for (let k = 0, word = words[0]!; k < out.length; k++) {
    const next = words[k + 1]!;
    out[k] = temper((words[k + STATE_WORDS] = twist(word, next, words[k + FAR]!)));
    word = next;
  }
}

/** Stepping is quicker than a jump up to about this many words. */
export const STEP_LIMIT = 0x100000n;

/** A new state, `distance` words on, by whichever way is quicker. */
export function advance(state: Int32Array, distance: bigint): Int32Array {
  if (distance > STEP_LIMIT) return jump(state, distance);
  const moved = state.slice();
  step(moved, Number(distance));
  return moved;
}
