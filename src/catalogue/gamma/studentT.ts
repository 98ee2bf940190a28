import shader from '../../../shaders/distributions/studentT.wgsl';
import { checkOptions } from '../../core/check.js';
import { heldProduct, heldShape } from '../../core/math/limits.js';
import { NEG_LOG_MAX, negLog } from '../../core/math/log.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { checkDf } from './gammaFamily.js';

export interface StudentTOptions {
  /** Degrees of freedom, from 0 to 2e6, whole or not. */
  df: number;
}

/**
 * Student's t distribution, by Bailey's polar method, which here rejects nothing: two words a value.
 * Values are held within ±3.4e38. A GPU's are within 2e-6 + min(1.2e-5 / df, 6e-5) of the twin's,
 * relatively, with no flips.
 */
export function studentT(options: StudentTOptions): Scalar<Float32Array, StudentTOptions> {
  checkOptions('studentT', options, ['df']);
  const parameters = { df: checkDf('studentT', 'df', options.df) };
  const df = heldShape(parameters.df);

  return new Distribution('studentT', parameters, {
    words: 2,
    array: Float32Array,
    shader,
    entry: 'rng_student_t_from',
    args: [df],
    transform(words, at, end, out, to) {
      for (; at < end; at += 2, to++) {
        const power = negLog(words[at]!) / df;
        const sine = Math.sin(Math.PI * ((words[at + 1]! + 0.5) * 2 ** -32 - 0.5));
        const factor = Math.sqrt(-df * Math.expm1(-2 * power)) * Math.abs(sine);
        out[to] = Math.sign(sine) * heldProduct(factor, power);
      }
    },
    // The second term is the error of `power`. From 120 up, every value is held.
    agreement: { tolerance: 2e-6 + 5e-7 * Math.min(NEG_LOG_MAX / df, 120), scale: Math.abs },
  });
}
