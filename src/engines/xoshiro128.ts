// xoshiro128++ (Blackman and Vigna, 2021). Twin of shaders/engines/xoshiro128.wgsl.
import type { Address, Source } from '../core/source.js';
import { deriveKey, PURPOSES } from './keys.js';
import { keyOf } from './seed.js';

/** The words that follow from one Threefry-12 block. */
const RUN = 2 ** 32;
/** The characteristic polynomial of the step: bit i is the coefficient of x^i. */
const CHARACTERISTIC = 0x1_00fc65a2_006254b1_1b489db6_de18fc01n;
/** Stepping is quicker than a jump up to about this many words. */
const STEP_LIMIT = 2 ** 14;

/** Moves a state on, and writes its outputs from `from` to `end`. */
function emit(state: Int32Array, out: Uint32Array, from: number, end: number): void {
  let a = state[0]!;
  let b = state[1]!;
  let c = state[2]!;
  let d = state[3]!;
  for (let i = from; i < end; i++) {
    const sum = (a + d) | 0;
    out[i] = (((sum << 7) | (sum >>> 25)) + a) | 0;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
}

/** x^exponent modulo the characteristic polynomial. */
function jumpPolynomial(exponent: number): bigint {
  if (exponent < 128) return 1n << BigInt(exponent);
  // Over GF(2), squaring spreads the bits out, as reading binary digits in base 4 does.
  const root = jumpPolynomial(exponent >>> 1).toString(2);
  let power = BigInt(`0b${[...root].join('0')}`) << BigInt(exponent & 1);
  for (let over = 127n; over >= 0n; over--) {
    if (power >> (128n + over)) power ^= CHARACTERISTIC << over;
  }
  return power;
}

const dropped = /* @__PURE__ */ new Uint32Array(256);

/** Moves a state on by fewer than 2^32 words (Haramoto and others, 2008). */
function advance(state: Int32Array, words: number): void {
  if (words <= STEP_LIMIT) {
    for (let left = words; left > 0; left -= dropped.length) {
      emit(state, dropped, 0, Math.min(left, dropped.length));
    }
    return;
  }
  const sum = new Int32Array(4);
  for (let terms = jumpPolynomial(words); terms > 0n; terms >>= 1n) {
    if (terms & 1n) state.forEach((word, i) => (sum[i]! ^= word));
    emit(state, dropped, 0, 1);
  }
  state.set(sum);
}

/** It remembers where it was, so reading on takes no jump. */
export function openXoshiro128({ seed, stream }: Address): Source {
  const key = keyOf(seed);
  const state = new Int32Array(4);
  let run = -1;
  let word = 0;

  function seek(toRun: number, toWord: number): void {
    if (toRun !== run || toWord < word) {
      state.set(deriveKey(key, PURPOSES.xoshiro128, toRun, stream));
      [run, word] = [toRun, 0];
    }
    advance(state, toWord - word);
    word = toWord;
  }

  return {
    read(offset, out) {
      seek(Number(offset >> 32n), Number(offset & 0xffffffffn));
      for (let done = 0; done < out.length;) {
        if (word === RUN) seek(run + 1, 0);
        const count = Math.min(out.length - done, RUN - word);
        emit(state, out, done, (done += count));
        word += count;
      }
    },
  };
}
