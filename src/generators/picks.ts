// Picks and shuffles of a caller's items. Each step takes two words.
import { checkWeights, MAX_WEIGHTS } from '../catalogue/tables/alias/weights.js';
import { checkBoolean, checkInteger, checkOptions, wrongType } from '../core/check.js';
import { Distribution, type Scalar } from '../core/distribution.js';
import { isList } from '../core/vectors.js';

export interface PickOptions {
  /** How many, up to 2^24. With it the result is an array, and without it one item. */
  count?: number;
  /** One for each item. They need not add up to 1, and an item with a weight of 0 is never picked. */
  weights?: Iterable<number>;
  /** Whether an item can be picked more than once. Default false. */
  replace?: boolean;
}

/** A `discrete` or `cpuAliasTable`, whose outcomes are `T`. */
interface Named<T> {
  readonly labels: readonly T[] | undefined;
  probabilities(): number[];
}

/** What `pick` takes: a list of items, or a `discrete`. */
export type Pickable = Iterable<unknown> | Named<unknown>;

/** What `pick` gives. The type of a `discrete` does not always tell whether it has labels. */
export type Picked<Items> =
  Items extends Named<infer Label>
    ? string extends Label
      ? Label | number
      : Label
    : Items extends Iterable<infer Item>
      ? Item
      : never;

/** What is picked from. */
interface Pool<T> {
  readonly size: number;
  readonly at: (index: number) => T;
  /** Present if it has weights of its own. */
  readonly distribution?: Named<T> & Scalar;
}

/** The next two words, in three ways. */
export interface Dice {
  /** A double in [0, 1). */
  random(): number;
  /** As `integer({ min: 0, max: n - 1 })`. */
  below(n: number): number;
  next(distribution: Scalar): number;
}

/** Checked picks, which have taken no word yet. */
export interface Picks {
  readonly count: number;
  indices(dice: Dice): number[];
}

/** An array or typed array as it is, and a copy of any other iterable but text and maps. */
function checkItems<T>(where: string, items: Iterable<T>): ArrayLike<T> {
  if (isList(items)) return items as ArrayLike<T>;
  if (typeof items !== 'object' || !items || !(Symbol.iterator in items) || items instanceof Map) {
    const wanted = 'an array; spread text as [...text], and give names with weights to discrete()';
    throw wrongType(where, 'items', items, wanted);
  }
  const list: T[] = [];
  for (const item of items) {
    if (list.push(item) > MAX_WEIGHTS) {
      throw new RangeError(`${where}: items has over ${MAX_WEIGHTS} items; give an array`);
    }
  }
  return list;
}

export function poolOf<T>(items: Iterable<T> | Named<T>): Pool<T> {
  if (!(items instanceof Distribution)) {
    const list = checkItems('pick', items as Iterable<T>);
    return { size: list.length, at: (index) => list[index]! };
  }
  const distribution = items as Named<T> & Scalar;
  if (typeof distribution.probabilities !== 'function') {
    throw new TypeError(
      `pick: items is ${items.name}, which is not a discrete(); draw from it with next`,
    );
  }
  const { labels } = distribution;
  // Its size matters only to picks that ask for its probabilities, which have the length.
  return { size: Infinity, at: (index) => (labels ? labels[index]! : (index as T)), distribution };
}

/** A copy of the same kind. */
export function checkShuffle(items: Iterable<unknown>): unknown[] {
  const list = checkItems('shuffle', items) as unknown[];
  checkInteger('shuffle', 'items.length', list.length, 0, 2 ** 30);
  // The `slice` of Node's Buffer makes a view.
  return Array.isArray(list) ? list.slice() : (Uint8Array.prototype.slice.call(list) as never);
}

function times(count: number, make: (i: number) => number): number[] {
  const list: number[] = [];
  for (let i = 0; i < count; i++) list.push(make(i));
  return list;
}

/** The first steps of a shuffle of 0 to size - 1, which holds only the places that have changed. */
function distinct(size: number, count: number, dice: Dice): number[] {
  const moved = new Map<number, number>();
  return times(count, (i) => {
    const j = i + dice.below(size - i);
    const picked = moved.get(j) ?? j;
    moved.set(j, moved.get(i) ?? i);
    moved.delete(i);
    return picked;
  });
}

/**
 * Successive draws from a binary tree of sums. Taking an item out adds its ancestors up again, since
 * subtracting a large weight would leave rounding errors that swamp the small ones.
 */
function weighted(weights: Float64Array, count: number, replace: boolean, dice: Dice): number[] {
  const size = weights.length;
  const sums = new Float64Array(2 * size);
  // Scaling keeps 2^24 of the largest doubles finite, and leaves a positive weight positive.
  const huge = weights.some((weight) => weight > 1e300);
  sums.set(
    huge ? weights.map((w) => w && Math.max(w * 2 ** -26, Number.MIN_VALUE)) : weights,
    size,
  );
  const add = (node: number): number => (sums[node] = sums[2 * node]! + sums[2 * node + 1]!);
  for (let node = size - 1; node > 0; node--) add(node);

  return times(count, () => {
    // Shares of the total keep their digits even if the weights are subnormal.
    const total = sums[1]!;
    let rest = dice.random();
    let node = 1;
    while (node < size) {
      const left = sums[(node *= 2)]! / total;
      if (rest >= left && sums[node + 1]! > 0) [node, rest] = [node + 1, rest - left];
    }
    if (!replace) {
      sums[node] = 0;
      for (let parent = node >> 1; parent > 0; parent >>= 1) add(parent);
    }
    return node - size;
  });
}

export function checkPicks({ size, distribution }: Pool<unknown>, options: PickOptions): Picks {
  const where = 'pick';
  checkOptions(where, options, ['count', 'weights', 'replace']);
  const { count = 1, replace = false } = options;
  checkInteger(where, 'count', count, 0, MAX_WEIGHTS);
  checkBoolean(where, 'replace', replace);
  if (size === 0 && count > 0)
    throw new RangeError(`${where}: items is empty; give at least one item`);
  const tooMany = (have: string, most: number): Error =>
    new RangeError(
      `${where}: count is ${count}, but ${have}; lower count to ${most}, or set replace: true`,
    );
  if (!replace && count > size) throw tooMany(`items has ${size}`, size);

  if (distribution && options.weights !== undefined) {
    throw new TypeError(
      `${where}: weights is given with a discrete(), which has its own; leave weights out`,
    );
  }
  if (distribution && (replace || count <= 1)) {
    return { count, indices: (dice) => times(count, () => dice.next(distribution)) };
  }
  if (!distribution && options.weights === undefined) {
    const indices = (dice: Dice): number[] =>
      replace || count === 1 ? times(count, () => dice.below(size)) : distinct(size, count, dice);
    return { count, indices };
  }
  const weights = checkWeights(where, 'weights', distribution?.probabilities() ?? options.weights);
  if (!distribution && weights.length !== size) {
    throw new RangeError(
      `${where}: weights has ${weights.length} numbers; it must have ${size}, one for each item`,
    );
  }
  const positive = weights.reduce((sum, weight) => sum + Number(weight > 0), 0);
  if (!replace && count > positive)
    throw tooMany(`only ${positive} of the weights are positive`, positive);
  return { count, indices: (dice) => weighted(weights, count, replace, dice) };
}
