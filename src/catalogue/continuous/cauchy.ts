import shader from '../../../shaders/distributions/cauchy.wgsl';
import type { Definition } from '../../core/definition.js';
import { centredProbability, onSide, tailProbability } from '../../core/math/probability.js';
import { type Law, type Numbers, REAL, stretch } from '../statistics/law.js';
import {
  type LocationScale,
  locationScale,
  type LocationScaleOptions,
  LOCATION_SCALE,
} from './parts/locationScale.js';

function quantile(word: number): number {
  const centred = centredProbability(word);
  if (Math.abs(centred) < 0.25) return Math.tan(Math.PI * centred);
  // Near a pole, rounding the angle would cost digits.
  return onSide(word, 1 / Math.tan(Math.PI * tailProbability(word)));
}

/**
 * A peak with tails so heavy that it has no mean, for outliers and long jumps: the Cauchy
 * distribution. Values reach 2.7e9 scales from the location, and are clamped to the largest f32.
 *
 * It draws by inverse CDF. A GPU's value x is within
 * 4e-6 max(scale, |x - location|, |location| / 8) of the twin's.
 */
export function cauchy(options: LocationScaleOptions = {}): LocationScale {
  const law = { shader, entry: 'rng_cauchy_from', short: true, quantile };
  return locationScale('cauchy', options, law);
}

export function formulas({ location, scale }: Numbers<'location' | 'scale'>): Law {
  const standard: Law = {
    support: REAL,
    mean: NaN,
    variance: NaN,
    pdf: (z) => 1 / (Math.PI * (1 + z * z)),
    cdf: (z) => Math.atan2(1, -z) / Math.PI,
    quantile: (p) =>
      Math.abs(p - 0.5) < 0.25
        ? Math.tan(Math.PI * (p - 0.5))
        : -1 / Math.tan(Math.PI * (p - Math.round(p))),
  };
  return stretch(standard, location, scale);
}

export function definition(): Definition<LocationScaleOptions> {
  return {
    parameters: LOCATION_SCALE,
    examples: [{ options: {}, plot: [-6, 6] }],
  };
}
