import { Distribution, type SavedDistribution } from '../../../core/distribution.js';
import type { SamplerSpec, Values } from '../../../core/sampler.js';

/** Makes a distribution again from its JSON, which was found at `name`. */
export type Revive = (name: string, saved: unknown) => Distribution;

/** A deep copy, with each distribution in it replaced. */
function copyWith(value: unknown, replace: (found: Distribution) => unknown): unknown {
  if (typeof value !== 'object' || !value) return value;
  if (value instanceof Distribution) return replace(value as Distribution);
  if (Array.isArray(value)) return value.map((item) => copyWith(item, replace));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, copyWith(item, replace)]),
  );
}

/** Deep equality, in which the order of keys counts and a distribution has its own say. */
function alike(a: unknown, b: unknown): boolean {
  if (a instanceof Distribution) return a.equals(b);
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const [left, right] = [Object.entries(a), Object.entries(b)];
  return (
    left.length === right.length &&
    left.every(([key, item], i) => key === right[i]![0] && alike(item, right[i]![1]))
  );
}

/** A distribution whose parameters hold other distributions. */
export abstract class Composite<
  T extends Values,
  P extends object,
  V extends number | Values,
> extends Distribution<T, P, V> {
  readonly #parameters: P;

  /** @internal */
  constructor(name: string, parameters: P, spec: SamplerSpec<T>) {
    super(name, {}, spec);
    this.#parameters = parameters;
  }

  /** A copy of what it was made from, which holds the same distributions. */
  override get parameters(): P {
    return copyWith(this.#parameters, (found) => found) as P;
  }

  override equals(other: unknown): boolean {
    return other instanceof Composite && alike(this.#parameters, other.#parameters);
  }

  override toJSON(): SavedDistribution {
    const parameters = copyWith(this.#parameters, (found) => found.toJSON());
    return { version: 1, name: this.name, parameters: parameters as Record<string, unknown> };
  }
}
