import shader from '../../../shaders/distributions/laplace.wgsl';
import { onSide, tailProbability } from '../../core/math/probability.js';
import { type LocationScale, locationScale, type LocationScaleOptions } from './locationScale.js';

function quantile(word: number): number {
  return onSide(word, -Math.log(2 * tailProbability(word)));
}

/** The Laplace distribution, by inverse CDF. Values reach 22.2 scales from the location. */
export function laplace(options: LocationScaleOptions = {}): LocationScale {
  const law = { shader, entry: 'rng_laplace_from', reach: 22.2, quantile };
  return locationScale('laplace', options, law);
}
