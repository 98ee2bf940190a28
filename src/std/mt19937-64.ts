// Nishimura, "Tables of 64-bit Mersenne Twisters" (2000).
import { DEGREE, JumpPolynomials } from '../engines/mt19937/polynomial.js';
import { type CheckedSeed, seedSequence } from '../engines/seed.js';
import type { Core } from './core.js';

const N = 312;
const M = 156;
const A = 0xb5026f5aa96619e9n;
/** Stepping is quicker than a jump up to about this many outputs. */
const STEP_LIMIT = 2n ** 18n;

const polynomials = /* @__PURE__ */ new JumpPolynomials({ w: 64, n: N, m: M, r: 31, a: A });

function seedState(seed: CheckedSeed): BigUint64Array {
  const state = new BigUint64Array(N);
  if (typeof seed === 'bigint') {
    state[0] = seed;
    for (let i = 1; i < N; i++) {
      state[i] = 6364136223846793005n * (state[i - 1]! ^ (state[i - 1]! >> 62n)) + BigInt(i);
    }
    return state;
  }
  const words = seedSequence(seed, 2 * N);
  for (let i = 0; i < N; i++) state[i] = BigInt(words[2 * i]!) | (BigInt(words[2 * i + 1]!) << 32n);
  // The low 31 bits of the first word do not count, and a state of zeros would stay so.
  if (state.every((word, i) => (i === 0 ? word >> 31n : word) === 0n)) state[0] = 1n << 63n;
  return state;
}

export function mt64(seed: CheckedSeed = 5489n): Core<bigint> {
  // The latest untempered words, in a circle that starts at `oldest`.
  let state = seedState(seed);
  let oldest = 0;

  function twist(): bigint {
    const at = oldest;
    oldest = (at + 1) % N;
    const joined = (state[at]! & 0xffffffff80000000n) | (state[oldest]! & 0x7fffffffn);
    return (state[at] = state[(at + M) % N]! ^ (joined >> 1n) ^ ((joined & 1n) * A));
  }

  function next(): bigint {
    let y = twist();
    y ^= (y >> 29n) & 0x5555555555555555n;
    y ^= (y << 17n) & 0x71d67fffeda60000n;
    y ^= (y << 37n) & 0xfff7eee000000000n;
    return y ^ (y >> 43n);
  }

  function discard(count: bigint): void {
    if (count <= STEP_LIMIT) {
      for (let left = Number(count); left > 0; left--) twist();
      return;
    }
    const polynomial = polynomials.get(count);
    const sequence = new BigUint64Array(N + DEGREE);
    for (let i = 0; i < N; i++) sequence[i] = state[(oldest + i) % N]!;
    for (let i = N; i < sequence.length; i++) sequence[i] = twist();
    // XOR does not mind working on halves, and they are much quicker than bigints.
    const halves = new Int32Array(sequence.buffer);
    const sum = new Int32Array(2 * N);
    for (let term = 0; term < DEGREE; term++) {
      if (((polynomial[term >> 5]! >>> term) & 1) === 0) continue;
      for (let i = 0; i < sum.length; i++) sum[i]! ^= halves[2 * term + i]!;
    }
    [state, oldest] = [new BigUint64Array(sum.buffer), 0];
  }

  return {
    min: 0n,
    max: 2n ** 64n - 1n,
    next,
    discard,
    word: (output) => Number(output() & 0xffffffffn),
  };
}
