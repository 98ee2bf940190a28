import shader from '../../../shaders/distributions/ggxVisibleNormal.wgsl';
import { checkNumber } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import {
  dot,
  share,
  unitF32,
  unitVector,
  type Vec2,
  type Vec3,
} from '../../core/math/directions.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Agreement, Sampler } from '../../core/sampler.js';
import { checkVector, type Vector } from '../../core/vectors.js';
import { angleFrom, Directions, DIRECTION } from './parts/geometry.js';

export interface GgxVisibleNormalOptions {
  /** Toward the viewer, at any length, in a frame where the surface's normal is +z. Default +z. */
  view?: Vector;
  /**
   * GGX's roughness, or one for x and one for y. It is the square of the `roughness` of
   * glTF and three.js. Default 0.5.
   */
  alpha?: number | Vector;
}

const ROUGHNESS = { min: 0, max: 1 } as const;

function checkAlpha(where: string, name: string, alpha: unknown): number[] {
  const { min, max } = ROUGHNESS;
  return typeof alpha === 'object'
    ? checkVector(where, name, alpha, [2], min, max)
    : new Array<number>(2).fill(checkNumber(where, name, alpha, min, max));
}

const PARAMETERS = {
  view: { ...DIRECTION, vector: 'upward' },
  alpha: { ...ROUGHNESS, default: 0.5, check: checkAlpha },
} as const satisfies Declared<GgxVisibleNormalOptions>;

const LEAST_ALPHA = 1e-6;
const LEAST_VIEW_HEIGHT = 1e-12;

function transformFor(view: Vec3, [alphaX, alphaY]: Vec2): Sampler<Float32Array>['transform'] {
  const [eyeX, eyeY, eyeZ] = unitVector([view[0] * alphaX, view[1] * alphaY, view[2]]);
  const lean = Math.sqrt(eyeX * eyeX + eyeY * eyeY);
  const [towardX, towardY] = lean > 1e-15 ? [eyeX / lean, eyeY / lean] : [1, 0];
  const eyeDepth = (lean * lean) / (1 + eyeZ);

  return (words, at, end, out, to) => {
    for (; at < end; at += 2, to += 3) {
      const u = share(words[at]!);
      const depth = u * (1 + eyeZ);
      const z = (1 - u) * (1 + eyeZ);
      const ring = Math.sqrt(depth * (eyeDepth + z));

      const cos = cosTurn(words[at + 1]! | 0);
      const sin = sinTurn(words[at + 1]! | 0);
      const versine = cos > 0 ? (sin * sin) / (1 + cos) : 1 - cos;
      const along = ((eyeDepth - depth) * z) / (lean + ring) + ring * versine;
      const x = (along * towardX - ring * sin * towardY) * alphaX;
      const y = (along * towardY + ring * sin * towardX) * alphaY;
      const scale = 1 / Math.sqrt(x * x + y * y + z * z);
      out[to] = x * scale;
      out[to + 1] = y * scale;
      out[to + 2] = z * scale;
    }
  };
}

function densityOf(normal: Vec3, view: Vec3, [alphaX, alphaY]: Vec2): number {
  const spread = (normal[0] / alphaX) ** 2 + (normal[1] / alphaY) ** 2 + normal[2] ** 2;
  const facets = 1 / (Math.PI * alphaX * alphaY * spread * spread);
  const stretched = Math.hypot(view[0] * alphaX, view[1] * alphaY, view[2]);
  const seen = (2 * Math.max(dot(view, normal), 0)) / (view[2] + stretched);
  return normal[2] > 0 ? facets * seen : 0;
}

/** Undoing an uneven stretch magnifies rounding by up to its ratio, though rarely by over 100. */
function agreementFor(alpha: Vec2): Agreement {
  const ratio = Math.max(...alpha) / Math.min(...alpha);
  return { tolerance: 4e-6, scale: () => Math.min(ratio, 100), flipRate: ratio > 100 ? 1e-6 : 0 };
}

/**
 * The microfacet normals of a GGX surface, each in proportion to the area that `view` sees of it.
 *
 * The method is Dupuy and Benyoub's spherical caps (2023). `alpha` counts as at least 1e-6. The
 * density is that of the normal m: for the reflected ray, divide it by 4 dot(view, m). A GPU's
 * value is within 4e-6 times the ratio of the alphas, up to 100; past that ratio, one value in a
 * million may be further off.
 */
export function ggxVisibleNormal(
  options: GgxVisibleNormalOptions = {},
): Directions<{ view: number[]; alpha: number[] }> {
  const where = 'ggxVisibleNormal';
  const parameters = checkParameters(where, options, PARAMETERS);
  if (parameters.view[2]! < 0) {
    throw new RangeError(
      `${where}: view[2] is ${parameters.view[2]}; view must point away from the surface, whose normal is +z`,
    );
  }
  const view = unitF32(parameters.view);
  view[2] = Math.max(view[2], LEAST_VIEW_HEIGHT);
  const alpha = parameters.alpha.map((x) => Math.fround(Math.max(x, LEAST_ALPHA))) as Vec2;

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
      transform: transformFor(view, alpha),
      agreement: agreementFor(alpha),
    },
    (normal) => densityOf(normal, view, alpha),
  );
}

export function definition(): Definition<GgxVisibleNormalOptions, { alpha: number[] }> {
  return {
    parameters: PARAMETERS,
    jointLimit: 'alpha may be a pair, for x and y. view must not point below the surface.',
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
