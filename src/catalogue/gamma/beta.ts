import shader from '../../../shaders/distributions/beta.wgsl';
import { checkOptions, F32_TINY } from '../../core/check.js';
import { gammaQuotient } from './gammaParts.js';
import { heldProduct } from '../../core/math/limits.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { checkShape, quotientAgreement } from './gammaFamily.js';

export interface BetaOptions {
  /** From 0 to 1e6. The mean is alpha / (alpha + beta). */
  alpha: number;
  /** From 0 to 1e6. */
  beta: number;
}

/**
 * The beta distribution, from the quotient of two gamma values: eight words a value. Values too near
 * an end for an f32 are 0 or 1. A GPU's values are within a relative 9.3e-3 of the twin's with
 * both shapes 0.001, 1.1e-3 at 1 and 1e-6 at 1e6, but for a flip rate of 1e-6.
 */
export function beta(options: BetaOptions): Scalar<Float32Array, BetaOptions> {
  checkOptions('beta', options, ['alpha', 'beta']);
  const parameters = {
    alpha: checkShape('beta', 'alpha', options.alpha),
    beta: checkShape('beta', 'beta', options.beta),
  };
  const a = Math.fround(parameters.alpha);
  const b = Math.fround(parameters.beta);

  return new Distribution('beta', parameters, {
    words: 8,
    array: Float32Array,
    shader,
    entry: 'rng_beta_from',
    args: [a, b],
    transform(words, at, end, out, to) {
      for (; at < end; at += 8, to++) {
        const { factor, power } = gammaQuotient(words, at, a, b);
        const odds = heldProduct(factor, power);
        out[to] = odds === F32_TINY ? 0 : odds / (1 + odds);
      }
    },
    agreement: quotientAgreement(a, b),
  });
}
