import type { Definition } from '../../core/definition.js';
import { type InverseCdfOptions, PARAMETERS } from './curves/inverseCdf.js';

export { inverseCdf as formulas } from '../statistics/tables.js';

export function definition(): Definition<InverseCdfOptions> {
  const knots = { words: [0, 2 ** 30, 3 * 2 ** 30, 2 ** 32 - 1], values: [0, 2, 3, 6] };
  const pdf = (x: number): number => Math.sin(x) ** 2 * (7 - x);
  const quantile = (u: number): number => u / Math.sqrt(1 - u) - 1;
  return {
    parameters: PARAMETERS,
    jointLimit: 'Give just one of quantile, cdf, pdf and words.',
    examples: [
      { options: knots },
      { label: 'exact', options: { ...knots, exact: true } },
      { label: 'from a density', options: { pdf, min: 0, max: 6 }, plot: [0, 6], edge: true },
      { label: 'from a quantile', options: { quantile }, edge: true },
      { label: 'exact, from a quantile', options: { quantile, exact: true }, edge: true },
    ],
  };
}
