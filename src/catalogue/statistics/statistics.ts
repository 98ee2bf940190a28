import { checkNumber, wrongType } from '../../core/check.js';
import { type Distribution, samplerOf } from '../../core/distribution.js';
import { type Law, pointMass } from './law.js';
import { formulasByName } from './laws.js';
import { searchQuantile } from './search.js';

/** The exact law of a scalar distribution, in f64. The functions may be passed around unbound. */
export interface Statistics {
  /** Whether all the probability is on separate values: counts, or a single point. */
  readonly discrete: boolean;
  /** The density at x. For a discrete law it is `pmf`. */
  readonly pdf: (x: number) => number;
  /** The probability of exactly x, which is 0 unless the law is discrete or a table has steps. */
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

function lawOf(distribution: Distribution): Law {
  samplerOf('statistics', distribution);
  const { name, dimensions } = distribution;
  const laws = formulasByName();
  const make = laws.get(name);
  if (!make || dimensions > 1) {
    const fault = dimensions > 1 ? `gives vectors of ${dimensions}` : 'has no formulas here';
    throw new TypeError(
      `statistics: distribution is ${name}, which ${fault}; it must be one of ${[...laws.keys()].sort().join(', ')}`,
    );
  }
  const law = make(distribution.parameters);
  return law.variance === 0 ? pointMass(law.mean) : law;
}

/** Gives NaN for NaN, as `Math` does, and refuses what is not a number. */
function ofNumber(where: string, f: (x: number) => number): (x: number) => number {
  return (x) => {
    if (typeof x !== 'number') throw wrongType(where, 'x', x, 'a number');
    return Number.isNaN(x) ? NaN : f(x);
  };
}

/** The density, CDF, quantile and moments of any scalar distribution. */
export function statistics(distribution: Distribution): Statistics {
  const law = lawOf(distribution);
  const { discrete = false, mean, variance, atom = () => 0 } = law;
  const [low, high] = law.support;

  const pdf = (x: number): number => {
    if (x < low || x > high || !Number.isFinite(x)) return 0;
    return discrete && low < high && !Number.isInteger(x) ? 0 : law.pdf(x);
  };
  const cdf = (x: number): number => {
    if (x >= high) return 1;
    if (discrete ? x < low : x <= low) return atom(x);
    return Math.min(law.cdf(discrete ? Math.floor(x) : x), 1);
  };
  const quantile = (p: number): number => {
    checkNumber('quantile', 'p', p, 0, 1);
    if (p === 0 || p === 1) return p ? high : low;
    return Math.min(Math.max(law.quantile?.(p) ?? searchQuantile(law, p), low), high);
  };

  return Object.freeze({
    discrete,
    pdf: ofNumber('pdf', pdf),
    pmf: ofNumber('pmf', discrete ? pdf : atom),
    cdf: ofNumber('cdf', cdf),
    quantile,
    mean,
    variance,
    support: Object.freeze([low, high] as const),
  });
}
