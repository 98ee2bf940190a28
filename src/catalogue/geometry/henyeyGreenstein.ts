import shader from '../../../shaders/distributions/henyeyGreenstein.wgsl';
import type { Definition } from '../../core/definition.js';
import { share, unitF32, unitVector, type Vec3 } from '../../core/math/directions.js';
import { toF32 } from '../../core/math/f32.js';
import { lobeAbout, squaredChord } from '../../core/math/lobe.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Vector } from '../../core/vectors.js';
import { agreementWithin, angleFrom, DIRECTION, Directions } from './parts/geometry.js';

export interface HenyeyGreensteinOptions {
  /** The way that the light was travelling, at any length. pbrt's `wo` is its opposite. Default [0, 0, 1]. */
  axis?: Vector;
  /**
   * The mean cosine with `axis`. Above 0 scatters forward, along `axis`, and below 0
   * scatters back. 0 is the whole sphere evenly. Default 0.
   */
  g?: number;
}

type Parameters = { axis: number[]; g: number };

const PARAMETERS = {
  axis: DIRECTION,
  g: { default: 0, min: -1, max: 1 },
} as const satisfies Declared<HenyeyGreensteinOptions>;

/** The density, which is kept finite at a `g` of 1 or -1. */
function densityOf({ axis, g }: Parameters): (direction: Vec3) => number {
  const size = Math.abs(g);
  const gap = Math.max(1 - size, 2 ** -24);
  const peak = unitVector(axis.map((x) => (g < 0 ? -x : x)));
  return (direction) =>
    (gap * (1 + size)) / (4 * Math.PI * (gap * gap + size * squaredChord(direction, peak)) ** 1.5);
}

/**
 * The direction of light after it scatters in fog, cloud or skin, as a unit vector.
 *
 * It is the phase function of Henyey and Greenstein (1941). It draws by inverse CDF from two words,
 * so it takes Sobol points.
 */
export function henyeyGreenstein(
  options: HenyeyGreensteinOptions = {},
): Directions<{ axis: number[]; g: number }> {
  const parameters = checkParameters('henyeyGreenstein', options, PARAMETERS);
  const axis = unitF32(parameters.axis);
  const g = toF32(parameters.g);
  const place = lobeAbout(axis);

  return new Directions(
    'henyeyGreenstein',
    parameters,
    {
      words: 2,
      dimensions: 3,
      array: Float32Array,
      shader,
      entry: 'rng_henyey_greenstein_from',
      args: [axis, g],
      transform(words, at, end, out, to) {
        for (; at < end; at += 2, to += 3) {
          const u = share(words[at]!);
          const between = (1 - g) * u + (1 + g) * (1 - u);
          const ratio = (1 - g) / between;
          place(0.5 * ratio * ratio * u * (1 + g + between), words[at + 1]! | 0, out, to);
        }
      },
      agreement: agreementWithin(1),
    },
    densityOf(parameters),
  );
}

export function definition(): Definition<HenyeyGreensteinOptions, Parameters> {
  return {
    parameters: PARAMETERS,
    projection({ axis, g: given }) {
      const g = toF32(given);
      const cdf = (square: number): number => {
        const root = Math.sqrt((1 - g) ** 2 + g * square);
        return ((1 + g) * square) / (2 * root * (root + 1 - g));
      };
      // At a g of 1 or -1 there is one angle.
      return angleFrom(axis, cdf, g === -1 ? Math.PI : 0, g === 1 ? 0 : Math.PI);
    },
    examples: [{ options: { axis: [1, 2, 2], g: 0.7 }, plot: [-1, 1] }],
  };
}
