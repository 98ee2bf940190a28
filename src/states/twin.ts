import { checkInteger, checkOptions } from '../core/check.js';
import { checkSeed, keyOf, type Seed, type WithAnySeed } from '../engines/seed.js';
import { CpuRandom } from '../generators/cpuRandom.js';
import { checkStateEngine, countStates, LAYOUT, type StateEngine } from './states.js';

export interface StateOptions {
  /** The seed that the states were made with. */
  seed: Seed;
  /** The result of `randomStates`, or the words of its buffer as they were read back. */
  states: Uint32Array;
  /** Which state. Default 0. */
  index?: number;
  /** Default 'philox'. */
  engine?: StateEngine;
}

/**
 * Carries on from a stored state on the CPU, to replay one particle's next draws. It is the twin of
 * `rng_load`.
 *
 * @example
 * const states = randomStates({ seed: 'cells', count: 4096 }); // or their buffer, read back
 * const cpu = cpuRandomAtState({ seed: 'cells', states, index: 7 });
 * const wait = cpu.next(exponential());
 */
export function cpuRandomAtState(options: WithAnySeed<StateOptions>): CpuRandom {
  const where = 'cpuRandomAtState';
  checkOptions(where, options, ['seed', 'states', 'index', 'engine']);
  const { states, index = 0 } = options;
  const engine = checkStateEngine(where, options.engine);
  const seed = checkSeed(where, options.seed);
  const at = LAYOUT.size * checkInteger(where, 'index', index, 0, countStates(where, states) - 1);
  if (
    engine !== 'mt19937' &&
    keyOf(seed).some((word, i) => word !== states[at + LAYOUT.seed + i])
  ) {
    throw new RangeError(
      `${where}: state ${index} was not made from this seed; pass the seed and the engine that randomStates had`,
    );
  }
  const wide = (member: number): bigint =>
    BigInt(states[at + member]!) | (BigInt(states[at + member + 1]!) << 32n);
  return new CpuRandom({ seed, engine, stream: wide(LAYOUT.stream), offset: wide(LAYOUT.offset) });
}
