import type { Definition } from '../../core/definition.js';
import { MAX_WEIGHTS } from './alias/weights.js';
import { ramp } from './parts/examples.js';

export { discrete as formulas } from '../statistics/tables.js';

export function definition(): Definition<{ weights?: number[]; labels?: string[] }> {
  return {
    parameters: {
      weights: {
        defaultText: 'one outcome',
        accepts: `up to ${MAX_WEIGHTS} finite numbers, not negative and not all 0`,
      },
      labels: { defaultText: 'none', accepts: 'a name for each weight' },
    },
    examples: [
      { options: { weights: [1, 4, 0, 5, 2] }, plot: [0, 4] },
      { label: 'long', options: { weights: ramp(1000) }, edge: true },
    ],
  };
}
