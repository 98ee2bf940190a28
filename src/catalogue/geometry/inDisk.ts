import shader from '../../../shaders/distributions/inDisk.wgsl';
import { type Definition, WITHIN_F32 } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { EXACT, type ExactOption } from '../../core/exactOption.js';
import { share } from '../../core/math/directions.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import {
  checkRound,
  type Points,
  CIRCLE,
  type RoundOptions,
  type RoundParameters,
} from './geometry.js';
import { exactInDisk } from './parts/exactInDisk.js';

export interface InDiskOptions extends RoundOptions, ExactOption {}

const PARAMETERS = { ...CIRCLE, exact: EXACT } as const satisfies Declared<InDiskOptions>;

/** Points spread evenly over a disk. */
export function inDisk(
  options: InDiskOptions = {},
): Points<RoundParameters & Required<ExactOption>> {
  const parameters = checkParameters('inDisk', options, PARAMETERS);
  const { radius, center, shared } = checkRound('inDisk', parameters);
  if (parameters.exact)
    return new Distribution('inDisk', parameters, exactInDisk({ radius, center }));
  const [x, y] = center;

  return new Distribution('inDisk', parameters, {
    ...shared,
    words: 2,
    shader,
    entry: 'rng_in_disk_placed',
    transform(words, at, end, out, to) {
      for (; at < end; at += 2, to += 2) {
        const ring = radius * Math.sqrt(share(words[at]!));
        const angle = words[at + 1]! | 0;
        out[to] = x + ring * cosTurn(angle);
        out[to + 1] = y + ring * sinTurn(angle);
      }
    },
  });
}

export function definition(): Definition<InDiskOptions, RoundParameters> {
  return {
    parameters: PARAMETERS,
    jointLimit: WITHIN_F32,
    projection: ({ radius, center }) => ({
      label: 'distance from the center',
      of: ([x, y]) => Math.hypot(x! - center[0]!, y! - center[1]!),
      law: ['triangular', { mode: radius, max: radius }],
    }),
    examples: [
      { options: {} },
      { label: 'exact', options: { radius: 1.3, exact: true } },
      {
        label: 'exact and moved',
        options: { radius: 1.3, center: [0.1, -5], exact: true },
        edge: true,
      },
    ],
  };
}
