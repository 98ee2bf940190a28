import shader from '../../../shaders/distributions/inverseCdf.wgsl';
import {
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  wrongNumber,
} from '../../core/check.js';
import { toF32 } from '../../core/math/f32.js';
import { invertCdf } from './curves/cdf.js';
import { densityKnots } from './curves/density.js';
import { type Knots, MAX_KNOTS, placeKnots, type Quantile } from './curves/knots.js';
import { checkList, checkOrder } from './curves/list.js';
import { Lookup, pieceAgreement, VALUE_LIMIT, WORDS } from './curves/lookup.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { exactLines } from './curves/exactInverseCdf.js';
import { EXACT, type ExactOption } from '../../core/exactOption.js';
import { checkValues, type Declared } from '../../core/parameters.js';
import type { SamplerSpec } from '../../core/sampler.js';
import type { Definition } from '../../core/definition.js';
import type { Law } from '../statistics/law.js';
import { trapezoids } from './curves/trapezoids.js';

/** Give one of `quantile`, `cdf`, `pdf` and `words`. */
export interface InverseCdfOptions extends ExactOption {
  /** The value at probability u. It is called for u from 2^-33 to 1 - 2^-33. */
  quantile?: (u: number) => number;
  /** The probability of x or less. Between finite ends it need not be normalised. */
  cdf?: (x: number) => number;
  /**
   * The density, which need not be normalised. It needs `min` and `max`, which may be infinite. It may have a pole at
   * an end, at 0 or at one of `points`, and may overflow to NaN beyond its tails.
   */
  pdf?: (x: number) => number;
  /** Where a `cdf` or `pdf` is cut off below. Default -Infinity for a `cdf`. */
  min?: number;
  /** Where it is cut off above. Equal ends give that one value. Default Infinity for a `cdf`. */
  max?: number;
  /**
   * Places where a `pdf` has a narrow peak or a pole. A function can only be read at
   * points, so a peak that shows at none of them is missed unless it is named here.
   */
  points?: Iterable<number>;
  /**
   * The table's error, in probability and relative to the distribution's spread. Default 1e-6. In a
   * deep valley between two masses it bounds the error in probability alone.
   */
  tolerance?: number;
  /** A table that is already made, as `parameters` has it: the word at each knot. */
  words?: Iterable<number>;
  /** The value of each of those words. */
  values?: Iterable<number>;
}

const WHERE = 'inverseCdf';
const MAX_POINTS = 1024;

/* @__NO_SIDE_EFFECTS__ */
const endLimits = (open: number): string =>
  `a number from ${-VALUE_LIMIT} to ${VALUE_LIMIT}, or ${open}`;

const PARAMETERS = {
  quantile: {
    defaultText: 'none',
    accepts: `a function from a probability to a value within ±${VALUE_LIMIT}`,
  },
  cdf: { defaultText: 'none', accepts: 'a function that never falls' },
  pdf: { defaultText: 'none', accepts: 'a function that is never negative' },
  min: { defaultText: '-Infinity for a cdf', accepts: endLimits(-Infinity) },
  max: { defaultText: 'Infinity for a cdf', accepts: endLimits(Infinity) },
  points: {
    defaultText: 'none',
    accepts: `up to ${MAX_POINTS} numbers within ±${VALUE_LIMIT}`,
  },
  tolerance: { default: 1e-6, min: 1e-7, max: 0.01 },
  words: {
    defaultText: 'none',
    accepts: `up to ${MAX_KNOTS} integers that rise from 0 to ${WORDS - 1}`,
  },
  values: {
    defaultText: 'none',
    accepts: `a number within ±${VALUE_LIMIT} for each word, in order`,
  },
  exact: EXACT,
} as const satisfies Declared<InverseCdfOptions>;

/** The ways to give a law, and the other options of each. */
const FORMS = {
  quantile: ['tolerance'],
  cdf: ['min', 'max', 'tolerance'],
  pdf: ['min', 'max', 'points', 'tolerance'],
  words: ['values'],
} as const;
type Form = keyof typeof FORMS;

