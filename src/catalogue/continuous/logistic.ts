import shader from '../../../shaders/distributions/logistic.wgsl';
import type { Definition } from '../../core/definition.js';
import { centredProbability, onSide, tailProbability } from '../../core/math/probability.js';
import { type Law, type Numbers, REAL, stretch } from '../statistics/law.js';
import {
  type LocationScale,
  locationScale,
  locationScaleDefinition,
  type LocationScaleOptions,
} from './parts/locationScale.js';

function quantile(word: number): number {
  return onSide(word, Math.log1p((2 * Math.abs(centredProbability(word))) / tailProbability(word)));
}

/**
 * A bell with heavier tails than `normal`, whose CDF is the sigmoid. Values reach 22.9 scales from
 * the location.
 *
 * It draws by inverse CDF. A GPU's value x is within
 * 4e-6 max(scale, |x - location|, |location| / 8) of the twin's.
 */
export function logistic(options: LocationScaleOptions = {}): LocationScale {
  const law = { shader, entry: 'rng_logistic_from', reach: 22.9, quantile };
  return locationScale('logistic', options, law);
}

export function formulas({ location, scale }: Numbers<'location' | 'scale'>): Law {
  const standard: Law = {
    support: REAL,
    mean: 0,
    variance: Math.PI ** 2 / 3,
    pdf: (z) => 0.25 / Math.cosh(z / 2) ** 2,
    cdf: (z) => 1 / (1 + Math.exp(-z)),
    quantile: (p) => Math.log(p / (1 - p)),
  };
  return stretch(standard, location, scale);
}

export function definition(): Definition<LocationScaleOptions> {
  return locationScaleDefinition([-6, 6]);
}
