import shader from '../../../shaders/distributions/inCone.wgsl';
import { wrongNumber } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { aboutAxis, share, unitF32, unitVector } from '../../core/math/directions.js';
import { toF32 } from '../../core/math/f32.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import { type Vector } from '../../core/vectors.js';
import { agreementWithin, Directions, DIRECTION } from './parts/geometry.js';

export interface InConeOptions {
  /** The middle of the cone, at any length. Default [0, 0, 1]. */
  axis?: Vector;
  /** From the axis to the rim, in radians. Default pi / 4. */
  angle?: number;
}

const ANGLES = 'from 0 to pi, in radians from the axis to the rim';

function checkAngle(where: string, name: string, angle: unknown): number {
  // As an f32, pi is a little larger.
  if (typeof angle === 'number' && angle >= 0 && angle <= Math.fround(Math.PI)) return angle + 0;
  throw wrongNumber(where, name, angle, ANGLES);
}

const PARAMETERS = {
  axis: DIRECTION,
  angle: {
    default: Math.PI / 4,
    defaultText: 'pi / 4',
    min: 0,
    max: Math.PI,
    accepts: ANGLES,
    check: checkAngle,
  },
} as const satisfies Declared<InConeOptions>;

/**
 * Directions for a spray, a spotlight or the sun's disk: unit vectors spread evenly within `angle`
 * of `axis`.
 *
 * Cones keep their shape down to 1e-10 radians about a coordinate axis. Axes are turned by the
 * frame of Duff and others (2017).
 *
 * @example
 * const fountain = inCone({ axis: [0, 1, 0], angle: 0.3 });
 * const direction = cpuRandom({ seed: 42 }).next(fountain);
 */
export function inCone(options: InConeOptions = {}): Directions<{ axis: number[]; angle: number }> {
  const parameters = checkParameters('inCone', options, PARAMETERS);
  const { angle } = parameters;
  const axis = unitF32(parameters.axis);
  const precise = unitVector(parameters.axis);
  const place = aboutAxis(axis);
  const cosine = toF32(Math.cos(angle / 2));
  const sine = toF32(Math.sin(angle / 2));

  return new Directions(
    'inCone',
    parameters,
    {
      words: 2,
      dimensions: 3,
      array: Float32Array,
      shader,
      entry: 'rng_in_cone_halved',
      args: [axis, [cosine, sine]],
      transform(words, at, end, out, to) {
        for (; at < end; at += 2, to += 3) {
          const u = share(words[at]!);
          const ring = 2 * sine * Math.sqrt(u * (cosine * cosine + sine * sine * (1 - u)));
          const turn = words[at + 1]! | 0;
          place(ring * cosTurn(turn), ring * sinTurn(turn), 1 - 2 * sine * sine * u, out, to);
        }
      },
      agreement: agreementWithin(1),
    },
    (direction) => {
      const held = Math.max(Math.sin(angle / 2), 1e-15);
      const chord = Math.hypot(...direction.map((x, i) => x - precise[i]!));
      return chord <= 2.000004 * held + 5e-7 ? 1 / (4 * Math.PI * held * held) : 0;
    },
  );
}

export function definition(): Definition<InConeOptions, { axis: number[]; angle: number }> {
  return {
    parameters: PARAMETERS,
    projection: ({ axis, angle }) => ({
      label: 'cosine with the axis',
      of: (point) => unitVector(axis).reduce((sum, x, i) => sum + x * point[i]!, 0),
      law: ['uniform', { min: Math.cos(angle), max: 1 }],
    }),
    examples: [{ options: { axis: [1, 2, 2], angle: 0.8 }, plot: [-1, 1] }],
  };
}
