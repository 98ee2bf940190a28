import shader from '../../../shaders/distributions/chiSquared.wgsl';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Law, Numbers } from '../statistics/law.js';
import { gammaFrom } from './gamma.js';
import { formulas as gammaFormulas } from './gamma.js';
import { DF, gammaAgreement } from './parts/gammaFamily.js';

export interface ChiSquaredOptions {
  /** Degrees of freedom, whole or not. */
  df: number;
}

const PARAMETERS = {
  df: DF,
} as const satisfies Declared<ChiSquaredOptions>;

/**
 * The sum of the squares of `df` standard normal values, for energies and statistical tests.
 *
 * It has the values of `gamma({ shape: df / 2, scale: 2 })`, with its four words a value and its
 * error bounds.
 */
export function chiSquared(options: ChiSquaredOptions): Scalar<Float32Array, ChiSquaredOptions> {
  const parameters = checkParameters('chiSquared', options, PARAMETERS);
  const df = 2 * toF32(parameters.df / 2);

  return new Distribution('chiSquared', parameters, {
    words: 4,
    array: Float32Array,
    shader,
    entry: 'rng_chi_squared_from',
    rejects: true,
    args: [df],
    transform(words, at, end, out, to) {
      for (; at < end; at += 4, to++) out[to] = gammaFrom(words, at, df / 2, 2);
    },
    agreement: gammaAgreement(df / 2, 2),
  });
}

export function formulas({ df }: Numbers<'df'>): Law {
  return gammaFormulas({ shape: df / 2, scale: 2 });
}

export function definition(): Definition<ChiSquaredOptions> {
  return {
    parameters: PARAMETERS,
    examples: [{ options: { df: 3 }, plot: [0, 12] }],
  };
}
