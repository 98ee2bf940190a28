import { toF32 } from '../../core/math/f32.js';

/**
 * What `statistics` gives: the formulas of a scalar distribution, in f64. The functions may be
 * passed around unbound.
 */
export interface Statistics {
  /** Whether all the probability is on separate values: counts, or a single point. */
  readonly discrete: boolean;
  /** The density at x. For a discrete distribution it is `pmf`. */
  readonly pdf: (x: number) => number;
  /**
   * The probability of exactly x, which is 0 unless the distribution is discrete or a table has
   * steps.
   */
  readonly pmf: (x: number) => number;
  /** The probability of x or less. */
  readonly cdf: (x: number) => number;
  /** The least x whose `cdf` is p or more. At 0 and 1 it gives the ends of the support. */
  readonly quantile: (p: number) => number;
  /** Infinity where it is infinite, and NaN where it is undefined. So is `variance`. */
  readonly mean: number;
  readonly variance: number;
  /** The ends of the range of values. Either may be infinite. */
  readonly support: readonly [low: number, high: number];
}

/**
 * The formulas of one distribution. `statistics` sees to everything outside the support and to a
 * variance of 0, so `pdf` and `cdf` get only finite values of the support, whole if it is discrete.
 */
export interface Law {
  readonly discrete?: boolean;
  readonly support: readonly [number, number];
  readonly mean: number;
  readonly variance: number;
  pdf(x: number): number;
  cdf(x: number): number;
  /** For p above 0 and below 1. Without it, the CDF is searched. */
  quantile?(p: number): number;
  /** The probability of exactly x, for a law that has a density and single points too. */
  atom?(x: number): number;
}

/** Parameters that are numbers. */
export type Numbers<Names extends string> = Readonly<Record<Names, number>>;

export const REAL = [-Infinity, Infinity] as const;
export const POSITIVE = [0, Infinity] as const;

export function pointMass(at: number): Law {
  return { discrete: true, support: [at, at], mean: at, variance: 0, pdf: () => 1, cdf: () => 1 };
}

/** Whether a parameter is 0 as an f32, so that values are those of the limiting law. */
export const vanishes = (parameter: number): boolean => toF32(parameter) === 0;

/** The whole number `high` with probability p, and otherwise the whole number `low`. */
export function twoPoints(low: number, high: number, p: number): Law {
  return {
    discrete: true,
    support: [low, high],
    mean: low + p * (high - low),
    variance: p * (1 - p) * (high - low) ** 2,
    pdf: (x) => (x === high ? p : x === low ? 1 - p : 0),
    cdf: () => 1 - p,
    quantile: (u) => (u > 1 - p ? high : low),
  };
}

/** The law of location + scale * X. */
export function stretch(law: Law, location: number, scale: number): Law {
  if (scale === 0) return pointMass(location);
  const from = (z: number): number => location + scale * z;
  const { quantile } = law;
  return {
    support: [from(law.support[0]), from(law.support[1])],
    mean: from(law.mean),
    variance: scale * scale * law.variance,
    pdf: (x) => law.pdf(standardise(x)) / scale,
    cdf: (x) => law.cdf(standardise(x)),
    quantile: quantile && ((p) => from(quantile(p))),
  };

  function standardise(x: number): number {
    return Math.min(Math.max((x - location) / scale, -Number.MAX_VALUE), Number.MAX_VALUE);
  }
}

/** The density at 0 of a law that starts there as `factor * x^(shape - 1)`. */
export function densityAtZero(shape: number, factor: number): number {
  return factor * 0 ** (shape - 1);
}
