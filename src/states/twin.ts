import { bits } from '../catalogue/basic/bits.js';
import { checkInteger, checkOptions } from '../core/check.js';
import { checkSeed, keyOf, type Seed, type WithAnySeed } from '../engines/seed.js';
import { type ShaderEngine, shaderEngines } from '../engines/shaderEngines.js';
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

/** A word of the stream, and its offset, as a state's first four words give it if this engine made them. */
function witnessOf(engine: ShaderEngine, words: Uint32Array, offset: bigint): [number, bigint] {
  if (engine !== 'xoshiro128') {
    const last = offset > 0n ? offset - 1n : offset;
    return [words[Number(last % 4n)]!, last];
  }
  const sum = words[0]! + words[3]!;
  return [(((sum << 7) | (sum >>> 25)) + words[0]!) >>> 0, offset];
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
  const [stream, offset] = [wide(LAYOUT.stream), wide(LAYOUT.offset)];
  const words = states.subarray(at, at + 4);
  const made = (each: ShaderEngine): boolean => {
    const [word, from] = witnessOf(each, words, offset);
    return new CpuRandom({ seed, engine: each, stream, offset: from }).next(bits()) === word;
  };
  // Until its first draw, only a state of xoshiro128 has words that tell its engine.
  const blank = !words.some(Boolean);
  const trusted = blank || (engine !== 'mt19937' && made(engine));
  const other = trusted ? undefined : shaderEngines.find(made);
  if (other || (blank && engine === 'xoshiro128')) {
    throw new RangeError(
      `${where}: engine is "${engine}", but state ${index} is of ${other ? `"${other}"` : 'another'}; pass the engine that randomStates had`,
    );
  }
  return new CpuRandom({ seed, engine, stream, offset });
}
