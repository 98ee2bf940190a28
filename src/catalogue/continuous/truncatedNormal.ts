import shader from '../../../shaders/distributions/truncatedNormal.wgsl';
import type { SamplerSpec } from '../../core/sampler.js';
import { F32_MAX, wrongNumber } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { checkParameters, type Declared, type Parameter } from '../../core/parameters.js';
import { type Law, pointMass } from '../statistics/law.js';
import { curves, moments } from '../statistics/truncated.js';
import { truncate, truncatedQuantile } from './parts/truncation.js';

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
function bound(side: number): Parameter & { check(...given: never[]): number | null } {
  const accepts = `a number from ${-LIMIT} to ${LIMIT}, or ${side * Infinity} for no bound`;
  return {
    default: null,
    accepts,
    check(where: string, name: string, value: unknown) {
      if (value === null || value === side * Infinity) return null;
      if (typeof value === 'number' && value * side >= -LIMIT && value * side <= F32_MAX) {
        return value + 0;
      }
      throw wrongNumber(where, name, value, accepts);
    },
  };
}

const PARAMETERS = {
  mean: { default: 0, min: -LIMIT, max: LIMIT },
  stddev: { default: 1, min: 0, max: LIMIT },
  min: bound(-1),
  max: { ...bound(1), min: 'min' },
} as const satisfies Declared<TruncatedNormalOptions>;

/**
 * A bell curve that stays within [min, max], without the pile at each end that clamping leaves.
 *
 * It draws by inverse CDF: one word a value for any window.
 *
 * A GPU's value x is within 4e-6 max(s, |x - peak|, |peak| / 8) of the twin's, where s is the least
 * of `stddev`, stddev^2 / |peak - mean| and the window's width.
 *
 * @example
 * const scales = truncatedNormal({ mean: 1, stddev: 0.3, min: 0.5, max: 2 });
 * const scale = cpuRandom({ seed: 42 }).next(scales);
 */
export function truncatedNormal(
  options: TruncatedNormalOptions = {},
): Scalar<Float32Array, Required<TruncatedNormalOptions>> {
  const parameters = checkParameters(NAME, options, PARAMETERS);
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

  const sampler: SamplerSpec<Float32Array> = {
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

export function formulas(parameters: Required<TruncatedNormalOptions>): Law {
  const { mean, stddev, min, max } = parameters;
  const law = truncate(mean, stddev, min ?? -Infinity, max ?? Infinity);
  return law.stddev ? { ...curves(law), ...moments(law) } : pointMass(law.peak);
}

export function definition(): Definition<TruncatedNormalOptions> {
  return {
    parameters: PARAMETERS,
    jointLimit: 'max must be at least min.',
    examples: [
      { options: { min: -1, max: 2 }, plot: [-3, 3] },
      { label: 'far tail', options: { min: 5.5, max: 1e6 }, edge: true },
    ],
  };
}
