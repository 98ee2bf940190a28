import shader from '../../../shaders/distributions/weibull.wgsl';
import { negLog } from '../../core/math/log.js';
import { type ShapeScale, shapeScale, type ShapeScaleOptions } from './shapeScale.js';

const exponent = (word: number): number => Math.log(negLog(~word >>> 0));

/** The Weibull distribution, by inverse CDF. A value below 2^-126 is raised to that. */
export function weibull(options: ShapeScaleOptions): ShapeScale {
  return shapeScale('weibull', options, { shader, entry: 'rng_weibull_from', exponent });
}
