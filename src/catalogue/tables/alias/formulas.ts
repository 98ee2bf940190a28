import type { Law } from '../../statistics/law.js';
import { normalise } from './weights.js';

export function formulas({ weights }: { weights: number[] }): Law {
  const masses = normalise(Float64Array.from(weights), 1);
  // The weights and not the masses are summed, so that small whole weights give exact fractions.
  const unit = weights.some((weight) => weight > 1e300) ? 2 ** 64 : 1;
  let total = 0;
  const sums = Float64Array.from(weights, (weight) => (total += weight / unit));
  const mean = masses.reduce((sum, mass, k) => sum + mass * k, 0);
  let last = weights.length - 1;
  while (!weights[last]) last--;
  return {
    discrete: true,
    support: [weights.findIndex((weight) => weight > 0), last],
    mean,
    variance: masses.reduce((sum, mass, k) => sum + mass * (k - mean) ** 2, 0),
    pdf: (k) => masses[k]!,
    cdf: (k) => sums[k]! / total,
  };
}
