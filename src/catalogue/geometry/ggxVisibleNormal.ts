import shader from '../../../shaders/distributions/ggxVisibleNormal.wgsl';
import type { Definition } from '../../core/definition.js';
import { dot, type Vec3 } from '../../core/math/directions.js';
import type { Vector } from '../../core/vectors.js';
import { angleFrom, Directions } from './parts/geometry.js';
import {
  agreementFor,
  checkSurface,
  facetsAt,
  type GgxSurface,
  JOINT_LIMIT,
  LEAST_ALPHA,
  normalsOf,
  PARAMETERS,
  reachOf,
} from './parts/ggx.js';

export interface GgxVisibleNormalOptions {
  /** Toward the viewer, at any length, in a frame where the surface's normal is +z. Default +z. */
  view?: Vector;
  /**
   * GGX's roughness, or one for x and one for y. It is the square of the `roughness` of
   * glTF and three.js. Default 0.5.
   */
  alpha?: number | Vector;
}

function densityOf(normal: Vec3, { view, alpha }: GgxSurface): number {
  const seen = (2 * Math.max(dot(view, normal), 0)) / (view[2] + reachOf(view, alpha));
  return normal[2] > 0 ? facetsAt(normal, alpha) * seen : 0;
}

/**
 * For rough reflection and refraction: the microfacet normals of a GGX surface, each in proportion
 * to the area that `view` sees of it.
 *
 * The method is Dupuy and Benyoub's spherical caps (2023). `alpha` counts as at least 1e-6. The
 * density is that of the normal m: for the reflected ray, use {@link ggxReflection}. A GPU's
 * value is within 4e-6 times the ratio of the alphas, up to 100; past that ratio, one value in a
 * million may be further off.
 */
export function ggxVisibleNormal(
  options: GgxVisibleNormalOptions = {},
): Directions<{ view: number[]; alpha: number[] }> {
  const where = 'ggxVisibleNormal';
  const surface = checkSurface(where, options);
  const { parameters, view, alpha } = surface;

  return new Directions(
    where,
    parameters,
    {
      words: 2,
      dimensions: 3,
      array: Float32Array,
      shader,
      entry: 'rng_ggx_visible_normal_from',
      args: [view, alpha],
      transform: normalsOf(surface),
      agreement: agreementFor(alpha, 4e-6),
    },
    (normal) => densityOf(normal, surface),
  );
}

export function definition(): Definition<GgxVisibleNormalOptions, { alpha: number[] }> {
  return {
    parameters: PARAMETERS,
    jointLimit: JOINT_LIMIT,
    // Seen from straight above, as in the first example.
    projection({ alpha }) {
      const cdf = (square: number): number => {
        const rise = square * (1 - square / 4);
        return rise / (rise + (Math.max(alpha[0]!, LEAST_ALPHA) * (1 - square / 2)) ** 2);
      };
      return angleFrom([0, 0, 1], cdf, 0, Math.PI / 2);
    },
    examples: [
      { options: { alpha: 0.5 }, plot: [-1, 1] },
      { label: 'brushed', options: { view: [1, 0, 1], alpha: [0.2, 0.5] }, edge: true },
    ],
  };
}
