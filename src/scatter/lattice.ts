// The definition of a Poisson-disk set, which cpu/ and shaders/scatter/ both follow.
//
// Coordinates are integers, in a unit that is a power of two. Space is cut into cells that
// hold at most one point each. In each round, an empty cell throws four darts, each with a position
// and a time, and enters the earliest that is clear of every point. That dart becomes a point unless
// a neighbour's is too near and no later. So a cell depends only on the cells within MARGIN of it.
// levels.ts extends this to a spacing that varies.
import { checkNumber } from '../core/check.js';
import type { CheckedSeed } from '../core/source.js';
import { deriveKey, PURPOSES } from '../engines/keys.js';
import { keyOf } from '../engines/seed.js';

export const ROUNDS = 5;

/**
 * A cell sits out this many rounds in 16. The same number of darts in every cell would show the grid
 * in the spectrum; this share gives their number about the variance of a Poisson process, which has none.
 */
export const RESTS = 3;

/** How many cells away a point can be too near. */
export const NEAR = 2;

/** The cells around a tile that its first step covers. Each of a round's two steps uses up NEAR. */
export const MARGIN = NEAR * (2 * ROUNDS - 1);

/** The cells of the plane that can hold a point that is too near, as (x, y), nearest first. */
export const NEIGHBOURS: readonly (readonly [number, number])[] = /* @__PURE__ */ neighbours();

function neighbours(): [number, number][] {
  const quarter = [
    [1, 0],
    [1, 1],
    [2, 0],
    [2, 1],
    [1, 2],
  ] as const;
  return quarter.flatMap(([x, y]): [number, number][] => [
    [x, y],
    [-x, -y],
    [-y, x],
    [y, -x],
  ]);
}

/** How far from the origin a region may reach, in spacings. There an f32 resolves 1/32 of one. */
export const REACH = 2 ** 18;

/** The greatest gap between f32s within REACH, in units. A cell's side is a multiple of it. */
export const COARSEST = 32;

export interface Lattice {
  readonly dimensions: 2 | 3;
  /** The least, if it varies. */
  readonly spacing: number;
  /** The length of a unit: a power of two, so that scaling by it is exact. */
  readonly unit: number;
  /** The spacing in units, rounded up: 1025 to 2048. */
  readonly radius: number;
  /** The side of a cell in units: at most 1472. */
  readonly side: number;
  readonly key: readonly [number, number];
}

/** The side of a cell whose diagonal is `radius`, rounded up. */
export const sideFor = (radius: number, dimensions: number): number =>
  COARSEST *
  Math.ceil((radius * (dimensions === 2 ? Math.SQRT1_2 : 0.5773502691896258)) / COARSEST);

export function latticeOf(
  where: string,
  seed: CheckedSeed,
  given: unknown,
  dimensions: 2 | 3 = 2,
): Lattice {
  const spacing = checkNumber(where, 'spacing', given, 1e-30, 1e30);
  let [unit, exponent] = [1, 0];
  for (; spacing > 2048 * unit; exponent++) unit *= 2;
  for (; spacing <= 1024 * unit; exponent--) unit /= 2;
  const radius = Math.ceil(spacing / unit);
  const side = sideFor(radius, dimensions);
  // With the spacing in the key, two sets of one seed are not scaled copies of each other.
  const [low, high] = deriveKey(keyOf(seed), PURPOSES.scatter, radius, BigInt(exponent >>> 0));
  return { dimensions, spacing, unit, radius, side, key: [low!, high!] };
}

/**
 * Clears the bits that an f32 could not hold from an offset in a cell that starts at `start`. Darts are
 * snapped before they are compared, so the distances that are tested are those that are returned.
 */
export function snapMask(start: number, side: number): number {
  const farthest = (start < 0 ? -start : start + side) - 1;
  return -1 << (32 - Math.clz32(Math.min(farthest >> 24, COARSEST - 1)));
}
