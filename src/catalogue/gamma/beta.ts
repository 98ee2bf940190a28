import shader from '../../../shaders/distributions/beta.wgsl';
import { F32_TINY } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { heldProduct } from '../../core/math/limits.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import {
  densityAtZero,
  type Law,
  type Numbers,
  pointMass,
  twoPoints,
  vanishes,
} from '../statistics/law.js';
import { betaTails, betaTerm } from '../statistics/special.js';
import { quotientAgreement, SHAPE } from './parts/gammaFamily.js';
import { gammaQuotient } from './parts/gammaParts.js';

export interface BetaOptions {
  /** Pulls values toward 1. The mean is alpha / (alpha + beta). */
  alpha: number;
  /** Pulls values toward 0. */
  beta: number;
}

const PARAMETERS = {
  alpha: SHAPE,
  beta: SHAPE,
} as const satisfies Declared<BetaOptions>;

/**
 * A random fraction or probability, from 0 to 1, with a lean and a spread that you choose. Values
 * too near an end for an f32 are 0 or 1.
 *
 * It draws from the quotient of two gamma values: eight words a value. A GPU's values are within a
 * relative 9.3e-3 of the twin's with both shapes 0.001, 1.1e-3 at 1 and 1e-6 at 1e6, except for a flip
 * rate of 1e-6.
 */
export function beta(options: BetaOptions): Scalar<Float32Array, BetaOptions> {
  const parameters = checkParameters('beta', options, PARAMETERS);
  const a = Math.fround(parameters.alpha);
  const b = Math.fround(parameters.beta);

  return new Distribution('beta', parameters, {
    words: 8,
    array: Float32Array,
    shader,
    entry: 'rng_beta_from',
    rejects: true,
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

export function formulas({ alpha: a, beta: b }: Numbers<'alpha' | 'beta'>): Law {
  if (vanishes(a)) return vanishes(b) ? twoPoints(0, 1, 0.5) : pointMass(0);
  if (vanishes(b)) return pointMass(1);
  return {
    support: [0, 1],
    mean: a / (a + b),
    variance: (a * b) / ((a + b) ** 2 * (a + b + 1)),
    pdf(x) {
      if (x === 0) return densityAtZero(a, b);
      return x === 1 ? densityAtZero(b, a) : betaTerm(a, b, x, 1 - x) / (x * (1 - x));
    },
    cdf: (x) => betaTails(a, b, x, 1 - x)[0],
  };
}

export function definition(): Definition<BetaOptions> {
  return {
    parameters: PARAMETERS,
    examples: [{ options: { alpha: 2, beta: 5 }, plot: [0, 1] }],
  };
}
