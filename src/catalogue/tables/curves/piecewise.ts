// What piecewiseConstant and piecewiseLinear share.
import { checkFunction, checkInteger, checkNumber, checkOptions } from '../../../core/check.js';
import { below, toF32 } from '../../../core/math/f32.js';
import { checkWeights } from '../alias/weights.js';
import { checkList, checkOrder } from './list.js';
import { Lookup, type Piece, pieceAgreement, VALUE_LIMIT, WORDS } from './lookup.js';
import { accumulate, type Intervals, weigh } from './intervals.js';
import type { Shader } from '../../../core/shader/link.js';
import { Distribution, same } from '../../../core/distribution.js';
import type { SamplerSpec } from '../../../core/sampler.js';
import type { Definition } from '../../../core/definition.js';
import { ramp } from '../parts/examples.js';

export interface PiecewiseOptions {
  /**
   * The ends of the intervals, in order. Default [0, 1]. Two equal ends are one value
   * with the interval's weight in a histogram, and a jump in a density of straight lines.
   */
  boundaries?: Iterable<number>;
  /** They need not add up to 1. Default: all 1. */
  weights?: Iterable<number>;
}

/** @internal How one of the two differs from the other. */
export interface Shape {
  readonly name: string;
  /** Whether a weight belongs to a boundary or to an interval. */
  readonly weighs: 'boundary' | 'interval';
  readonly shader: Shader;
  readonly entry: string;
  readonly table: string;
  /** The last number of the piece for interval `i`, which has `count` words. */
  own(weights: readonly number[], i: number, count: number): number;
  /** The twin of `entry`. */
  value(lookup: Lookup, word: number): number;
}

const MAX_INTERVALS = 2 ** 20;

function sampler(shape: Shape, intervals: Intervals): SamplerSpec<Float32Array> {
  const ends = intervals.boundaries.map(toF32);
  const firsts = accumulate(weigh(intervals).masses).map((p) => Math.round(p * WORDS));
  const pieces: Piece[] = [];
  for (let i = 0; i + 1 < ends.length; i++) {
    const count = firsts[i + 1]! - firsts[i]!;
    if (count === 0) continue;
    pieces.push([
      firsts[i]!,
      ends[i]!,
      Math.max(below(ends[i + 1]!), ends[i]!),
      shape.own(intervals.weights, i, count),
    ]);
  }
  const lookup = new Lookup(pieces);
  const { shader, entry, table, value } = shape;
  return {
    words: 1,
    array: Float32Array,
    shader,
    entry,
    args: [],
    bounds: [[pieces[0]![1], pieces.at(-1)![2]]],
    tables: [{ name: table, data: lookup.data }],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) out[to] = value(lookup, words[at]!);
    },
    agreement: pieceAgreement(ends, 4e-6),
  };
}

export class Piecewise extends Distribution<Float32Array, Intervals, number> {
  /** The first boundary. */
  readonly min: number;
  /** The last boundary, which is never drawn unless it equals the one before. */
  readonly max: number;
  readonly #intervals: Intervals;

  /** @internal */
  constructor(shape: Shape, intervals: Intervals) {
    super(shape.name, intervals, sampler(shape, intervals));
    this.min = intervals.boundaries[0]!;
    this.max = intervals.boundaries.at(-1)!;
    this.#intervals = intervals;
    Object.freeze(this);
  }

  /** The boundaries. */
  intervals(): number[] {
    return [...this.#intervals.boundaries];
  }

  /** The density that each weight stands for: over an interval, or at a boundary. It is Infinity at a single value. */
  densities(): number[] {
    return Array.from(weigh(this.#intervals).densities);
  }

  /** Compares boundaries and densities, so the weights [1, 3] equal [2, 6]. */
  override equals(other: unknown): boolean {
    const law = (each: Piecewise): unknown[] => {
      const { masses, densities } = weigh(each.#intervals);
      return [each.intervals(), densities, densities.includes(Infinity) && masses];
    };
    return other instanceof Piecewise && same(law(this), law(other));
  }
}

function checkBoundaries(where: string, given: unknown): number[] {
  const boundaries = checkList(where, 'boundaries', given, MAX_INTERVALS + 1, (name, x) =>
    checkNumber(where, name, x, -VALUE_LIMIT, VALUE_LIMIT),
  );
  checkOrder(where, 'boundaries', boundaries, 'it must be at least', (a, b) => a >= b);
  return boundaries;
}

/** @internal */
export function piecewise(shape: Shape, options: PiecewiseOptions): Piecewise {
  const { name, weighs } = shape;
  checkOptions(name, options, ['boundaries', 'weights']);
  const { boundaries: givenBoundaries = [0, 1] } = options;
  const boundaries = checkBoundaries(name, givenBoundaries);
  const length = boundaries.length - Number(weighs === 'interval');
  const { weights: givenWeights = new Float64Array(length).fill(1) } = options;
  const weights = checkWeights(name, 'weights', givenWeights);
  if (weights.length !== length) {
    throw new RangeError(
      `${name}: the length of weights is ${weights.length}; it must be ${length}, one for each ${weighs}`,
    );
  }
  return new Piecewise(shape, { boundaries, weights: Array.from(weights) });
}

/** @internal Weighs `count` equal intervals by `fn`, at their boundaries or their midpoints. */
export function piecewiseFromFunction(
  shape: Shape,
  count: number,
  min: number,
  max: number,
  fn: (x: number) => number,
): Piecewise {
  const where = `${shape.name}.fromFunction`;
  // As in C++, a count of 0 means one interval.
  const n = checkInteger(where, 'count', count, 0, MAX_INTERVALS) || 1;
  checkNumber(where, 'min', min, -VALUE_LIMIT, VALUE_LIMIT);
  checkNumber(where, 'max', max, -VALUE_LIMIT, VALUE_LIMIT);
  checkFunction(where, 'fn', fn);
  if (max < min) {
    throw new RangeError(`${where}: max is ${max}; it must be at least min, which is ${min}`);
  }
  const at = (i: number): number => (i < n ? Math.min(min + ((max - min) * i) / n, max) : max) + 0;
  const boundaries = Array.from({ length: n + 1 }, (_, i) => at(i));
  const places =
    shape.weighs === 'boundary' ? boundaries : Array.from({ length: n }, (_, i) => at(i + 0.5));
  const weights = checkWeights(
    where,
    "fn's weights",
    // Equal ends leave one value, even where `fn` is 0 or has a pole.
    places.map((x) => (min === max ? 1 : fn(x))),
  );
  return new Piecewise(shape, { boundaries, weights: Array.from(weights) });
}

/** @internal `weights` are those of the typical example, which has three intervals. */
export function piecewiseDefinition(
  { weighs }: Shape,
  weights: number[],
): Definition<PiecewiseOptions> {
  const boundaries = Array.from({ length: 3001 }, (_, i) => i / 1000 - 1);
  return {
    parameters: {
      boundaries: {
        default: [0, 1],
        accepts: `the ends of up to ${MAX_INTERVALS} intervals, in order and within ±${VALUE_LIMIT}`,
      },
      weights: {
        defaultText: 'all 1',
        accepts: `a number for each ${weighs}, not negative and not all 0`,
      },
    },
    examples: [
      { options: { boundaries: [0, 1, 3, 4], weights }, plot: [0, 4] },
      {
        label: 'long',
        options: { boundaries, weights: ramp(weighs === 'interval' ? 3000 : 3001) },
        edge: true,
      },
    ],
  };
}
