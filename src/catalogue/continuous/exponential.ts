import shader from '../../../shaders/distributions/exponential.wgsl';
import { F32_MAX } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { EXACT, type ExactOption } from '../../core/exactOption.js';
import { toF32 } from '../../core/math/f32.js';
import { negLog } from '../../core/math/log.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import { type Law, type Numbers, pointMass, vanishes } from '../statistics/law.js';
import { exactExponential } from './parts/exactExponential.js';
import { formulas as weibullFormulas } from './weibull.js';

export interface ExponentialOptions extends ExactOption {
  /** Events per unit of time, so the mean is 1 / rate. At 0 every value is the largest f32. Default 1. */
  rate?: number;
}

const PARAMETERS = {
  rate: { default: 1, min: 0, max: 1e27 },
  exact: EXACT,
} as const satisfies Declared<ExponentialOptions>;

/**
 * Waiting times, lifetimes and free paths, for events that come at a steady `rate`. Values run from
 * 1.2e-10 / rate to 22.9 / rate.
 *
 * It draws by inverse CDF. A GPU's values are within a relative 2e-6 of the twin's.
 *
 * @example
 * const seconds = cpuRandom({ seed: 42 }).next(exponential({ rate: 0.5 }));
 * console.log(seconds.toFixed(2)); // 0.98
 */
export function exponential(
  options: ExponentialOptions = {},
): Scalar<Float32Array, Required<ExponentialOptions>> {
  const parameters = checkParameters('exponential', options, PARAMETERS);
  const rate = toF32(parameters.rate);
  if (parameters.exact) return new Distribution('exponential', parameters, exactExponential(rate));

  return new Distribution('exponential', parameters, {
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_exponential_from',
    short: true,
    args: [rate],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) out[to] = Math.min(negLog(words[at]!) / rate, F32_MAX);
    },
    agreement: { tolerance: 2e-6, scale: (x) => x },
  });
}

export function formulas({ rate }: Numbers<'rate'>): Law {
  if (vanishes(rate)) return pointMass(F32_MAX);
  return {
    ...weibullFormulas({ shape: 1, scale: 1 / rate }),
    mean: 1 / rate,
    variance: rate ** -2,
  };
}

export function definition(): Definition<ExponentialOptions> {
  return {
    parameters: PARAMETERS,
    examples: [
      { options: {}, plot: [0, 5] },
      { label: 'exact', options: { rate: 0.3, exact: true } },
      { label: 'held', options: { rate: 2e-38 }, edge: true },
    ],
  };
}
