import shader from '../../../shaders/distributions/ggxReflection.wgsl';
import type { Definition } from '../../core/definition.js';
import { dot, unitVector, type Vec3 } from '../../core/math/directions.js';
import type { Transform } from '../../core/sampler.js';
import type { Vector } from '../../core/vectors.js';
import type { GgxVisibleNormalOptions } from './ggxVisibleNormal.js';
import { angleFrom, checkDirection, Directions } from './parts/geometry.js';
import {
  agreementFor,
  checkSurface,
  facetsAt,
  type GgxParameters,
  type GgxSurface,
  JOINT_LIMIT,
  LEAST_ALPHA,
  normalsOf,
  PARAMETERS,
  reachOf,
  spreadOf,
} from './parts/ggx.js';

/** The twin of the shader's `RngGgxLobe`. */
interface Lobe extends GgxSurface {
  /** The length of the stretched view. */
  readonly reach: number;
  /** The heights of the parts of the cap that are kept and cut, each times `reach`. */
  readonly kept: number;
  readonly cut: number;
}

function lobeOf(surface: GgxSurface): Lobe {
  const { view, alpha } = surface;
  const reach = reachOf(view, alpha);
  const least = Math.min(...alpha) ** 2;
  const side = (1 + Math.hypot(view[0], view[1])) ** 2;
  const cut = (view[2] * least * (side + view[2] ** 2)) / (side + least * view[2] ** 2);
  return { ...surface, reach, kept: reach + view[2] - cut, cut };
}

function transformFor(lobe: Lobe): Transform<Float32Array> {
  const { view, kept, cut } = lobe;
  const writeNormal = normalsOf(lobe, kept / (kept + cut));
  const normal: Vec3 = [0, 0, 1];
  return (words, at, end, out, to) => {
    for (; at < end; at += 2) {
      writeNormal(words, at, at + 2, normal, 0);
      const twice = 2 * dot(view, normal);
      for (let d = 0; d < 3; d++) out[to++] = twice * normal[d]! - view[d]!;
    }
  };
}

function densityOf(direction: Vec3, { view, alpha, kept, cut }: Lobe): number {
  const between = direction.map((x, d) => x + view[d]!);
  if (between[2]! <= 0) return 0;
  const normal = unitVector(between);
  const height = (2 * dot(view, normal) * normal[2]) / spreadOf(normal, alpha);
  return direction[2] > 0 || height >= cut ? facetsAt(normal, alpha) / (2 * kept) : 0;
}

function weightOf(direction: Vec3, { view, alpha, reach, kept }: Lobe): number {
  const height = Math.max(direction[2], 0);
  return (height * kept) / (height * reach + view[2] * reachOf(direction, alpha));
}

/** What {@link ggxReflection} gives. */
export class GgxReflection extends Directions<GgxParameters> {
  readonly #lobe: Lobe;

  /** @internal */
  constructor(surface: GgxSurface) {
    const lobe = lobeOf(surface);
    const { parameters, view, alpha } = surface;
    super(
      'ggxReflection',
      parameters,
      {
        words: 2,
        dimensions: 3,
        array: Float32Array,
        shader,
        entry: 'rng_each_ggx_reflection',
        args: [view, alpha],
        transform: transformFor(lobe),
        agreement: agreementFor(alpha, 1e-5),
      },
      (direction) => densityOf(direction, lobe),
    );
    this.#lobe = lobe;
    Object.freeze(this);
  }

  /**
   * What a path that goes this way is multiplied by: the BRDF times the cosine, over the density. It is
   * from 0 to 1, and 0 into the surface. Multiply it by your Fresnel factor.
   */
  weight(direction: Vector): number {
    return weightOf(unitVector(checkDirection('weight', 'direction', direction)), this.#lobe);
  }
}

/**
 * The rays that a glossy GGX surface reflects, with a `density` and a `weight` for each.
 *
 * The method is Eto and Tokuyoshi's bounded sampling (2023), which leaves out most of the rays that
 * would go into the surface, and all of them if the view is from straight above and `alpha` is one
 * number. Those that are left have a weight of 0: end the path, and do not draw again. The BRDF has
 * Smith's height-correlated masking and one bounce, so a rough surface loses some light.
 *
 * `alpha` counts as at least 1e-6. A GPU's value is within 1e-5 times the ratio of the alphas, up to
 * 100; past that ratio, one value in a million may be further off.
 *
 * @example
 * const metal = ggxReflection({ view: [1, 0, 1], alpha: [0.1, 0.4] });
 * const ray = cpuRandom({ seed: 42 }).next(metal);
 * const [density, weight] = [metal.density(ray), metal.weight(ray)];
 */
export function ggxReflection(options: GgxVisibleNormalOptions = {}): GgxReflection {
  return new GgxReflection(checkSurface('ggxReflection', options));
}

export function definition(): Definition<GgxVisibleNormalOptions, GgxParameters> {
  return {
    parameters: PARAMETERS,
    jointLimit: JOINT_LIMIT,
    // Seen from straight above, as in the first example. The ray leans twice as far as its normal.
    projection({ alpha }) {
      const rough = Math.max(alpha[0]!, LEAST_ALPHA) ** 2;
      const cdf = (square: number): number =>
        (square * (1 + rough)) / (square + rough * (4 - square));
      return angleFrom([0, 0, 1], cdf, 0, Math.PI / 2);
    },
    examples: [
      { options: { alpha: 0.5 }, plot: [-1, 1] },
      { label: 'brushed', options: { view: [1, 0, 1], alpha: [0.2, 0.5] }, edge: true },
    ],
  };
}
