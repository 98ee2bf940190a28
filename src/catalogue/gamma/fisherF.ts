import shader from '../../../shaders/distributions/fisherF.wgsl';
import { F32_MAX } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { heldProduct, heldShape } from '../../core/math/limits.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import {
  densityAtZero,
  type Law,
  type Numbers,
  pointMass,
  POSITIVE,
  twoPoints,
  vanishes,
} from '../statistics/law.js';
import { betaTails, betaTerm, fromOdds } from '../statistics/special.js';
import { DF, quotientAgreement } from './parts/gammaFamily.js';
import { gammaQuotient } from './parts/gammaParts.js';

export interface FisherFOptions {
  /** The numerator's degrees of freedom, whole or not. */
  df1: number;
  /** The denominator's. */
  df2: number;
}

const PARAMETERS = {
  df1: DF,
  df2: DF,
} as const satisfies Declared<FisherFOptions>;

/**
 * The ratio of two sample variances, for statistical tests: the F distribution. Values are clamped
 * from 2^-126 to 3.4e38.
 *
 * It draws from the quotient of two gamma values of shapes df1 / 2 and df2 / 2: eight words a
 * value. A GPU's values are within a relative 1.8e-2 of the twin's with both df 0.001, 1.1e-3 at 2
 * and 1e-6 at 2e6, except for a flip rate of 1e-6.
 */
export function fisherF(options: FisherFOptions): Scalar<Float32Array, FisherFOptions> {
  const parameters = checkParameters('fisherF', options, PARAMETERS);
  const df1 = heldShape(parameters.df1);
  const df2 = heldShape(parameters.df2);

  return new Distribution('fisherF', parameters, {
    words: 8,
    array: Float32Array,
    shader,
    entry: 'rng_fisher_f_from',
    rejects: true,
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

export function formulas({ df1, df2 }: Numbers<'df1' | 'df2'>): Law {
  if (vanishes(df1)) return vanishes(df2) ? twoPoints(0, F32_MAX, 0.5) : pointMass(0);
  if (vanishes(df2)) return pointMass(F32_MAX);
  const [a, b] = [df1 / 2, df2 / 2];
  const mean = df2 > 2 ? df2 / (df2 - 2) : Infinity;
  return {
    support: POSITIVE,
    mean,
    variance: df2 > 4 ? (2 * mean ** 2 * (df1 + df2 - 2)) / (df1 * (df2 - 4)) : Infinity,
    pdf: (x) => (x ? betaTerm(a, b, ...fromOdds((a / b) * x)) / x : densityAtZero(a, 1)),
    cdf: (x) => betaTails(a, b, ...fromOdds((a / b) * x))[0],
  };
}

export function definition(): Definition<FisherFOptions> {
  return {
    parameters: PARAMETERS,
    examples: [{ options: { df1: 5, df2: 9 }, plot: [0, 5] }],
  };
}
