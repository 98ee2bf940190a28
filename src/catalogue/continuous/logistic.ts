import shader from '../../../shaders/distributions/logistic.wgsl';
import { centredProbability, onSide, tailProbability } from '../../core/math/probability.js';
import { type LocationScale, locationScale, type LocationScaleOptions } from './locationScale.js';

function quantile(word: number): number {
  return onSide(word, Math.log1p((2 * Math.abs(centredProbability(word))) / tailProbability(word)));
}

/** The logistic distribution, by inverse CDF. Values reach 22.9 scales from the location. */
export function logistic(options: LocationScaleOptions = {}): LocationScale {
  const law = { shader, entry: 'rng_logistic_from', reach: 22.9, quantile };
  return locationScale('logistic', options, law);
}
