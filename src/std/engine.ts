import {
  checkChoice,
  checkSavedOptions,
  checkU64,
  fromDecimal,
  STREAM_LENGTH,
} from '../core/check.js';
import { drawOnCpu } from '../backends/cpu/draw.js';
import { type Distribution, type Keyed, samplerOf } from '../core/distribution.js';
import { Opaque } from '../core/opaque.js';
import { resultOf, type Sampler, type Values } from '../core/sampler.js';
import { allocate, drawAt, stepsFor } from '../core/draw.js';
import {
  type AnySeed,
  type CheckedSeed,
  checkSeed,
  type SavedSeed,
  saveSeed,
} from '../engines/seed.js';
import type { Address, Source } from '../core/source.js';
import type { Core } from './core.js';
import { knuthB, lehmer } from './minstd.js';
import { mt64 } from './mt19937-64.js';
import { mt32 } from './mt19937.js';
import { ranlux48 } from './ranlux48.js';

/**
 * The engines of `stdEngine`: `std::mt19937`, `mt19937_64`, `minstd_rand`, `minstd_rand0`,
 * `ranlux48` and `knuth_b`. `discard` jumps, except in 'knuth-b', which steps by at most 2^28 in a
 * call.
 */
export type StdEngineName =
  'mt19937' | 'mt19937-64' | 'minstd' | 'minstd0' | 'ranlux48' | 'knuth-b';

/** A C++ engine as plain JSON, from `JSON.stringify`. Pass it to `stdEngine` to open it. */
export interface SavedStdEngine<Name extends StdEngineName = StdEngineName> {
  version: 1;
  name: Name;
  /** `{ default: true }` for C++'s default-constructed engine. */
  seed: SavedSeed | { default: true };
  /** The outputs that were taken or discarded, as decimal text. */
  outputs: `${bigint}`;
  /** The words that distributions have drawn, which number the points of `sobol`. */
  words: `${bigint}`;
}

const cores: Record<StdEngineName, (seed?: CheckedSeed) => Core> = {
  mt19937: mt32,
  'mt19937-64': mt64,
  minstd: (seed) => lehmer(48271, seed),
  minstd0: (seed) => lehmer(16807, seed),
  ranlux48,
  'knuth-b': knuthB,
};

