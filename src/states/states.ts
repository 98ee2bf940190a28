// Generators' states on the CPU, in the layout of RngState in shaders/states/state.wgsl.
import {
  checkChoice,
  checkInteger,
  checkOptions,
  checkU64,
  STREAM_LENGTH,
  wrongType,
} from '../core/check.js';
import { splitU64 } from '../core/math/wide.js';
import { PURPOSES } from '../engines/keys.js';
import { checkSeed, keyOf, type Seed, type WithAnySeed } from '../engines/seed.js';
import { type ShaderEngine, shaderEngines } from '../engines/shaderEngines.js';
import { threefryRounds } from '../engines/threefryRounds.js';

/** An engine whose states a shader can keep in a buffer. */
export type StateEngine = ShaderEngine | 'mt19937';

export interface RandomStatesOptions {
  seed: Seed;
  /** How many states, up to 2^24. */
  count: number;
  /** The stream of the first state. State `i` has this stream plus `i`. Default 0. */
  stream?: number | bigint;
  /** Default 'philox'. */
  engine?: StateEngine;
}

/** Where each member of a state starts, and its size, in words. */
export const LAYOUT = { seed: 4, stream: 6, offset: 8, size: 12 } as const;
const MAX_STATES = 2 ** 24;

export const checkStateEngine = (where: string, engine: unknown = 'philox'): StateEngine =>
  checkChoice(where, 'engine', engine, [...shaderEngines, 'mt19937'] as const);

/** The first of `count` streams in a row. */
export function checkStreams(where: string, stream: unknown, count: number): bigint {
  const first = checkU64(where, 'stream', stream);
  if (first + BigInt(count) <= STREAM_LENGTH) return first;
  throw new RangeError(
    `${where}: stream is ${first} and count is ${count}, but streams end at 2^64; start lower`,
  );
}

/** The number of states in an array. */
export function countStates(where: string, states: unknown): number {
  const words = states as Uint32Array | undefined;
  if (words?.[Symbol.toStringTag] === 'Uint32Array' && words.length > 0) {
    if (words.length % LAYOUT.size === 0) return words.length / LAYOUT.size;
  }
  throw wrongType(where, 'states', states, 'a Uint32Array with 12 words for each state');
}

/**
 * Gives each particle or cell a generator that lasts between dispatches. The result is their first
 * states, to upload to a storage buffer. A shader takes one up with `rng_load`, draws any number of
 * words, and puts it back with `rng_save`: see {@link wgslWithStates}. State `i` has the words of
 * `cpuRandom({ seed, engine, stream: stream + i })`.
 *
 * A state is 12 words: four of the engine's own (its latest block, or xoshiro128's s0 to s3); the
 * seed's `seedWords`, the stream and the offset of the next word, each as (low, high); and two of
 * padding. With 'mt19937' the seed's place holds the number of its ring and the position there. To
 * checkpoint a run, keep the buffer's bytes.
 *
 * A shader can make them too, except with 'mt19937':
 * `var rng = rng_init(...); states[i] = rng_save(&rng);`.
 *
 * @example
 * const states = randomStates({ seed: 'cells', count: 4096 });
 * const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
 * device.queue.writeBuffer(device.createBuffer({ size: states.byteLength, usage }), 0, states);
 */
export function randomStates(options: WithAnySeed<RandomStatesOptions>): Uint32Array<ArrayBuffer> {
  const where = 'randomStates';
  checkOptions(where, options, ['seed', 'count', 'stream', 'engine']);
  const { count, stream = 0 } = options;
  const engine = checkStateEngine(where, options.engine);
  const [keyLow, keyHigh] = keyOf(checkSeed(where, options.seed));
  checkInteger(where, 'count', count, 1, MAX_STATES);
  const [firstLow, firstHigh] = splitU64(checkStreams(where, stream, count));

  const states = new Uint32Array(LAYOUT.size * count);
  const block = new Uint32Array(4);
  for (let i = 0, at = 0; i < count; i++, at += LAYOUT.size) {
    const low = firstLow + i;
    const high = firstHigh + Number(low >= 2 ** 32);
    states[at + LAYOUT.seed] = engine === 'mt19937' ? i : keyLow;
    states[at + LAYOUT.seed + 1] = engine === 'mt19937' ? 0 : keyHigh;
    states[at + LAYOUT.stream] = low;
    states[at + LAYOUT.stream + 1] = high;
    if (engine !== 'xoshiro128') continue;
    // As `deriveKey` does, but with no bigint for each state.
    block.set([0, PURPOSES.xoshiro128, low, high]);
    threefryRounds(12, keyLow, keyHigh, block);
    states.set(block, at);
  }
  return states;
}
