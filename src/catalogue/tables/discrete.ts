import shader from '../../../shaders/distributions/discrete.wgsl';
import { checkFunction, checkInteger, checkNumber } from '../../core/check.js';
import { aliasMask, buildAliasTable, pickAlias } from './alias/alias.js';
import {
  type DiscreteOptions,
  type DiscreteParameters,
  type Label,
  outcomesOf,
  type Weights,
} from './alias/outcomes.js';
import { checkWeights, MAX_WEIGHTS, normalise } from './alias/weights.js';
import { buildCdf } from './cdf/build.js';
import { pickCdf, writeWidths } from './cdf/search.js';
import { METHOD, type Method, type MethodOption } from './parts/method.js';
import { Distribution, same } from '../../core/distribution.js';
import type { SamplerSpec, Table } from '../../core/sampler.js';
import type { Definition } from '../../core/definition.js';
import { ramp } from './parts/examples.js';

export type { DiscreteOptions };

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

/** @internal The same from the CDF of a stratified table. It takes as many words, and reads the first. */
export function cdfSampler(size: number, data: Table['data']): SamplerSpec<Uint32Array> {
  return {
    ...aliasSampler(size, data),
    entry: 'rng_discrete_search',
    args: [size],
    transform(words, at, end, out, to, tables) {
      const table = tables[0]!.data as Uint32Array;
      for (; at < end; at += 2) out[to++] = pickCdf(table, 0, size, words[at]!);
    },
  };
}

/** @internal The probabilities that a stratified table of these weights has. */
export function cdfProbabilities(weights: Float32Array | Float64Array): number[] {
  const probabilities = new Float64Array(weights.length);
  writeWidths(buildCdf(weights), probabilities);
  return Array.from(probabilities);
}

export class Discrete<L extends Label = string> extends Distribution<
  Uint32Array,
  DiscreteParameters,
  number
> {
  /** The first outcome. */
  readonly min: number = 0;
  /** The last outcome. */
  readonly max: number;
  /** The name of each outcome, if the weights came with names. */
  readonly labels: readonly L[] | undefined;
  readonly #weights: Float64Array;
  readonly #stratified: boolean;

  constructor(weights: Float64Array, labels?: readonly L[], { method }: Method = {}) {
    super(
      'discrete',
      { weights, ...(labels && { labels }), ...(method && { method }) },
      method
        ? cdfSampler(weights.length, buildCdf(weights))
        : aliasSampler(weights.length, buildAliasTable(weights)),
    );
    this.#stratified = Boolean(method);
    this.max = weights.length - 1;
    this.labels = labels;
    this.#weights = weights;
    Object.freeze(this);
  }

  /** The probability of each outcome. */
  probabilities(): number[] {
    if (this.#stratified) return cdfProbabilities(this.#weights);
    return Array.from(normalise(this.#weights, 1));
  }

  /** Compares methods, labels and probabilities, so [1, 3] equals [2, 6]. */
  override equals(other: unknown): boolean {
    return (
      other instanceof Discrete &&
      this.#stratified === other.#stratified &&
      same(this.labels, other.labels) &&
      same(normalise(this.#weights, 1), normalise(other.#weights, 1))
    );
  }
}

/**
 * A weighted choice, for loot, species or lights. It draws the index of a weight, in proportion to
 * it. The weights need not add up to 1. With none, the only outcome is 0. The keys of a Map or of a
 * plain object become `labels`, and a draw is an index into them. With
 * `{ weights, method: 'stratified' }` the index rises with the first word, which suits Sobol
 * points.
 *
 * A weight may be near 1e308 or 1e-308, and one of 0 is never drawn. A draw takes 64 bits, so its
 * bias is below 2^-32. A label is text, a finite number or a boolean. JavaScript puts an object's
 * keys that look like indices first, so use a `Map` to choose their order. A key `weights` is a
 * label only if it holds a number and has other keys beside it.
 *
 * It uses an alias table: O(n) to build and O(1) a value.
 *
 * @example
 * const loot = discrete({ copper: 90, silver: 9, gold: 1 });
 * const cpu = cpuRandom({ seed: 42 });
 * console.log(cpu.pick(loot), cpu.sample(loot, 4)); // copper 0,0,0,0
 */
export function discrete<L extends string>(weights: Readonly<Record<L, number>>): Discrete<L>;
/** The same from a list, from a Map or from options. */
export function discrete<L extends Label = string>(
  weights?: Weights<L> | (DiscreteOptions<L> & MethodOption),
): Discrete<L>;
export function discrete<L extends Label = string>(weights: Weights<L> = []): Discrete<L> {
  const given = outcomesOf('discrete', weights);
  const checked = checkWeights('discrete', 'weights', given.weights);
  return new Discrete(
    checked.length ? checked : Float64Array.of(1),
    given.labels as L[] | undefined,
    given.method,
  );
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
  if (checkNumber(where, 'max', max, -1e300, 1e300) < min) {
    throw new RangeError(`${where}: max is ${max}; it must be at least min, which is ${min}`);
  }
  checkFunction(where, 'fn', fn);
  const width = (max - min) / bins;
  // Equal ends give every bin the same weight, even where `fn` is 0 or has a pole.
  const weights = Array.from({ length: bins }, (_, i) =>
    min === max ? 1 : fn(min + (i + 0.5) * width),
  );
  return new Discrete(checkWeights(where, "fn's weights", weights));
};

// Kept apart, as a bundler takes the assignment of `fromFunction` for a side effect, and would give
// `statistics` this file's shader.
export { formulas } from './alias/formulas.js';

export function definition(): Definition<DiscreteOptions & MethodOption> {
  return {
    parameters: {
      weights: {
        defaultText: 'one outcome',
        accepts: `up to ${MAX_WEIGHTS} finite numbers, not negative and not all 0`,
      },
      labels: { defaultText: 'none', accepts: 'a name for each weight' },
      method: METHOD,
    },
    examples: [
      { options: { weights: [1, 4, 0, 5, 2] }, plot: [0, 4] },
      { label: 'long', options: { weights: ramp(1000) }, edge: true },
      { label: 'stratified', options: { weights: ramp(1000), method: 'stratified' }, edge: true },
    ],
  };
}
