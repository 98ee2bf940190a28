import shader from '../../../shaders/distributions/weibull.wgsl';
import { F32_MAX } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { negLog } from '../../core/math/log.js';
import {
  type Law,
  type Numbers,
  pointMass,
  POSITIVE,
  stretch,
  twoPoints,
  vanishes,
} from '../statistics/law.js';
import { logFactorial } from '../statistics/special.js';
import {
  type ShapeScale,
  shapeScale,
  type ShapeScaleOptions,
  SHAPE_SCALE,
} from './parts/shapeScale.js';

const exponent = (word: number): number => Math.log(negLog(~word >>> 0));

/**
 * Times to failure, wind speeds and fragment sizes: the Weibull distribution. Values reach scale *
 * 22.9^(1 / shape), and one below 2^-126 is raised to that.
 *
 * It draws by inverse CDF. A GPU's value x is within a relative
 * 4e-6 max(1, 1 / shape, |log(x / scale)|) of the twin's.
 */
export function weibull(options: ShapeScaleOptions): ShapeScale {
  return shapeScale('weibull', options, { shader, entry: 'rng_weibull_from', exponent });
}

export function formulas({ shape, scale }: Numbers<'shape' | 'scale'>): Law {
  if (vanishes(scale)) return pointMass(0);
  if (vanishes(shape)) return twoPoints(0, F32_MAX, Math.exp(-1));
  const t = 1 / shape;
  const mean = Math.exp(logFactorial(t));
  // The log of the second moment over the squared mean. For a large shape it cancels, so there it
  // is the series in t, whose coefficients are zeta(n) (2^n - 2) / n.
  const spread =
    t > 1e-3
      ? logFactorial(2 * t) - 2 * logFactorial(t)
      : t * t * (Math.PI ** 2 / 6 - t * (2.4041138063 - t * (3.788131318 - t * 6.2215665)));
  const standard: Law = {
    support: POSITIVE,
    mean,
    variance: mean ** 2 * Math.expm1(spread),
    pdf: (z) => Math.exp(-(z ** shape)) && shape * z ** (shape - 1) * Math.exp(-(z ** shape)),
    cdf: (z) => -Math.expm1(-(z ** shape)),
    quantile: (p) => (-Math.log1p(-p)) ** t,
  };
  return stretch(standard, 0, scale);
}

export function definition(): Definition<ShapeScaleOptions> {
  return {
    parameters: SHAPE_SCALE,
    examples: [{ options: { shape: 1.5 }, plot: [0, 3] }],
  };
}
