import shader from '../../../shaders/distributions/onSphere.wgsl';
import { type Definition, component, WITHIN_F32 } from '../../core/definition.js';
import { EXACT, type ExactOption } from '../../core/exactOption.js';
import { share, type Vec3 } from '../../core/math/directions.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import {
  checkRound,
  Directions,
  SPHERE,
  type RoundOptions,
  type RoundParameters,
  withoutFlag,
} from './parts/geometry.js';
import { exactOnSphere } from './parts/exactOnSphere.js';

export interface OnSphereOptions extends RoundOptions, ExactOption {}

const PARAMETERS = { ...SPHERE, exact: EXACT } as const satisfies Declared<OnSphereOptions>;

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

/**
 * Random directions, or points spread evenly over a sphere. By default they are unit vectors.
 *
 * A GPU's point is within 2e-6 times the sum of the radius and an eighth of the center's largest
 * coordinate.
 *
 * @example
 * const direction = cpuRandom({ seed: 42 }).next(onSphere());
 * console.log(Math.hypot(...direction).toFixed(4)); // 1.0000
 */
export function onSphere(
  options: OnSphereOptions = {},
): Directions<RoundParameters & Required<ExactOption>> {
  const parameters = checkParameters('onSphere', withoutFlag(options, /^isSphere$/), PARAMETERS);
  const { radius, center, shared } = checkRound('onSphere', parameters);

  return new Directions(
    'onSphere',
    parameters,
    parameters.exact
      ? { ...exactOnSphere({ radius, center }), bounds: shared.bounds }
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

export function definition(): Definition<OnSphereOptions, RoundParameters> {
  return {
    parameters: PARAMETERS,
    jointLimit: WITHIN_F32,
    projection: ({ radius, center }) =>
      component(2, 'uniform', { min: center[2]! - radius, max: center[2]! + radius }),
    examples: [
      { options: {}, plot: [-1, 1] },
      { label: 'exact', options: { radius: 1.3, exact: true } },
      {
        label: 'exact and moved',
        options: { radius: 1.3, center: [0.1, -5, 9], exact: true },
        edge: true,
      },
    ],
  };
}
