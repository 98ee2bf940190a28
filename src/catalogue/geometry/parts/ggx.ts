// What the two GGX samplers share: their options, and Dupuy and Benyoub's spherical caps.
import { checkNumber } from '../../../core/check.js';
import { share, unitF32, unitVector, type Vec2, type Vec3 } from '../../../core/math/directions.js';
import { cosTurn, sinTurn } from '../../../core/math/trig.js';
import { checkParameters, type Declared } from '../../../core/parameters.js';
import type { Agreement } from '../../../core/sampler.js';
import { checkVector, type Vector } from '../../../core/vectors.js';
import { DIRECTION } from './geometry.js';

const ROUGHNESS = { min: 0, max: 1 } as const;

function checkAlpha(where: string, name: string, alpha: unknown): number[] {
  const { min, max } = ROUGHNESS;
  return typeof alpha === 'object'
    ? checkVector(where, name, alpha, [2], min, max)
    : new Array<number>(2).fill(checkNumber(where, name, alpha, min, max));
}

export const PARAMETERS = {
  view: { ...DIRECTION, vector: 'upward' },
  alpha: { ...ROUGHNESS, default: 0.5, check: checkAlpha },
} as const satisfies Declared<{ view?: Vector; alpha?: number | Vector }>;

export const JOINT_LIMIT =
  'alpha may be a pair, for x and y. view must not point below the surface.';

export const LEAST_ALPHA = 1e-6;
const LEAST_VIEW_HEIGHT = 1e-12;

export interface GgxParameters {
  view: number[];
  alpha: number[];
}

/** A checked surface. `view` and `alpha` are as the GPU sees them. */
export interface GgxSurface {
  readonly parameters: GgxParameters;
  readonly view: Vec3;
  readonly alpha: Vec2;
}

export function checkSurface(where: string, options: object): GgxSurface {
  const parameters = checkParameters(where, options, PARAMETERS);
  if (parameters.view[2]! < 0) {
    throw new RangeError(
      `${where}: view[2] is ${parameters.view[2]}; view must point away from the surface, whose normal is +z`,
    );
  }
  const view = unitF32(parameters.view);
  view[2] = Math.max(view[2], LEAST_VIEW_HEIGHT);
  const alpha = parameters.alpha.map((x) => Math.fround(Math.max(x, LEAST_ALPHA))) as Vec2;
  return { parameters, view, alpha };
}

type NormalWriter = (
  words: Uint32Array,
  at: number,
  end: number,
  out: Float32Array | Vec3,
  to: number,
) => void;

/** Makes visible normals from the share of their cap that is `kept`, which is at its top. */
export function normalsOf({ view, alpha: [alphaX, alphaY] }: GgxSurface, kept = 1): NormalWriter {
  const [eyeX, eyeY, eyeZ] = unitVector([view[0] * alphaX, view[1] * alphaY, view[2]]);
  const lean = Math.sqrt(eyeX * eyeX + eyeY * eyeY);
  const [towardX, towardY] = lean > 1e-15 ? [eyeX / lean, eyeY / lean] : [1, 0];
  const eyeDepth = (lean * lean) / (1 + eyeZ);

  return (words, at, end, out, to) => {
    for (; at < end; at += 2, to += 3) {
      const u = share(words[at]!) * kept;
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

/** The squared length of a normal, once the surface is stretched into a hemisphere. */
export const spreadOf = (normal: Vec3, [alphaX, alphaY]: Vec2): number =>
  (normal[0] / alphaX) ** 2 + (normal[1] / alphaY) ** 2 + normal[2] ** 2;

/** D, for a unit normal. */
export function facetsAt(normal: Vec3, alpha: Vec2): number {
  const spread = spreadOf(normal, alpha);
  return 1 / (Math.PI * alpha[0] * alpha[1] * spread * spread);
}

/** The length of a direction, once it is stretched in the same way. */
export const reachOf = ([x, y, z]: Vec3, [alphaX, alphaY]: Vec2): number =>
  Math.hypot(x * alphaX, y * alphaY, z);

/** Undoing an uneven stretch magnifies rounding by up to its ratio, though rarely by over 100. */
export function agreementFor(alpha: Vec2, tolerance: number): Agreement {
  const ratio = Math.max(...alpha) / Math.min(...alpha);
  return { tolerance, scale: () => Math.min(ratio, 100), flipRate: ratio > 100 ? 1e-6 : 0 };
}