const checkValue = (name: string, value: unknown): number =>
  checkNumber(WHERE, name, value, -VALUE_LIMIT, VALUE_LIMIT);

function checkForm(options: InverseCdfOptions): Form {
  const forms = Object.keys(FORMS) as Form[];
  const extras = ['min', 'max', 'points', 'tolerance', 'values'] as const;
  checkOptions(WHERE, options, Object.keys(PARAMETERS));
  const given = forms.filter((name) => options[name] !== undefined);
  if (given.length !== 1) {
    throw new TypeError(
      `${WHERE}: options has ${given.join(' and ') || 'no law'}; give one of quantile, cdf, pdf, or words with values`,
    );
  }
  const form = given[0]!;
  for (const name of extras) {
    if (options[name] === undefined || (FORMS[form] as readonly string[]).includes(name)) continue;
    throw new TypeError(`${WHERE}: ${name} does not go with ${form}; leave it out`);
  }
  return form;
}

function checkKnots(options: InverseCdfOptions): Knots {
  const words = checkList(WHERE, 'words', options.words, MAX_KNOTS, (name, word) =>
    checkInteger(WHERE, name, word, 0, WORDS - 1),
  );
  const values = checkList(WHERE, 'values', options.values, MAX_KNOTS, checkValue);
  checkInteger(WHERE, 'the length of values', values.length, words.length, words.length);
  checkInteger(WHERE, 'words[0]', words[0], 0, 0);
  checkInteger(WHERE, `words[${words.length - 1}]`, words.at(-1), WORDS - 1, WORDS - 1);
  checkOrder(WHERE, 'words', words, 'it must be above', (a, b) => a > b);
  checkOrder(WHERE, 'values', values, 'it must be at least', (a, b) => a >= b);
  return { words, values };
}

function checkedQuantile(given: (u: number) => number): Quantile {
  return (u) => {
    const x = given(u);
    // Naming every call would cost more than making it.
    return typeof x === 'number' && Math.abs(x) <= VALUE_LIMIT
      ? x
      : checkValue(`quantile(${u})`, x);
  };
}

function checkRange(form: 'cdf' | 'pdf', options: InverseCdfOptions): [number, number] {
  const end = (name: 'min' | 'max', open: number): number => {
    const { [name]: value = form === 'cdf' ? open : undefined } = options;
    if (typeof value === 'number' && (value === open || Math.abs(value) <= VALUE_LIMIT)) {
      return value + 0;
    }
    throw wrongNumber(WHERE, name, value, endLimits(open));
  };
  const [min, max] = [end('min', -Infinity), end('max', Infinity)];
  if (min <= max) return [min, max];
  throw new RangeError(`${WHERE}: max is ${max}; it must be at least min, which is ${min}`);
}

function knotsOf(form: Form, options: InverseCdfOptions): Knots {
  if (form === 'words') return checkKnots(options);
  const { points = [] } = options;
  const { tolerance } = checkValues(WHERE, options, { tolerance: PARAMETERS.tolerance });
  const given = options[form]!;
  checkFunction(WHERE, form, given);
  if (form === 'quantile') return placeKnots(form, checkedQuantile(given), tolerance);
  const [min, max] = checkRange(form, options);
  // A point outside the range is passed over, so that a slider may move an end across it.
  const places = checkList(WHERE, 'points', points, MAX_POINTS, checkValue, 0);
  if (toF32(min) === toF32(max)) return { words: [0, WORDS - 1], values: [min, min] };
  if (form === 'pdf')
    return densityKnots({ pdf: given, range: [min, max], points: places, tolerance });
  return placeKnots(form, invertCdf(given, min, max, tolerance), tolerance);
}

