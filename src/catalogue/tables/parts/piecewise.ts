import type { Definition } from '../../../core/definition.js';
import { VALUE_LIMIT } from '../curves/lookup.js';
import { MAX_INTERVALS, type PiecewiseOptions } from '../curves/piecewise.js';
import { ramp } from './examples.js';

/** `weights` are those of the typical example, which has three intervals. */
export function piecewiseDefinition(
  weighs: 'boundary' | 'interval',
  weights: number[],
): Definition<PiecewiseOptions> {
  const boundaries = Array.from({ length: 3001 }, (_, i) => i / 1000 - 1);
  return {
    parameters: {
      boundaries: {
        default: [0, 1],
        accepts: `the ends of up to ${MAX_INTERVALS} intervals, in order and within ±${VALUE_LIMIT}`,
      },
      weights: {
        defaultText: 'all 1',
        accepts: `a number for each ${weighs}, not negative and not all 0`,
      },
    },
    examples: [
      { options: { boundaries: [0, 1, 3, 4], weights }, plot: [0, 4] },
      {
        label: 'long',
        options: { boundaries, weights: ramp(weighs === 'interval' ? 3000 : 3001) },
        edge: true,
      },
    ],
  };
}
