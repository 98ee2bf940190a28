// The engines of cuRAND's device API, on the CPU.
import { checkChoice } from '../../core/check.js';
import { splitU64 } from '../../core/math/wide.js';
import { philox } from '../../engines/philox.js';
import { nextWord, skip, SUBSEQUENCE, xorwowStates } from './xorwow.js';

/**
 * Which of cuRAND's generators to follow. 'xorwow' is `curandState` and
 * `CURAND_RNG_PSEUDO_DEFAULT`. 'philox' is Philox4x32-10.
 */
export type CurandEngine = 'xorwow' | 'philox';

export const checkEngine = (where: string, engine: unknown = 'xorwow'): CurandEngine =>
  checkChoice(where, 'engine', engine, ['xorwow', 'philox']);

/** Works on states in the layout of the engine's WGSL. */
export interface DeviceEngine {
  /** The words in a subsequence. */
  readonly subsequence: bigint;
  states(
    seed: bigint,
    subsequence: bigint,
    offset: bigint,
    count: number,
  ): Uint32Array<ArrayBuffer>;
  next(state: Uint32Array): number;
  skip(state: Uint32Array, words: bigint): void;
}

/** Where each member of a Philox state starts, after its block, and the state's size. */
const [COUNTER, KEY, LANE, SIZE] = [4, 8, 10, 16];

function makeBlock(state: Uint32Array): void {
  state.copyWithin(0, COUNTER, KEY);
  philox.encrypt(state[KEY]! | 0, state[KEY + 1]! | 0, state.subarray(0, COUNTER));
}

const philoxEngine: DeviceEngine = {
  subsequence: 0x4_0000_0000_0000_0000n,
  states(seed, subsequence, offset, count) {
    const [low, high] = splitU64(subsequence);
    const [keyLow, keyHigh] = splitU64(seed);
    const states = new Uint32Array(SIZE * count);
    states.set([...splitU64(offset >> 2n), 0, 0, keyLow, keyHigh, Number(offset & 3n)], COUNTER);
    const block = new Uint32Array(4);
    for (let i = 0, at = 0; i < count; i++, at += SIZE) {
      for (let w = COUNTER; w <= LANE; w++) states[at + w] = states[w]!;
      states[at + COUNTER + 2] = low + i;
      states[at + COUNTER + 3] = high + Number(low + i >= 2 ** 32);
      for (let w = 0; w < 4; w++) block[w] = states[at + COUNTER + w]!;
      philox.encrypt(keyLow | 0, keyHigh | 0, block);
      for (let w = 0; w < 4; w++) states[at + w] = block[w]!;
    }
    return states;
  },
  next(state) {
    const word = state[state[LANE]!]!;
    state[LANE] = (state[LANE]! + 1) & 3;
    if (state[LANE] > 0) return word;
    for (let i = COUNTER; i < KEY; i++) if (++state[i]! < 2 ** 32) break;
    makeBlock(state);
    return word;
  },
  skip(state, words) {
    const counter = state.subarray(COUNTER, KEY);
    const block = counter.reduceRight((high, word) => (high << 32n) | BigInt(word), 0n);
    const place = 4n * block + BigInt(state[LANE]!) + words;
    counter.set([...splitU64(place >> 2n), ...splitU64(place >> 66n)]);
    state[LANE] = Number(place & 3n);
    makeBlock(state);
  },
};

export const deviceEngines: Record<CurandEngine, DeviceEngine> = {
  xorwow: {
    subsequence: SUBSEQUENCE,
    states: xorwowStates,
    next: (state) => nextWord(state, 0),
    skip,
  },
  philox: philoxEngine,
};
