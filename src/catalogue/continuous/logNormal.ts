import shader from '../../../shaders/distributions/logNormal.wgsl';
import { checkNumber, checkOptions, checkReach, F32_TINY } from '../../core/check.js';
import { toF32 } from '../../core/math/f32.js';
import { gaussianQuantile, QUANTILE_MAX } from '../../core/math/gaussian.js';
import { Distribution, type Scalar } from '../../core/distribution.js';

export interface LogNormalOptions {
  /** The mean of the logarithm. Default 0. */
  mu?: number;
  /** The standard deviation of the logarithm. Default 1. */
  sigma?: number;
}

/** The exponential of a normal value, by inverse CDF. A value below 2^-126 is raised to that. */
export function logNormal(
  options: LogNormalOptions = {},
): Scalar<Float32Array, Required<LogNormalOptions>> {
  checkOptions('logNormal', options, ['mu', 'sigma']);
  const { mu: givenMu = 0, sigma: givenSigma = 1 } = options;
  const parameters = {
    mu: checkNumber('logNormal', 'mu', givenMu, -87, 88),
    sigma: checkNumber('logNormal', 'sigma', givenSigma, 0, 27),
  };
  const mu = toF32(parameters.mu);
  const sigma = toF32(parameters.sigma);
  checkReach('logNormal', 'mu and sigma', Math.exp(mu + QUANTILE_MAX * sigma));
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
        out[to] = Math.max(Math.exp(mu + sigma * gaussianQuantile(words[at]!)), F32_TINY);
      }
    },
    agreement: { tolerance: 4e-6, scale: (x) => Math.max(scale(x), 1e-30) },
  });
}
