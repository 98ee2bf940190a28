import type { Definition } from '../../core/definition.js';
import { EXACT } from '../../core/exactOption.js';

export { inverseCdf as formulas } from '../statistics/tables.js';

export function definition(): Definition<Record<string, unknown>> {
  const knots = { words: [0, 2 ** 30, 3 * 2 ** 30, 2 ** 32 - 1], values: [0, 2, 3, 6] };
  const pdf = (x: number): number => Math.sin(x) ** 2 * (7 - x);
  const quantile = (u: number): number => u / Math.sqrt(1 - u) - 1;
  return {
    parameters: {
      quantile: {
        defaultText: 'none',
        accepts: 'a function from a probability to a value within ±1e38',
      },
      cdf: { defaultText: 'none', accepts: 'a function that never falls' },
      pdf: { defaultText: 'none', accepts: 'a function that is never negative' },
      min: { defaultText: '-Infinity for a cdf', accepts: 'where a cdf or pdf is cut off below' },
      max: { defaultText: 'Infinity for a cdf', accepts: 'where a cdf or pdf is cut off above' },
      points: {
        defaultText: 'none',
        accepts: 'up to 1024 places where a pdf has a narrow peak or a pole',
      },
      tolerance: { default: 1e-6, min: 1e-7, max: 0.01 },
      words: { defaultText: 'none', accepts: 'integers that rise from 0 to 2^32 - 1' },
      values: { defaultText: 'none', accepts: 'a value for each of the words' },
      exact: EXACT,
    },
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
