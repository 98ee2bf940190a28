import shader from '../../../shaders/distributions/cauchy.wgsl';
import { centredProbability, onSide, tailProbability } from '../../core/math/probability.js';
import { type LocationScale, locationScale, type LocationScaleOptions } from './locationScale.js';

function quantile(word: number): number {
  const centred = centredProbability(word);
  if (Math.abs(centred) < 0.25) return Math.tan(Math.PI * centred);
  // Near a pole, rounding the angle would cost digits.
  return onSide(word, 1 / Math.tan(Math.PI * tailProbability(word)));
}

/** The Cauchy distribution, by inverse CDF. Values reach 2.7e9 scales from the location, and are held at the largest f32. */
export function cauchy(options: LocationScaleOptions = {}): LocationScale {
  const law = { shader, entry: 'rng_cauchy_from', quantile };
  return locationScale('cauchy', options, law);
}
