import type { Definition } from '../../core/definition.js';
import { VALUE_LIMIT } from './curves/lookup.js';
import { MAX_INTERVALS, type PiecewiseOptions } from './curves/piecewise.js';
import { ramp } from './parts/examples.js';

export { piecewiseConstant as formulas } from '../statistics/tables.js';

export function definition(): Definition<PiecewiseOptions> {
  return {
    parameters: {
      boundaries: {
        default: [0, 1],
        accepts: `the rising ends of up to ${MAX_INTERVALS} intervals, within ±${VALUE_LIMIT}`,
      },
      weights: {
        defaultText: 'all 1',
        accepts: 'a number for each interval, not negative and not all 0',
      },
    },
    examples: [
      { options: { boundaries: [0, 1, 3, 4], weights: [1, 6, 2] }, plot: [0, 4] },
      {
        label: 'long',
        options: { boundaries: ramp(3001).map((_, i) => i / 1000 - 1), weights: ramp(3000) },
        edge: true,
      },
    ],
  };
}
