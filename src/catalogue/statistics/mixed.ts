import { checkNumber } from '../../core/check.js';
import type { Statistics } from './law.js';
import { searchQuantile } from './search.js';

/** The law of a mixture, from those of its parts. Their shares are above 0, and add up to 1. */
export function mixed(parts: readonly { share: number; law: Statistics }[]): Statistics {
  const sum = (of: (law: Statistics) => number): number =>
    parts.reduce((total, { share, law }) => total + share * of(law), 0);
  const quantiles = (p: number): number[] => parts.map(({ law }) => law.quantile(p));
  const support = Object.freeze([Math.min(...quantiles(0)), Math.max(...quantiles(1))] as const);
  const discrete = parts.every(({ law }) => law.discrete);
  const mean = sum((law) => law.mean);

  const cdf = (x: number): number => {
    const below = sum((law) => law.cdf(x));
    return x >= support[1] ? 1 : Math.min(below, 1);
  };
  const quantile = (p: number): number => {
    checkNumber('quantile', 'p', p, 0, 1);
    if (p === 0 || p === 1) return support[p];
    // It lies among those of the parts.
    const ends = quantiles(p);
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    return low === high || cdf(low) >= p
      ? low
      : searchQuantile({ support: [low, high], cdf }, p) + 0;
  };

  return Object.freeze({
    discrete,
    pdf: (x: number) => sum((law) => (law.discrete === discrete ? law.pdf(x) : 0)),
    pmf: (x: number) => sum((law) => law.pmf(x)),
    cdf,
    quantile,
    mean,
    variance: sum((law) => law.variance + (Number.isFinite(mean) ? (law.mean - mean) ** 2 : 0)),
    support,
  });
}
