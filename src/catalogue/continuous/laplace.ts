import shader from '../../../shaders/distributions/laplace.wgsl';
import type { Definition } from '../../core/definition.js';
import { onSide, tailProbability } from '../../core/math/probability.js';
import { type Law, type Numbers, REAL, stretch } from '../statistics/law.js';
import {
  type LocationScale,
  locationScale,
  locationScaleDefinition,
  type LocationScaleOptions,
} from './parts/locationScale.js';

function quantile(word: number): number {
  return onSide(word, -Math.log(2 * tailProbability(word)));
}

/**
 * Noise with a sharp peak and an exponential tail on each side: the Laplace distribution. Values
 * reach 22.2 scales from the location.
 *
 * It draws by inverse CDF. A GPU's value x is within
 * 4e-6 max(scale, |x - location|, |location| / 8) of the twin's.
 */
export function laplace(options: LocationScaleOptions = {}): LocationScale {
  const law = { shader, entry: 'rng_laplace_from', reach: 22.2, quantile };
  return locationScale('laplace', options, law);
}

export function formulas({ location, scale }: Numbers<'location' | 'scale'>): Law {
  const standard: Law = {
    support: REAL,
    mean: 0,
    variance: 2,
    pdf: (z) => Math.exp(-Math.abs(z)) / 2,
    cdf: (z) => (z < 0 ? Math.exp(z) / 2 : 1 - Math.exp(-z) / 2),
    quantile: (p) => (p < 0.5 ? Math.log(2 * p) : -Math.log(2 - 2 * p)),
  };
  return stretch(standard, location, scale);
}

export function definition(): Definition<LocationScaleOptions> {
  return locationScaleDefinition([-5, 5]);
}
