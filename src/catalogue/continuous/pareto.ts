import shader from '../../../shaders/distributions/pareto.wgsl';
import { negLog } from '../../core/math/log.js';
import { type ShapeScale, shapeScale, type ShapeScaleOptions } from './shapeScale.js';

const exponent = (word: number): number => negLog(~word >>> 0);

/** The Pareto distribution (type I), by inverse CDF. Values start at `scale`. */
export function pareto(options: ShapeScaleOptions): ShapeScale {
  return shapeScale('pareto', options, { shader, entry: 'rng_pareto_from', exponent });
}