/** One of C++'s random number engines. `Output` is what its `operator()` returns. */
export class StdEngine<Output extends number | bigint = number | bigint> extends Opaque {
  readonly name: StdEngineName;
  /** The least and the greatest output. */
  readonly min: Output;
  readonly max: Output;
  readonly #core: Core<Output>;
  readonly #source: Source;
  // Sobol takes no words. It is scrambled by the seed, and numbers its points by the words so far.
  readonly #sequence: Address;
  readonly #seed: CheckedSeed | undefined;
  #words: bigint;
  // Outputs are counted in a number, as a bigint would cost more than the output.
  #taken = 0;
  #discarded = 0n;
  readonly #output = (): Output => {
    this.#taken++;
    return this.#core.next();
  };

  /** @internal */
  constructor(name: StdEngineName, seed: CheckedSeed | undefined, words = 0n) {
    super();
    const core = (this.#core = cores[name](seed) as Core<Output>);
    this.name = name;
    this.min = core.min;
    this.max = core.max;
    this.#seed = seed;
    this.#words = words;
    this.#sequence = { seed: seed ?? 0n, stream: 0n };
    // A draw reads its words once and in order, so the offset tells nothing new.
    this.#source = {
      read: (_, out) => {
        for (let i = 0; i < out.length; i++) out[i] = core.word(this.#output);
      },
    };
  }

  /** The next output, as C++'s `engine()`. */
  next(): Output;
  /** One struct, as an object. */
  next<Value extends object>(distribution: Keyed<object, Value>): Value;
  /** One value of a distribution: a number, or an array for a vector. */
  next<V extends number | Values>(distribution: Distribution<Values, object, V>): V;
  next(...given: [] | [Distribution]): Output | number | object {
    if (given.length === 0) return this.#output();
    const sampler = samplerOf('next', given[0]);
    const value = this.#draw('next', sampler, 1);
    return sampler.keys?.value(value) ?? (value.length === 1 ? value[0]! : value);
  }

  /** Drops `count` outputs, as C++'s `engine.discard(count)`. */
  discard(count: number | bigint): void {
    const outputs = checkU64('discard', 'count', count);
    this.#core.discard(outputs);
    this.#discarded += outputs;
  }

  /** The next `count` structs, as one packed typed array for each field. */
  sample<Sample extends object>(distribution: Keyed<Sample>, count: number): Sample;
  /** The next `count` values, from the words of `std::independent_bits_engine<E, 32, uint32_t>`. */
  sample<T extends Values>(distribution: Distribution<T>, count: number): T;
  sample(distribution: Distribution, count: number): object {
    const sampler = samplerOf('sample', distribution);
    return resultOf(sampler, this.#draw('sample', sampler, count));
  }

  /**
   * What `JSON.stringify` stores, and `stdEngine` opens by one `discard`. So it throws after more
   * outputs than that can drop: 2^28 for 'knuth-b', and 2^64-1 for the others.
   */
  toJSON(): SavedStdEngine {
    const outputs = this.#discarded + BigInt(this.#taken);
    const most = this.#core.maxDiscard ?? STREAM_LENGTH - 1n;
    if (outputs > most) {
      throw new RangeError(
        `toJSON: ${this.name} is ${outputs} outputs from its seed, and over ${most} cannot be saved; use cpuRandom`,
      );
    }
    const seed = this.#seed === undefined ? { default: true as const } : saveSeed(this.#seed);
    return { version: 1, name: this.name, seed, outputs: `${outputs}`, words: `${this.#words}` };
  }

  #draw(where: string, sampler: Sampler, count: number): Values {
    const out = allocate(where, sampler, count);
    const draw = { source: this.#source, sampler, offset: this.#words, count };
    drawOnCpu(drawAt(where, this.#sequence, draw), out);
    this.#words += stepsFor(sampler, count);
    return out;
  }
}

const where = 'stdEngine';

function create(name: unknown, seed: unknown, words?: bigint): StdEngine {
  const known = checkChoice(where, 'name', name, Object.keys(cores) as StdEngineName[]);
  return new StdEngine(known, seed === undefined ? seed : checkSeed(where, seed), words);
}

/** Opens an engine that `JSON.stringify` stored, at the output where it stood. */
export function stdEngine<Name extends StdEngineName>(
  saved: SavedStdEngine<Name>,
): StdEngine<Name extends 'mt19937-64' ? bigint : number>;
/**
 * Repeats the random numbers of a C++ program, with its engine on the CPU. An integer seeds it as
 * `E(seed)` does, an array or text goes through `std::seed_seq`, and with no seed it is C++'s
 * default-constructed engine.
 *
 * Outputs and `discard` match C++. A seed of 2^32 or more is taken as libstdc++ 12 does on 64-bit
 * Linux, since C++ then depends on the width of `uint_fast32_t`.
 *
 * Distributions and `std::shuffle` do not match: the standard leaves their algorithms open. To
 * reproduce a C++ program's values, port its library's distribution on top of `next()`. `sobol()`
 * takes no outputs: the seed scrambles its points, and the count of words that distributions have
 * drawn numbers them.
 *
 * @example
 * const engine = stdEngine('mt19937');
 * engine.discard(9999);
 * console.log(engine.next()); // 4123659995
 */
export function stdEngine<Name extends StdEngineName>(
  name: Name,
  seed?: AnySeed,
): StdEngine<Name extends 'mt19937-64' ? bigint : number>;
export function stdEngine(given: StdEngineName | SavedStdEngine, seed?: AnySeed): StdEngine {
  if (typeof given !== 'object' || !given || !('version' in given)) return create(given, seed);
  checkSavedOptions(where, given, ['name', 'seed', 'outputs', 'words']);
  const outputs = checkU64(where, 'outputs', fromDecimal(given.outputs));
  const words = checkU64(where, 'words', fromDecimal(given.words));
  const unseeded = (given.seed as { default?: unknown } | null)?.default === true;
  const engine = create(given.name, unseeded ? undefined : given.seed, words);
  engine.discard(outputs);
  return engine;
}
