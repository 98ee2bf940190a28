import shader from '../../../shaders/distributions/studentT.wgsl';
import { F32_MAX } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { heldProduct, heldShape } from '../../core/math/limits.js';
import { NEG_LOG_MAX, negLog } from '../../core/math/log.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import { type Law, type Numbers, REAL, twoPoints, vanishes } from '../statistics/law.js';
import { searchQuantile } from '../statistics/search.js';
import { betaTails, betaTerm, fromOdds } from '../statistics/special.js';
import { DF } from './parts/gammaFamily.js';

export interface StudentTOptions {
  /** Degrees of freedom, whole or not. */
  df: number;
}

const PARAMETERS = {
  df: DF,
} as const satisfies Declared<StudentTOptions>;

/**
 * A bell with heavy tails, for noise with outliers: Student's t distribution. It nears `normal` as
 * `df` grows. Values are clamped to ±3.4e38.
 *
 * It draws by Bailey's polar method, which here rejects nothing: two words a value. A GPU's values
 * are within a relative 2e-6 + min(1.2e-5 / df, 6e-5) of the twin's, with no flips.
 */
export function studentT(options: StudentTOptions): Scalar<Float32Array, StudentTOptions> {
  const parameters = checkParameters('studentT', options, PARAMETERS);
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

export function formulas({ df }: Numbers<'df'>): Law {
  if (vanishes(df)) return twoPoints(-F32_MAX, F32_MAX, 0.5);
  // t^2 must neither underflow nor overflow. Nearer 0 the density is flat, and further out a power.
  const held = (t: number): number => Math.min(Math.max(Math.abs(t), 1e-100), 1e100);
  const beyond = (t: number): number => Math.min(1e100 / Math.abs(t), 1);
  const split = (t: number): [number, number] => fromOdds(df / held(t) ** 2);
  const tail = (t: number): number =>
    (betaTails(df / 2, 0.5, ...split(t))[0] / 2) * beyond(t) ** df;
  const lowerQuantile = (p: number): number =>
    searchQuantile({ support: [-Infinity, 0], cdf: tail }, p);
  return {
    support: REAL,
    mean: df > 1 ? 0 : NaN,
    variance: df > 2 ? df / (df - 2) : df > 1 ? Infinity : NaN,
    pdf: (t) => (betaTerm(df / 2, 0.5, ...split(t)) / held(t)) * beyond(t) ** (df + 1),
    cdf: (t) => (t < 0 ? tail(t) : 1 - tail(t)),
    quantile: (p) => (p === 0.5 ? 0 : p < 0.5 ? lowerQuantile(p) : -lowerQuantile(1 - p)),
  };
}

export function definition(): Definition<StudentTOptions> {
  return {
    parameters: PARAMETERS,
    examples: [{ options: { df: 7 }, plot: [-5, 5] }],
  };
}
