import shader from '../../../shaders/distributions/inDisk.wgsl';
import { type Definition, WITHIN_F32 } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { EXACT, type ExactOption } from '../../core/exactOption.js';
import { share } from '../../core/math/directions.js';
import { toF32 } from '../../core/math/f32.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import { checkRound, type Points, CIRCLE, type RoundOptions } from './parts/geometry.js';
import { exactInDisk } from './parts/exactInDisk.js';
import {
  distanceFromCenter,
  holeOf,
  type HollowOption,
  type HollowParameters,
  INNER_RADIUS,
  saved,
} from './parts/hollow.js';

export interface InDiskOptions extends RoundOptions, HollowOption, ExactOption {}

const PARAMETERS = {
  ...CIRCLE,
  exact: EXACT,
  innerRadius: INNER_RADIUS,
} as const satisfies Declared<InDiskOptions>;

/**
 * Points spread evenly over a disk or, with `innerRadius`, a ring.
 *
 * A GPU's point is within 2e-6 times the sum of the radius and an eighth of the center's largest
 * coordinate.
 *
 * @example
 * const [x, y] = cpuRandom({ seed: 42 }).next(inDisk({ radius: 0.02 })); // a point on a lens
 */
export function inDisk(
  options: InDiskOptions = {},
): Points<HollowParameters & Required<ExactOption>> {
  const parameters = checkParameters('inDisk', options, PARAMETERS);
  const { radius, center, shared } = checkRound('inDisk', parameters);
  if (parameters.exact) {
    const sampler = exactInDisk({ innerRadius: toF32(parameters.innerRadius), radius, center });
    return new Distribution('inDisk', saved(parameters), { ...sampler, bounds: shared.bounds });
  }
  const hole = holeOf(parameters);
  const [x, y] = center;

  return new Distribution('inDisk', saved(parameters), {
    ...shared,
    words: 2,
    shader,
    entry: 'rng_in_disk_placed',
    args: [radius, center, hole],
    transform(words, at, end, out, to) {
      for (; at < end; at += 2, to += 2) {
        const ring = radius * Math.sqrt(hole + (1 - hole) * share(words[at]!));
        const angle = words[at + 1]! | 0;
        out[to] = x + ring * cosTurn(angle);
        out[to + 1] = y + ring * sinTurn(angle);
      }
    },
  });
}

export function definition(): Definition<InDiskOptions, HollowParameters> {
  return {
    parameters: PARAMETERS,
    jointLimit: WITHIN_F32,
    projection: distanceFromCenter,
    examples: [
      { options: {}, plot: [-1, 1] },
      { label: 'ring', options: { innerRadius: 0.6 } },
      { label: 'exact', options: { radius: 1.3, exact: true } },
      {
        label: 'exact and moved',
        options: { radius: 1.3, center: [0.1, -5], exact: true },
        edge: true,
      },
      { label: 'exact ring', options: { radius: 1.3, innerRadius: 0.4, exact: true }, edge: true },
    ],
  };
}
