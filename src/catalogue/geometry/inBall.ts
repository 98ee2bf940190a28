import shader from '../../../shaders/distributions/inBall.wgsl';
import { type Definition, WITHIN_F32 } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { share } from '../../core/math/directions.js';
import { checkParameters } from '../../core/parameters.js';
import {
  checkRound,
  type Points,
  SPHERE,
  type RoundOptions,
  type RoundParameters,
  withoutFlag,
} from './geometry.js';
import { placeOnSphere } from './onSphere.js';

export type InBallOptions = RoundOptions;

/** Points spread evenly through a ball. */
export function inBall(options: InBallOptions = {}): Points<RoundParameters> {
  const parameters = checkParameters('inBall', withoutFlag(options, /^isSphere$/), SPHERE);
  const { radius, center, shared } = checkRound('inBall', parameters);

  return new Distribution('inBall', parameters, {
    ...shared,
    words: 3,
    shader,
    entry: 'rng_in_ball_placed',
    transform(words, at, end, out, to) {
      for (; at < end; at += 3, to += 3) {
        placeOnSphere(words, at, out, to, radius * Math.cbrt(share(words[at + 2]!)), center);
      }
    },
  });
}

export function definition(): Definition<InBallOptions, RoundParameters> {
  return {
    parameters: SPHERE,
    jointLimit: WITHIN_F32,
    projection: ({ radius, center }) => ({
      label: 'distance / radius',
      of: (point) => radius && Math.hypot(...point.map((x, i) => x - center[i]!)) / radius,
      law: ['beta', { alpha: radius && 3, beta: 1 }],
    }),
    examples: [{ options: {} }],
  };
}
