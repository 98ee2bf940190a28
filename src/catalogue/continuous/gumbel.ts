import shader from '../../../shaders/distributions/gumbel.wgsl';
import { negLog } from '../../core/math/log.js';
import { type LocationScale, locationScale, type LocationScaleOptions } from './locationScale.js';

function quantile(word: number): number {
  return -Math.log(negLog(word));
}

/** The Gumbel distribution of maxima, by inverse CDF: from 3.13 scales below the location to 22.9 above. */
export function gumbel(options: LocationScaleOptions = {}): LocationScale {
  const law = { shader, entry: 'rng_gumbel_from', reach: 22.9, quantile };
  return locationScale('gumbel', options, law);
}
