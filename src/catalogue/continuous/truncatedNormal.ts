import shader from '../../../shaders/distributions/truncatedNormal.wgsl';
import type { BoundedSpec } from '../../core/bounds.js';
import { checkNumber, checkOptions, F32_MAX, wrongNumber } from '../../core/check.js';
import { toF32 } from '../../core/math/f32.js';
import { truncate, truncatedQuantile } from './truncation.js';
import { Distribution, type Scalar } from '../../core/distribution.js';

export interface TruncatedNormalOptions {
  /** Of the normal before it is cut. Default 0. */
  mean?: number;
  /** Of the normal before it is cut. At 0 every value is the one nearest the mean. Default 1. */
  stddev?: number;
  /** Included, in the units of the values. For no bound leave it out, or give -Infinity or null. */
  min?: number | null;
  /** Included, in the units of the values. For no bound leave it out, or give Infinity or null. */
  max?: number | null;
}

const NAME = 'truncatedNormal';
const LIMIT = 1e37;

/** An open side is kept as null, since JSON has no infinity. `side` is -1 for min and 1 for max. */
function checkBound(name: string, value: unknown, side: number): number | null {
  if (value === undefined || value === null || value === side * Infinity) return null;
  if (typeof value === 'number' && value * side >= -LIMIT && value * side <= F32_MAX) {
    return value + 0;
  }
  const wanted = `a number from -1e37 to 1e37, or ${side * Infinity} for no bound`;
  throw wrongNumber(NAME, name, value, wanted);
}

/** A normal distribution cut to [min, max], by inverse CDF: one word a value for any window. */
export function truncatedNormal(
  options: TruncatedNormalOptions = {},
): Scalar<Float32Array, Required<TruncatedNormalOptions>> {
  checkOptions(NAME, options, ['mean', 'stddev', 'min', 'max']);
  const { mean: givenMean = 0, stddev: givenStddev = 1 } = options;
  const parameters = {
    mean: checkNumber(NAME, 'mean', givenMean, -LIMIT, LIMIT),
    stddev: checkNumber(NAME, 'stddev', givenStddev, 0, LIMIT),
    min: checkBound('min', options.min, -1),
    max: checkBound('max', options.max, 1),
  };
  const { min, max } = parameters;
  const low = toF32(min ?? -F32_MAX);
  const high = toF32(max ?? F32_MAX);
  if (min !== null && max !== null && max < min) {
    throw new RangeError(`${NAME}: max is ${max}; it must be at least min, which is ${min}`);
  }
  const law = truncate(toF32(parameters.mean), toF32(parameters.stddev), low, high);
  const { stddev, peak, start, inside, outside } = law;
  const spread = Math.min(stddev / Math.max(start, 1), high - low);
  const floor = Math.max(spread, Math.abs(peak) / 8, 1e-30);

  const sampler: BoundedSpec = {
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_truncated_normal_from',
    args: [[low, high], peak, stddev, start, inside, outside],
    bounds: [[low, high]],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        out[to] = truncatedQuantile(law, (words[at]! + 0.5) * 2 ** -32);
      }
    },
    agreement: { tolerance: 4e-6, scale: (x) => Math.max(floor, Math.abs(x - peak)) },
  };
  return new Distribution(NAME, parameters, sampler);
}
