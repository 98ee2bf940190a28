import shader from '../../../shaders/distributions/onCircle.wgsl';
import { type Definition, WITHIN_F32 } from '../../core/definition.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkParameters } from '../../core/parameters.js';
import {
  checkRound,
  Directions,
  CIRCLE,
  type RoundOptions,
  type RoundParameters,
} from './parts/geometry.js';

/**
 * The options of {@link onCircle}.
 *
 * @interface
 */
export type OnCircleOptions = RoundOptions;

/**
 * Points spread evenly along a circle: by default, unit vectors in the plane.
 *
 * A GPU's point is within 2e-6 times the sum of the radius and an eighth of the center's largest
 * coordinate.
 */
export function onCircle(options: OnCircleOptions = {}): Directions<RoundParameters> {
  const parameters = checkParameters('onCircle', options, CIRCLE);
  const { radius, center, shared } = checkRound('onCircle', parameters);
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

export function definition(): Definition<OnCircleOptions, RoundParameters> {
  return {
    parameters: CIRCLE,
    jointLimit: WITHIN_F32,
    projection: ({ radius, center }) => ({
      label: 'distance along the circle',
      of: ([x, y]) => radius * Math.atan2(y! - center[1]!, x! - center[0]!),
      law: ['uniform', { min: -Math.PI * radius, max: Math.PI * radius }],
    }),
    examples: [{ options: {}, plot: [-1, 1] }],
  };
}
