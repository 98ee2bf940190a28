import shader from '../../../shaders/distributions/onCircle.wgsl';
import { checkOptions } from '../../core/check.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkRound, Directions, type RoundOptions, type RoundParameters } from './geometry.js';

export type OnCircleOptions = RoundOptions;

/** Points spread evenly along a circle: by default, unit vectors in the plane. */
export function onCircle(options: OnCircleOptions = {}): Directions<RoundParameters> {
  checkOptions('onCircle', options, ['radius', 'center']);
  const { parameters, radius, center, shared } = checkRound('onCircle', options, 2);
  const [x, y] = center;

  return new Directions(
    'onCircle',
    parameters,
    {
      ...shared,
      words: 1,
      shader,
      entry: 'rng_on_circle_placed',
      transform(words, at, end, out, to) {
        for (; at < end; at++, to += 2) {
          const angle = words[at]! | 0;
          out[to] = x + radius * cosTurn(angle);
          out[to + 1] = y + radius * sinTurn(angle);
        }
      },
    },
    () => 1 / (2 * Math.PI),
  );
}
