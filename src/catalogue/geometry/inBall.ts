import shader from '../../../shaders/distributions/inBall.wgsl';
import { checkOptions } from '../../core/check.js';
import { share } from '../../core/math/directions.js';
import { Distribution } from '../../core/distribution.js';
import {
  checkRound,
  type Points,
  type RoundOptions,
  type RoundParameters,
  withoutFlag,
} from './geometry.js';
import { placeOnSphere } from './onSphere.js';

export type InBallOptions = RoundOptions;

/** Points spread evenly through a ball. */
export function inBall(options: InBallOptions = {}): Points<RoundParameters> {
  checkOptions('inBall', withoutFlag(options, /^isSphere$/), ['radius', 'center']);
  const { parameters, radius, center, shared } = checkRound('inBall', options, 3);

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
