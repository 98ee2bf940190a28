import shader from '../../../shaders/distributions/logNormal.wgsl';
import { checkNumber, checkOptions } from '../../core/check.js';
import { toF32 } from '../../core/math/f32.js';
import { gaussianQuantile } from '../../core/math/gaussian.js';
import { heldProduct } from '../../core/math/limits.js';
import { Distribution, type Scalar } from '../../core/distribution.js';

export interface LogNormalOptions {
  /** The mean of the logarithm. Default 0. */
  mu?: number;
  /** The standard deviation of the logarithm. Default 1. */
  sigma?: number;
}

/** The exponential of a normal value, by inverse CDF. Values are held from 2^-126 to the largest f32. */
export function logNormal(
  options: LogNormalOptions = {},
): Scalar<Float32Array, Required<LogNormalOptions>> {
  checkOptions('logNormal', options, ['mu', 'sigma']);
  const { mu: givenMu = 0, sigma: givenSigma = 1 } = options;
  const parameters = {
    mu: checkNumber('logNormal', 'mu', givenMu, -87, 88),
    sigma: checkNumber('logNormal', 'sigma', givenSigma, 0, 1e6),
  };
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
