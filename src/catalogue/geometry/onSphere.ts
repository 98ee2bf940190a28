import shader from '../../../shaders/distributions/onSphere.wgsl';
import { checkOptions } from '../../core/check.js';
import { share, type Vec3 } from '../../core/math/directions.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { exactOnSphere } from './exactOnSphere.js';
import { checkExact, type ExactOption } from '../../core/exactOption.js';
import {
  checkRound,
  Directions,
  type RoundOptions,
  type RoundParameters,
  withoutFlag,
} from './geometry.js';

export interface OnSphereOptions extends RoundOptions, ExactOption {}

/** Writes the point of a sphere that two words stand for. */
export function placeOnSphere(
  words: Uint32Array,
  at: number,
  out: Float32Array,
  to: number,
  radius: number,
  center: Vec3,
): void {
  const u = share(words[at]!);
  const ring = 2 * radius * Math.sqrt(u * (1 - u));
  const angle = words[at + 1]! | 0;
  out[to] = center[0] + ring * cosTurn(angle);
  out[to + 1] = center[1] + ring * sinTurn(angle);
  out[to + 2] = center[2] + radius * (1 - 2 * u);
}

/** Points spread evenly over a sphere: by default, unit vectors. */
export function onSphere(
  options: OnSphereOptions = {},
): Directions<RoundParameters & Required<ExactOption>> {
  checkOptions('onSphere', withoutFlag(options, /^isSphere$/), ['radius', 'center', 'exact']);
  const { parameters: round, radius, center, shared } = checkRound('onSphere', options, 3);
  const parameters = { ...round, exact: checkExact('onSphere', options) };

  return new Directions(
    'onSphere',
    parameters,
    parameters.exact
      ? exactOnSphere({ radius, center })
      : {
          ...shared,
          words: 2,
          shader,
          entry: 'rng_on_sphere_placed',
          transform(words, at, end, out, to) {
            for (; at < end; at += 2, to += 3) placeOnSphere(words, at, out, to, radius, center);
          },
        },
    () => 1 / (4 * Math.PI),
  );
}
