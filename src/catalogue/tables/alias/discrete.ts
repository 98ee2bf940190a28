import shader from '../../../../shaders/distributions/discrete.wgsl';
import { checkFunction, checkInteger, checkNumber, checkOptions } from '../../../core/check.js';
import { aliasMask, buildAliasTable, pickAlias } from './alias.js';
import { checkWeights, MAX_WEIGHTS, normalise } from './weights.js';
import { Distribution, same } from '../../../core/distribution.js';
import type { SamplerSpec, Table } from '../../../core/sampler.js';

export interface DiscreteOptions {
  weights?: Iterable<number>;
}

/** @internal Draws from an alias table of `size` entries, wherever it was built. */
export function aliasSampler(size: number, data: Table['data']): SamplerSpec<Uint32Array> {
  const mask = aliasMask(size);
  return {
    words: 2,
    array: Uint32Array,
    shader,
    entry: 'rng_discrete_from',
    args: [size, mask],
    tables: [{ name: 'rng_alias_table', data }],
    transform(words, at, end, out, to, tables) {
      const table = tables[0]!.data as Uint32Array;
      for (; at < end; at += 2)
        out[to++] = pickAlias(table, mask, words[at]! | 0, words[at + 1]! | 0);
    },
  };
}

/** @internal The unchecked weights, given as they are or as an option. */
export function weightsOf(where: string, given: Iterable<number> | DiscreteOptions): unknown {
  if (typeof given !== 'object' || !given || Symbol.iterator in given) return given;
  checkOptions(where, given, ['weights']);
  if (given.weights !== undefined) return given.weights;
  // An unawaited promise or a bare ArrayBuffer has no keys either, but is not "no weights".
  return Symbol.toStringTag in given ? given : [];
}

export class Discrete extends Distribution<Uint32Array, { weights: number[] }, number> {
  /** The first outcome. */
  readonly min: number = 0;
  /** The last outcome. */
  readonly max: number;
  readonly #weights: Float64Array;

  constructor(weights: Float64Array) {
    super('discrete', { weights }, aliasSampler(weights.length, buildAliasTable(weights)));
    this.max = weights.length - 1;
    this.#weights = weights;
    Object.freeze(this);
  }

  /** The probability of each outcome. */
  probabilities(): number[] {
    return Array.from(normalise(this.#weights, 1));
  }

  /** Compares probabilities, so [1, 3] equals [2, 6]. */
  override equals(other: unknown): boolean {
    return (
      other instanceof Discrete && same(normalise(this.#weights, 1), normalise(other.#weights, 1))
    );
  }
}

/**
 * The index of a weight, drawn in proportion to it by alias table: O(n) to build and O(1) a value.
 * Takes up to 2^24 weights, which need not add up to 1. With none, the only outcome is 0.
 */
export function discrete(weights: Iterable<number> | DiscreteOptions = []): Discrete {
  const checked = checkWeights('discrete', 'weights', weightsOf('discrete', weights));
  return new Discrete(checked.length ? checked : Float64Array.of(1));
}

/** Outcome i has the weight `fn(x)`, where x is the midpoint of bin i of `count` over [min, max]. */
discrete.fromFunction = (
  count: number,
  min: number,
  max: number,
  fn: (x: number) => number,
): Discrete => {
  const where = 'discrete.fromFunction';
  // As in C++, a count of 0 means one bin.
  const bins = checkInteger(where, 'count', count, 0, MAX_WEIGHTS) || 1;
  checkNumber(where, 'min', min, -1e300, 1e300);
  if (checkNumber(where, 'max', max, -1e300, 1e300) <= min) {
    throw new RangeError(`${where}: max is ${max}; it must be above min, which is ${min}`);
  }
  checkFunction(where, 'fn', fn);
  const width = (max - min) / bins;
  const weights = Array.from({ length: bins }, (_, i) => fn(min + (i + 0.5) * width));
  return new Discrete(checkWeights(where, "fn's weights", weights));
};
