import { checkNumber, wrongType } from '../../core/check.js';
import { type Distribution, samplerOf } from '../../core/distribution.js';
import { type MixtureParameters, sharesOf } from '../composite/parts/weighted.js';
import { type Law, pointMass, type Statistics } from './law.js';
import { formulasByName } from './laws.js';
import { mixed } from './mixed.js';
import { searchQuantile } from './search.js';

export type { Statistics };

function lawOf(path: string, distribution: Distribution): Law {
  const { name, dimensions } = distribution;
  const laws = formulasByName();
  const make = laws.get(name);
  if (!make || dimensions > 1) {
    const fault =
      'byteStride' in distribution
        ? 'gives objects'
        : dimensions > 1
          ? `gives vectors of ${dimensions}`
          : 'has no formulas here';
    throw new TypeError(
      `statistics: ${path} is ${name}, which ${fault}; it must be one of ${[...laws.keys()].sort().join(', ')}, or a mixture of them`,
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

/**
 * The density, CDF, quantile and moments of any scalar distribution. In a mixture of densities and
 * single points, `pdf` has the former and `pmf` the latter.
 *
 * It computes in f64, before any rounding to f32. The tests hold it to a relative 1e-10 of SciPy
 * and mpmath, out to tails of 1e-9. A distribution of vectors is refused, as is a table that was
 * built on the GPU. A bundle that only samples has none of these formulas.
 *
 * @example
 * const { mean, cdf, quantile } = statistics(normal({ mean: 170, stddev: 8 }));
 * console.log(mean, cdf(178).toFixed(4), quantile(0.975).toFixed(2)); // 170 0.8413 185.68
 */
export function statistics(distribution: Distribution): Statistics {
  samplerOf('statistics', distribution);
  return statisticsAt('distribution', distribution);
}

function statisticsAt(path: string, distribution: Distribution): Statistics {
  if (distribution.name !== 'mixture') return complete(lawOf(path, distribution));
  const { parts } = distribution.parameters as MixtureParameters;
  return mixed(
    sharesOf(parts).flatMap((share, i) =>
      share > 0 ? { share, law: statisticsAt(`${path}.parts[${i}]`, parts[i]!.distribution) } : [],
    ),
  );
}

function complete(law: Law): Statistics {
  const { discrete = false, mean, variance, atom = () => 0 } = law;
  const [low, high] = law.support;

  const pdf = (x: number): number => {
    if (x < low || x > high || !Number.isFinite(x)) return 0;
    return discrete && low < high && !Number.isInteger(x) ? 0 : law.pdf(x);
  };
  const cdf = (x: number): number => {
    if (x >= high) return 1;
    if (discrete ? x < low : x <= low) return atom(x);
    return Math.min(Math.max(law.cdf(discrete ? Math.floor(x) : x), 0), 1);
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
