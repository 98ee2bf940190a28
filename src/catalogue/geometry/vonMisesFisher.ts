import shader from '../../../shaders/distributions/vonMisesFisher.wgsl';
import type { Definition } from '../../core/definition.js';
import { share, unitF32, unitVector } from '../../core/math/directions.js';
import { CONCENTRATION, heldConcentration, lobeAbout, squaredChord } from '../../core/math/lobe.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Vector } from '../../core/vectors.js';
import { agreementWithin, angleFrom, DIRECTION, Directions } from './parts/geometry.js';

export interface VonMisesFisherOptions {
  /** The most likely direction, at any length. Default [0, 0, 1]. */
  axis?: Vector;
  /**
   * 0 is the whole sphere evenly. A narrow lobe is about
   * 1 / sqrt(concentration) radians wide. Default 1.
   */
  concentration?: number;
}

type Parameters = { axis: number[]; concentration: number };

const PARAMETERS = {
  axis: DIRECTION,
  concentration: CONCENTRATION,
} as const satisfies Declared<VonMisesFisherOptions>;

/**
 * Directions that gather about `axis`, like a cone with a soft edge: a spherical Gaussian.
 *
 * Its unit vectors have a density in proportion to exp(concentration * cosine). It draws by inverse
 * CDF from two words, so it takes Sobol points.
 */
export function vonMisesFisher(
  options: VonMisesFisherOptions = {},
): Directions<{ axis: number[]; concentration: number }> {
  const parameters = checkParameters('vonMisesFisher', options, PARAMETERS);
  const k = heldConcentration(parameters.concentration);
  const axis = unitF32(parameters.axis);
  const precise = unitVector(parameters.axis);
  const place = lobeAbout(axis);
  const mass = -Math.expm1(-2 * k);

  return new Directions(
    'vonMisesFisher',
    parameters,
    {
      words: 2,
      dimensions: 3,
      array: Float32Array,
      shader,
      entry: 'rng_von_mises_fisher_prepared',
      args: [axis, [Math.exp(-Math.min(k, 30)), mass, 0.5 / k]],
      transform(words, at, end, out, to) {
        for (; at < end; at += 2, to += 3) {
          place(Math.log1p(-mass * share(words[at]!)) / (-2 * k), words[at + 1]! | 0, out, to);
        }
      },
      agreement: agreementWithin(1),
    },
    (direction) =>
      (k / (2 * Math.PI * mass)) * Math.exp(-0.5 * k * squaredChord(direction, precise)),
  );
}

export function definition(): Definition<VonMisesFisherOptions, Parameters> {
  return {
    parameters: PARAMETERS,
    projection({ axis, concentration }) {
      const k = heldConcentration(concentration);
      return angleFrom(axis, (square) => Math.expm1(-0.5 * k * square) / Math.expm1(-2 * k));
    },
    examples: [{ options: { axis: [1, 2, 2], concentration: 8 }, plot: [-1, 1] }],
  };
}
