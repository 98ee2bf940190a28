// What the geometry samplers share: their checks, their error bound and the density of a direction.
import { checkReach } from '../../../core/check.js';
import type { Projection } from '../../../core/definition.js';
import { Distribution } from '../../../core/distribution.js';
import { unitVector, type Vec3 } from '../../../core/math/directions.js';
import { toF32 } from '../../../core/math/f32.js';
import { squaredChord } from '../../../core/math/lobe.js';
import type { Agreement, SamplerSpec } from '../../../core/sampler.js';
import { checkVector, type Vector } from '../../../core/vectors.js';

/** A distribution of vectors. */
export type Points<P extends object = object> = Distribution<Float32Array, P, Float32Array>;

/** Options without the flag, such as `isBox3`, that lets a shape of three.js stand for them. */
export function withoutFlag<T>(options: T, flag: RegExp): T {
  const keys = Object.keys(options ?? {});
  if (!keys.some((key) => flag.test(key))) return options;
  return Object.fromEntries(Object.entries(options!).filter(([key]) => !flag.test(key))) as T;
}

/** A vector of any length but 0. */
export function checkDirection(where: string, name: string, value: unknown, size = 3): number[] {
  const vector = checkVector(where, name, value, [size]);
  if (vector.some((x) => x !== 0)) return vector;
  throw new RangeError(`${where}: ${name} is all zeros; it must point somewhere`);
}

export const DIRECTION = {
  default: [0, 0, 1],
  vector: 'direction',
  accepts: 'a vector of 3 numbers, not all 0',
  check: (where: string, name: string, value: unknown) => checkDirection(where, name, value),
} as const;

/** The bound for points whose coordinates reach `size`. The floor allows for flushed subnormals. */
export function agreementWithin(size: number): Agreement {
  const scale = Math.max(size, 1e-30);
  return { tolerance: 2e-6, scale: () => scale };
}

/** The angle between a direction and `axis`. `cdf` takes the square of the chord that spans it. */
export function angleFrom(
  axis: number[],
  cdf: (square: number) => number,
  min = 0,
  max = Math.PI,
): Projection {
  const unit = unitVector(axis);
  return {
    label: 'angle from the axis, in radians',
    of: (point) => 2 * Math.asin(Math.min(Math.sqrt(squaredChord(unitVector(point), unit)) / 2, 1)),
    law: ['inverseCdf', { cdf: (angle: number) => cdf(4 * Math.sin(angle / 2) ** 2), min, max }],
  };
}

export interface RoundOptions {
  /** From the center to the rim. At 0 every point is the center. Default 1. */
  radius?: number;
  /** Added to every point. Default the origin. */
  center?: Vector;
}

const RADIUS = { default: 1, min: 0 } as const;

function checkCenter(
  this: { default: readonly number[] },
  where: string,
  name: string,
  value: unknown,
): number[] {
  return checkVector(where, name, value, [this.default.length]);
}

export const CIRCLE = {
  radius: RADIUS,
  center: { default: [0, 0], accepts: 'a vector of 2 numbers', check: checkCenter },
} as const;
export const SPHERE = {
  radius: RADIUS,
  center: { default: [0, 0, 0], accepts: 'a vector of 3 numbers', check: checkCenter },
} as const;

export interface RoundParameters {
  radius: number;
  center: number[];
}

/** A checked circle or sphere. `radius` and `center` are as the GPU sees them. */
export interface Round {
  readonly radius: number;
  readonly center: Vec3;
  readonly shared: Pick<
    SamplerSpec<Float32Array>,
    'dimensions' | 'array' | 'args' | 'agreement' | 'bounds'
  >;
}

export function checkRound(where: string, parameters: RoundParameters): Round {
  const dimensions = parameters.center.length;
  const radius = toF32(parameters.radius);
  const center = parameters.center.map(toF32) as Vec3;
  const farthest = Math.max(...center.map(Math.abs));
  checkReach(where, 'center and radius', farthest + radius);
  // Adding a far center rounds once, by much less than the tolerance.
  const agreement = agreementWithin(radius + farthest / 8);
  const bounds = center.map((x) => [x - radius, x + radius] as const);
  const shared = { dimensions, array: Float32Array, args: [radius, center], agreement, bounds };
  return { radius, center, shared };
}

/**
 * A distribution of directions, which knows how likely each is.
 *
 * Its unit vectors have length 1 to within 1e-6, and those of a hemisphere stay above the surface.
 */
export class Directions<P extends object = object> extends Distribution<
  Float32Array,
  P,
  Float32Array
> {
  readonly #density: (unit: Vec3) => number;

  /** @internal */
  constructor(name: string, parameters: P, spec: SamplerSpec<Float32Array>, density: Density) {
    super(name, parameters, spec);
    this.#density = density;
    if (new.target === Directions) Object.freeze(this);
  }

  /** Probability per steradian, or per radian on a circle. The direction's length plays no part. */
  density(direction: Vector): number {
    const checked = checkDirection('density', 'direction', direction, this.dimensions);
    return this.#density(unitVector(checked));
  }
}

type Density = (unit: Vec3) => number;
