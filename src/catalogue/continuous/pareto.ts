import shader from '../../../shaders/distributions/pareto.wgsl';
import { F32_MAX } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { negLog } from '../../core/math/log.js';
import { type Law, type Numbers, pointMass, vanishes } from '../statistics/law.js';
import {
  type ShapeScale,
  shapeScale,
  type ShapeScaleOptions,
  SHAPE_SCALE,
} from './parts/shapeScale.js';

const exponent = (word: number): number => negLog(~word >>> 0);

/**
 * Sizes that follow a power law, as of craters or towns: the Pareto distribution (type I). Values
 * run from `scale` to scale * 2^(33 / shape).
 *
 * It draws by inverse CDF. A GPU's value x is within a relative
 * 4e-6 max(1, 1 / shape, |log(x / scale)|) of the twin's.
 */
export function pareto(options: ShapeScaleOptions): ShapeScale {
  return shapeScale('pareto', options, { shader, entry: 'rng_pareto_from', exponent });
}

export function formulas({ shape, scale }: Numbers<'shape' | 'scale'>): Law {
  if (vanishes(scale)) return pointMass(0);
  if (vanishes(shape)) return pointMass(F32_MAX);
  const decay = (x: number): number => shape * Math.log1p((x - scale) / scale);
  return {
    support: [scale, Infinity],
    mean: shape > 1 ? (scale * shape) / (shape - 1) : Infinity,
    variance: shape > 2 ? ((scale / (shape - 1)) ** 2 * shape) / (shape - 2) : Infinity,
    pdf: (x) => (shape / x) * Math.exp(-decay(x)),
    cdf: (x) => -Math.expm1(-decay(x)),
    quantile: (p) => scale * Math.exp(-Math.log1p(-p) / shape),
  };
}

export function definition(): Definition<ShapeScaleOptions> {
  return {
    parameters: SHAPE_SCALE,
    examples: [
      { options: { shape: 3 }, plot: [0, 4] },
      { label: 'held', options: { shape: 0.1 }, edge: true },
    ],
  };
}
