import shader from '../../../shaders/distributions/logNormal.wgsl';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { gaussianQuantile } from '../../core/math/gaussian.js';
import { heldProduct } from '../../core/math/limits.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import { type Law, type Numbers, POSITIVE } from '../statistics/law.js';
import { formulas as normalFormulas } from './normal.js';

export interface LogNormalOptions {
  /** The mean of the logarithm. Default 0. */
  mu?: number;
  /** The standard deviation of the logarithm. Default 1. */
  sigma?: number;
}

const PARAMETERS = {
  mu: { default: 0, min: -87, max: 88 },
  sigma: { default: 1, min: 0, max: 1e6 },
} as const satisfies Declared<LogNormalOptions>;

/**
 * Sizes that are mostly small and now and then large, as of grains or droplets: the exponential of
 * a normal value. Values are clamped from 2^-126 to the largest f32.
 *
 * It draws by inverse CDF. A GPU's value x is within a relative 4e-6 max(1, |log x - mu|, |mu| / 8)
 * of the twin's.
 *
 * @example
 * const aroundTwo = logNormal({ mu: Math.log(2), sigma: 0.5 });
 * const sizes = cpuRandom({ seed: 42 }).sample(aroundTwo, 1000);
 */
export function logNormal(
  options: LogNormalOptions = {},
): Scalar<Float32Array, Required<LogNormalOptions>> {
  const parameters = checkParameters('logNormal', options, PARAMETERS);
  const mu = toF32(parameters.mu);
  const sigma = toF32(parameters.sigma);
  // An error in the exponent is a relative one in the value.
  const scale = (x: number): number =>
    x * Math.max(1, Math.abs(mu) / 8, Math.abs(Math.log(x) - mu));

  return new Distribution('logNormal', parameters, {
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_log_normal_from',
    args: [mu, sigma],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        out[to] = heldProduct(1, mu + sigma * gaussianQuantile(words[at]!));
      }
    },
    agreement: { tolerance: 4e-6, scale: (x) => Math.max(scale(x), 1e-30) },
  });
}

export function formulas({ mu, sigma }: Numbers<'mu' | 'sigma'>): Law {
  const exponent = normalFormulas({ mean: mu, stddev: sigma });
  const mean = Math.exp(mu + sigma ** 2 / 2);
  return {
    support: POSITIVE,
    mean,
    variance: mean ** 2 * Math.expm1(sigma ** 2),
    pdf: (x) => x && exponent.pdf(Math.log(x)) / x,
    cdf: (x) => exponent.cdf(Math.log(x)),
    quantile: (p) => Math.exp(exponent.quantile!(p)),
  };
}

export function definition(): Definition<LogNormalOptions> {
  return {
    parameters: PARAMETERS,
    examples: [{ options: {}, plot: [0, 5] }],
  };
}
