// The engines of cuRAND's device API, on the CPU.
import { checkChoice } from '../../core/check.js';
import { splitU64 } from '../../core/math/wide.js';
import { philox } from '../../engines/philox.js';
import { nextWord, skip, SUBSEQUENCE, xorwowStates } from './xorwow.js';

/** 'xorwow' is `curandState` and `CURAND_RNG_PSEUDO_DEFAULT`. 'philox' is Philox4x32-10. */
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
    const first = [
      0,
      0,
      0,
      0,
      ...splitU64(offset >> 2n),
      0,
      0,
      ...splitU64(seed),
      Number(offset & 3n),
    ];
    const states = new Uint32Array(SIZE * count);
    for (let i = 0; i < count; i++) {
      const state = states.subarray(SIZE * i, SIZE * (i + 1));
      state.set(first);
      state[COUNTER + 2] = low + i;
      state[COUNTER + 3] = high + Number(low + i >= 2 ** 32);
      makeBlock(state);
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
