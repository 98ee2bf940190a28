import type { Definition } from '../../core/definition.js';
import type { PiecewiseOptions } from './curves/piecewise.js';
import { piecewiseDefinition } from './parts/piecewise.js';

export { piecewiseConstant as formulas } from '../statistics/tables.js';

export function definition(): Definition<PiecewiseOptions> {
  return piecewiseDefinition('interval', [1, 6, 2]);
}
