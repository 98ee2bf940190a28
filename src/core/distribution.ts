import { wrongType } from './check.js';
import { completeSampler, type Sampler, type SamplerSpec, stepOf, type Values } from './sampler.js';

/** A distribution as plain JSON. `distributionFromJSON` reads it. */
export interface SavedDistribution {
  version: 1;
  name: string;
  parameters: Record<string, unknown>;
}

/** A deep copy in which typed arrays have become plain ones. */
function plain(value: unknown): unknown {
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map(plain);
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

/** Deep equality of parameters. */
export function same(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (!('length' in a && 'length' in b)) return same(Object.entries(a), Object.entries(b));
  const [left, right] = [a, b] as [unknown[], unknown[]];
  return left.length === right.length && left.every((item, i) => same(item, right[i]));
}

/**
 * What a generator draws from, as `normal()` or `inBall()` makes it. It is immutable. `T` is the
 * array that samples come in, `P` its parameters, and `V` what `next` returns.
 *
 * A draw takes whole groups of words, so `sample(d, n)` is the start of `sample(d, m)` for any
 * larger m, calls for whole groups join up, and no word is used twice. The only group of two values
 * is Box-Muller's pair, whose second half is dropped after an odd count.
 *
 * An inverse CDF takes u = (word + 1/2) / 2^32, and keeps all 32 bits in both tails. So each tail
 * ends at a probability of 2^-33, and no value is NaN, infinite or outside the support. Rejection
 * samplers are cut at a tail probability of 1e-10 or less.
 */
export class Distribution<
  T extends Values = Values,
  P extends object = object,
  V extends number | Values = number | Values,
> {
  /** The function that made it. */
  readonly name: string;
  /** The components of one value: 1 for a scalar. */
  readonly dimensions: number;
  /** A draw takes whole groups: this many words give `valuesPerGroup` values. */
  readonly wordsPerGroup: number;
  /** 2 for a normal by Box-Muller, and otherwise 1. */
  readonly valuesPerGroup: number;
  /** Carries types only, and is absent at run time. */
  declare readonly _types?: { array: T; value: V };
  readonly #parameters: object;
  readonly #sampler: Sampler;

  /** `parameters` are the checked options that would make this again. A subclass freezes itself. */
  constructor(name: string, parameters: object, spec: SamplerSpec<T>) {
    const sampler = completeSampler(spec);
    this.name = name;
    this.dimensions = sampler.dimensions;
    this.wordsPerGroup = stepOf(sampler);
    this.valuesPerGroup = sampler.values;
    this.#parameters = parameters;
    this.#sampler = sampler;
    if (new.target === Distribution) Object.freeze(this);
  }

  /** @internal */
  static samplerIn(value: unknown): Sampler | false {
    return typeof value === 'object' && !!value && #sampler in value && value.#sampler;
  }

  /** A copy of the options, with defaults filled in. */
  get parameters(): P {
    return plain(this.#parameters) as P;
  }

  /** Whether it is the same distribution, with the same parameters. */
  equals(other: unknown): boolean {
    return (
      other instanceof Distribution &&
      other.name === this.name &&
      same(other.#parameters, this.#parameters)
    );
  }

  /** What `JSON.stringify` stores, and `distributionFromJSON` opens. */
  toJSON(): SavedDistribution {
    return { version: 1, name: this.name, parameters: this.parameters as Record<string, unknown> };
  }
}

/** A distribution of single numbers. */
export type Scalar<T extends Values = Values, P extends object = object> = Distribution<
  T,
  P,
  number
>;

/** A distribution of objects, such as a struct. `sample` gives a `Sample`, and `next` a `Value`. */
export interface Keyed<
  Sample extends object = object,
  Value extends object = object,
> extends Distribution {
  /** Carries types only, and is absent at run time. */
  readonly _keyed: { sample: Sample; value: Value };
}

export function samplerOf<T extends Values>(where: string, value: Distribution<T>): Sampler<T> {
  const sampler = Distribution.samplerIn(value);
  if (sampler) return sampler as Sampler<T>;
  const wanted = 'the result of a call such as normal() or distributionFromJSON(saved)';
  throw wrongType(where, 'distribution', value, wanted);
}
