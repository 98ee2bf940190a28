import shader from '../../../shaders/distributions/inBall.wgsl';
import { type Definition, WITHIN_F32 } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { share } from '../../core/math/directions.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import {
  checkRound,
  type Points,
  SPHERE,
  type RoundOptions,
  withoutFlag,
} from './parts/geometry.js';
import { placeOnSphere } from './onSphere.js';
import {
  distanceFromCenter,
  holeOf,
  type HollowOption,
  type HollowParameters,
  INNER_RADIUS,
  saved,
} from './parts/hollow.js';

export interface InBallOptions extends RoundOptions, HollowOption {}

const PARAMETERS = {
  ...SPHERE,
  innerRadius: INNER_RADIUS,
} as const satisfies Declared<InBallOptions>;

/**
 * Points spread evenly through a ball or, with `innerRadius`, a shell.
 *
 * A GPU's point is within 2e-6 times the sum of the radius and an eighth of the center's largest
 * coordinate.
 *
 * @example
 * const shell = inBall({ center: [0, 5, 0], radius: 2, innerRadius: 1.5 });
 * const [x, y, z] = cpuRandom({ seed: 42 }).next(shell);
 */
export function inBall(options: InBallOptions = {}): Points<HollowParameters> {
  const parameters = checkParameters('inBall', withoutFlag(options, /^isSphere$/), PARAMETERS);
  const { radius, center, shared } = checkRound('inBall', parameters);
  const hole = holeOf(parameters);

  return new Distribution('inBall', saved(parameters), {
    ...shared,
    words: 3,
    shader,
    entry: 'rng_in_ball_placed',
    args: [radius, center, hole],
    transform(words, at, end, out, to) {
      for (; at < end; at += 3, to += 3) {
        const distance = radius * Math.cbrt(hole + (1 - hole) * share(words[at + 2]!));
        placeOnSphere(words, at, out, to, distance, center);
      }
    },
  });
}

export function definition(): Definition<InBallOptions, HollowParameters> {
  return {
    parameters: PARAMETERS,
    jointLimit: WITHIN_F32,
    projection: distanceFromCenter,
    examples: [
      { options: {}, plot: [-1, 1] },
      { label: 'shell', options: { innerRadius: 0.7 } },
    ],
  };
}
