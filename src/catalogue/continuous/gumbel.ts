import shader from '../../../shaders/distributions/gumbel.wgsl';
import type { Definition } from '../../core/definition.js';
import { negLog } from '../../core/math/log.js';
import { type Law, type Numbers, REAL, stretch } from '../statistics/law.js';
import {
  type LocationScale,
  locationScale,
  locationScaleDefinition,
  type LocationScaleOptions,
} from './parts/locationScale.js';

function quantile(word: number): number {
  return -Math.log(negLog(word));
}

/**
 * The largest of many values, such as a year's highest flood, or the noise of the Gumbel-max trick.
 * Values run from 3.13 scales below the location to 22.9 above.
 *
 * It draws by inverse CDF. A GPU's value x is within
 * 4e-6 max(scale, |x - location|, |location| / 8) of the twin's.
 */
export function gumbel(options: LocationScaleOptions = {}): LocationScale {
  const law = { shader, entry: 'rng_gumbel_from', reach: 22.9, quantile };
  return locationScale('gumbel', options, law);
}

export function formulas({ location, scale }: Numbers<'location' | 'scale'>): Law {
  const standard: Law = {
    support: REAL,
    mean: 0.5772156649015329, // Euler's constant
    variance: Math.PI ** 2 / 6,
    pdf: (z) => Math.exp(-z - Math.exp(-z)),
    cdf: (z) => Math.exp(-Math.exp(-z)),
    quantile: (p) => -Math.log(-Math.log(p)),
  };
  return stretch(standard, location, scale);
}

export function definition(): Definition<LocationScaleOptions> {
  return locationScaleDefinition([-3, 6]);
}
