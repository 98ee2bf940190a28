import shader from '../../../shaders/distributions/exponential.wgsl';
import { checkNumber, checkOptions, F32_MAX } from '../../core/check.js';
import { toF32 } from '../../core/math/f32.js';
import { negLog } from '../../core/math/log.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { exactExponential } from './exactExponential.js';
import { checkExact, type ExactOption } from '../../core/exactOption.js';

export interface ExponentialOptions extends ExactOption {
  /** Events per unit of time, so the mean is 1 / rate. At 0 every value is the largest f32. Default 1. */
  rate?: number;
}

/** The exponential distribution, by inverse CDF. Values run from 1.2e-10 / rate to 22.9 / rate. */
export function exponential(
  options: ExponentialOptions = {},
): Scalar<Float32Array, Required<ExponentialOptions>> {
  checkOptions('exponential', options, ['rate', 'exact']);
  const { rate: given = 1 } = options;
  const parameters = {
    rate: checkNumber('exponential', 'rate', given, 0, 1e27),
    exact: checkExact('exponential', options),
  };
  const rate = toF32(parameters.rate);
  if (parameters.exact) return new Distribution('exponential', parameters, exactExponential(rate));

  return new Distribution('exponential', parameters, {
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_exponential_from',
    args: [rate],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) out[to] = Math.min(negLog(words[at]!) / rate, F32_MAX);
    },
    agreement: { tolerance: 2e-6, scale: (x) => x },
  });
}