function sampler(knots: Knots, exact: boolean): SamplerSpec<Float32Array> {
  const values = knots.values.map(toF32);
  const lookup = new Lookup(
    knots.words.map((word, i) => {
      const count = (knots.words[i + 1] ?? WORDS) - word;
      return [word, values[i]!, values[i + 1] ?? values[i]!, 1 / count];
    }),
  );
  const { data, floats } = lookup;
  const tables = [{ name: 'rng_inverse_cdf_table', data }];
  const shared = { words: 1, array: Float32Array, shader, args: [], tables };
  if (exact) return { ...shared, ...exactLines(lookup) };
  return {
    ...shared,
    entry: 'rng_inverse_cdf_from',
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        const piece = lookup.find(words[at]!);
        out[to] = lookup.value(piece, (words[at]! - data[piece]!) * floats[piece + 3]!);
      }
    },
    agreement: pieceAgreement(values, 2e-6),
  };
}

/**
 * Makes a distribution of your own from its quantile function, CDF or density. The function is
 * called only here, to make a table of straight lines, which is all that `parameters` and the JSON
 * keep. One word gives one value, which rises with the word.
 *
 * It lays straight lines between knots of the quantile function. Beyond its rounding to f32, a
 * value's probability is within `tolerance` of its word's, and the value is within `tolerance`
 * times the larger of the interquartile range and its distance from the median. In a deep valley
 * between two masses only the first bound holds. A `cdf` near 1 has few digits left, so give the
 * `pdf` if the last 1e-9 of a tail matters.
 *
 * A density is read at 2^15 even points over its range and again over its bulk, at every scale
 * around 0 and each end, and at round numbers. A peak that shows at none of them is missed: alone
 * it gets an error, but beside other mass it is left out. A bell is found if its standard deviation
 * is at least 1e-5 of the range, or 1e-3 of its distance from 0 (for distances from 1e-4 to 1e10),
 * unless it is faint beside the rest. A formula may overflow to NaN beyond a tail that has died
 * away, and may be 0 / 0 at a point.
 *
 * The JSON keeps the table and not the function. `Math.exp` and its kin may differ between
 * JavaScript engines, so for the same bits everywhere, make the table once and share its JSON.
 * Without `exact`, a GPU's value is within 2e-6 of the larger end of its piece.
 *
 * @example
 * const speeds = inverseCdf({ pdf: (v) => v * v * Math.exp((-v * v) / 2), min: 0, max: Infinity });
 * const speed = cpuRandom({ seed: 42 }).next(speeds);
 */
export function inverseCdf(
  options: InverseCdfOptions,
): Scalar<Float32Array, { words: number[]; values: number[]; exact: boolean }> {
  const form = checkForm(options);
  const { exact } = checkValues(WHERE, options, { exact: PARAMETERS.exact });
  const knots = knotsOf(form, options);
  const bounds = [[toF32(knots.values[0]!), toF32(knots.values.at(-1)!)] as const];
  const spec: SamplerSpec<Float32Array> = { ...sampler(knots, exact), bounds };
  return new Distribution(WHERE, { ...knots, exact }, spec);
}

/** The law of the table, whose first and last lines take in the half words beyond them. */
export function formulas({ words, values }: Knots): Law {
  const edges = Float64Array.from(words, (word) => (word + 0.5) / WORDS);
  edges[0] = 0;
  edges[words.length - 1] = 1;
  const masses = edges.subarray(1).map((edge, i) => edge - edges[i]!);
  return trapezoids(values.map(toF32), masses, () => 0.5);
}

export function definition(): Definition<InverseCdfOptions> {
  const knots = { words: [0, 2 ** 30, 3 * 2 ** 30, 2 ** 32 - 1], values: [0, 2, 3, 6] };
  const pdf = (x: number): number => Math.sin(x) ** 2 * (7 - x);
  const quantile = (u: number): number => u / Math.sqrt(1 - u) - 1;
  return {
    parameters: PARAMETERS,
    jointLimit: 'Give just one of quantile, cdf, pdf and words.',
    examples: [
      { options: knots },
      { label: 'exact', options: { ...knots, exact: true } },
      { label: 'from a density', options: { pdf, min: 0, max: 6 }, plot: [0, 6], edge: true },
      { label: 'from a quantile', options: { quantile }, edge: true },
      { label: 'exact, from a quantile', options: { quantile, exact: true }, edge: true },
    ],
  };
}
