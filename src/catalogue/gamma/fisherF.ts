import shader from '../../../shaders/distributions/fisherF.wgsl';
import { checkOptions } from '../../core/check.js';
import { gammaQuotient } from './gammaParts.js';
import { heldProduct, heldShape } from '../../core/math/limits.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { checkDf, quotientAgreement } from './gammaFamily.js';

export interface FisherFOptions {
  /** The numerator's degrees of freedom, from 0 to 2e6, whole or not. */
  df1: number;
  /** The denominator's, in the same range. */
  df2: number;
}

/**
 * The F distribution, from the quotient of two gamma values of shapes df1 / 2 and df2 / 2: eight
 * words a value. Values are held from 2^-126 to 3.4e38. A GPU's values are within a relative
 * 1.8e-2 of the twin's with both df 0.001, 1.1e-3 at 2 and 1e-6 at 2e6, but for a flip rate of 1e-6.
 */
export function fisherF(options: FisherFOptions): Scalar<Float32Array, FisherFOptions> {
  checkOptions('fisherF', options, ['df1', 'df2']);
  const parameters = {
    df1: checkDf('fisherF', 'df1', options.df1),
    df2: checkDf('fisherF', 'df2', options.df2),
  };
  const df1 = heldShape(parameters.df1);
  const df2 = heldShape(parameters.df2);

  return new Distribution('fisherF', parameters, {
    words: 8,
    array: Float32Array,
    shader,
    entry: 'rng_fisher_f_from',
    args: [df1, df2],
    transform(words, at, end, out, to) {
      for (; at < end; at += 8, to++) {
        const { factor, power } = gammaQuotient(words, at, df1 / 2, df2 / 2);
        out[to] = heldProduct(factor * (df2 / df1), power);
      }
    },
    agreement: quotientAgreement(df1 / 2, df2 / 2),
  });
}
