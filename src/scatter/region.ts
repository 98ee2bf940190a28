import { checkOptions } from '../core/check.js';
import { checkVector } from '../core/vectors.js';
import { withoutFlag } from '../catalogue/geometry/parts/geometry.js';
import { type Lattice, MARGIN, REACH } from './lattice.js';

/**
 * By dimensions, in spacings. The points of the largest region still fit one binding on any device. In
 * 3D, the reach keeps ids within 2^53, and a thin region is counted as thick, for its border's sake.
 */
const LIMITS = {
  2: { reach: REACH, most: 2 ** 24, thinnest: 0, size: 'the area', example: '4096 by 4096' },
  3: {
    reach: 2 ** 15,
    most: 160 ** 3,
    thinnest: 16,
    size: 'the volume, with each side counted as 16 or more,',
    example: '160 by 160 by 160',
  },
};

/** The most cells in a tile with its margin, which bounds the working memory. It sets the order too. */
export const TILE_CELLS = 2 ** 20;

export type Triple = readonly [x: number, y: number, z: number];

export const triple = (along: (axis: 0 | 1 | 2) => number): Triple => [
  along(0),
  along(1),
  along(2),
];

/** From `low` up to `high`, in units or in cells. In the plane, z is from 0 to 1. */
export interface Bounds {
  readonly low: Triple;
  readonly high: Triple;
}

export const sizeOf = ({ low, high }: Bounds): Triple => triple((axis) => high[axis] - low[axis]);

/** A rectangle of cells. */
export interface Tile {
  readonly column: number;
  readonly row: number;
  readonly width: number;
  readonly height: number;
}

/** The first whole number of units at or after `x`. The quotient is exact unless it underflows. */
function unitsFrom(x: number, unit: number): number {
  return x > 0 ? Math.max(Math.ceil(x / unit), 1) : Math.ceil(x / unit) + 0;
}

function checkCorner(where: string, name: string, value: unknown, lattice: Lattice): number[] {
  const { spacing, dimensions } = lattice;
  const { reach } = LIMITS[dimensions];
  const corner = checkVector(where, name, value, [dimensions]);
  const axis = corner.findIndex((x) => Math.abs(x) > reach * spacing);
  if (axis < 0) return corner;
  const why = dimensions === 2 ? ', as an f32 is too coarse past that' : '';
  throw new RangeError(
    `${where}: ${name}[${axis}] is ${corner[axis]}; it must be within ${reach} spacings (${reach * spacing}) of 0${why}; ask for a nearer region, or use a larger spacing`,
  );
}

/** Checks the names of a region's options. It may be a three.js `Box2` or `Box3`, whole or spread. */
export function checkRegionOptions(where: string, options: object, more: string[] = []): void {
  checkOptions(where, withoutFlag(options, /^isBox[23]$/), ['min', 'max', ...more]);
}

export function checkRegion(
  where: string,
  lattice: Lattice,
  region: { min: unknown; max: unknown },
): Bounds {
  const { spacing, unit, dimensions } = lattice;
  const min = checkCorner(where, 'min', region.min, lattice);
  const max = checkCorner(where, 'max', region.max, lattice);
  const sides = min.map((from, axis) => {
    if (from <= max[axis]!) return (max[axis]! - from) / spacing;
    throw new RangeError(
      `${where}: min[${axis}] is ${from}, above max[${axis}], which is ${max[axis]}; swap them`,
    );
  });
  const { most, thinnest, size, example } = LIMITS[dimensions];
  // The slack lets the example through, however its corners were rounded.
  if (sides.reduce((product, side) => product * Math.max(side, thinnest), 1) > most + 1) {
    throw new RangeError(
      `${where}: from min to max is ${sides.map(Math.ceil).join(' by ')} spacings; ${size} must be at most ${most}, as ${example} is; ask for it in parts, which join exactly`,
    );
  }
  return {
    low: triple((axis) => unitsFrom(min[axis] ?? 0, unit)),
    high: triple((axis) => unitsFrom(max[axis] ?? unit, unit)),
  };
}

/**
 * The most points that can be `radius` apart in a rectangle, by Oler's inequality (1961). In a box,
 * their balls fill no more of the box around them than the densest packing would (Hales, 2005).
 */
export function mostPoints({ radius, dimensions }: Lattice, bounds: Bounds): number {
  const size = sizeOf(bounds);
  const [width, height, depth] = triple((axis) => size[axis] / radius);
  if (dimensions === 3) return Math.floor(Math.SQRT2 * (width + 1) * (height + 1) * (depth + 1));
  return Math.floor((2 / Math.sqrt(3)) * width * height + width + height + 1);
}

/**
 * The tiles that cover a region: strips from left to right, each from top to bottom. Points come in
 * this order, and row by row within a tile. A low region has wide strips, so that it needs few.
 */
export function tilesOf(
  { side }: Lattice,
  { low: [left, top], high: [right, bottom] }: Bounds,
): Tile[] {
  if (left === right || top === bottom) return [];
  const [firstColumn, endColumn] = [Math.floor(left / side), Math.ceil(right / side)];
  const [firstRow, endRow] = [Math.floor(top / side), Math.ceil(bottom / side)];
  const fitting = (across: number): number =>
    Math.floor(TILE_CELLS / (across + 2 * MARGIN)) - 2 * MARGIN;
  const widest = Math.max(fitting(endRow - firstRow), Math.sqrt(TILE_CELLS) - 2 * MARGIN);
  const tiles: Tile[] = [];
  for (let column = firstColumn; column < endColumn; column += widest) {
    const width = Math.min(widest, endColumn - column);
    const tallest = fitting(width);
    for (let row = firstRow; row < endRow; row += tallest) {
      tiles.push({ column, row, width, height: Math.min(tallest, endRow - row) });
    }
  }
  return tiles;
}
