// What inDisk and inBall share: the hole that makes a ring or a shell.
import { wrongNumber } from '../../../core/check.js';
import type { Projection } from '../../../core/definition.js';
import { toF32 } from '../../../core/math/f32.js';
import type { RoundParameters } from './geometry.js';

export interface HollowOption {
  /**
   * No point is nearer the center than this, except for rounding: a millionth of it. At `radius`
   * all points are on the rim. Default 0, which is left out of `parameters`.
   */
  innerRadius?: number;
}

export type HollowParameters = RoundParameters & HollowOption;

function checkInnerRadius(
  where: string,
  name: string,
  value: unknown,
  { radius }: Readonly<Record<string, number>>,
): number {
  if (typeof value === 'number' && value >= 0 && value <= radius!) return value + 0;
  throw wrongNumber(where, name, value, `a number from 0 to radius, which is ${radius}`);
}

export const INNER_RADIUS = { default: 0, min: 0, max: 'radius', check: checkInnerRadius } as const;

/** A shape with no hole is saved with no `innerRadius`, so that every release can open it. */
export function saved<P extends HollowOption>({ innerRadius, ...solid }: P): object {
  return innerRadius ? { ...solid, innerRadius } : solid;
}

/** The share of the area or the volume that is in the hole. */
export function holeOf({ innerRadius, radius, center }: HollowParameters): number {
  return innerRadius ? toF32((innerRadius / radius) ** center.length) : 0;
}

export function distanceFromCenter({
  radius,
  center,
  innerRadius: min = 0,
}: HollowParameters): Projection {
  const cdf = (distance: number): number => (distance / radius) ** center.length;
  return {
    label: 'distance from the center',
    of: (point) => Math.hypot(...point.map((x, i) => x - center[i]!)),
    law: ['inverseCdf', { cdf, min, max: radius }],
  };
}
