import type { Definition } from '../../core/definition.js';
import type { PiecewiseOptions } from './curves/piecewise.js';
import { piecewiseDefinition } from './parts/piecewise.js';

export { piecewiseLinear as formulas } from '../statistics/tables.js';

export function definition(): Definition<PiecewiseOptions> {
  return piecewiseDefinition('boundary', [0, 3, 1, 2]);
}
