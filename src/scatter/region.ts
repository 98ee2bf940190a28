import { checkOptions } from '../core/check.js';
import { checkVector } from '../core/vectors.js';
import { withoutFlag } from '../catalogue/geometry/parts/geometry.js';
import { type Lattice, MARGIN, REACH } from './lattice.js';

/** In squares of one spacing. The points of so large a region still fit one binding on any device. */
const MAX_AREA = 2 ** 24;

/** The most cells in a tile with its margin, which bounds the working memory. It sets the order too. */
export const TILE_CELLS = 2 ** 20;

/** The points with left <= x < right and top <= y < bottom, in units. */
export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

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

function checkCorner(where: string, name: string, value: unknown, spacing: number): number[] {
  const corner = checkVector(where, name, value, [2]);
  const axis = corner.findIndex((x) => Math.abs(x) > REACH * spacing);
  if (axis < 0) return corner;
  throw new RangeError(
    `${where}: ${name}[${axis}] is ${corner[axis]}; it must be within ${REACH} spacings (${REACH * spacing}) of 0, as an f32 is too coarse past that; ask for a nearer region, or use a larger spacing`,
  );
}

/** Checks the names of a region's options. It may be a three.js `Box2`, whole or spread. */
export function checkRegionOptions(where: string, options: object, more: string[] = []): void {
  checkOptions(where, withoutFlag(options, /^isBox2$/), ['min', 'max', ...more]);
}

export function checkRegion(
  where: string,
  { spacing, unit }: Lattice,
  region: { min: unknown; max: unknown },
): Bounds {
  const min = checkCorner(where, 'min', region.min, spacing);
  const max = checkCorner(where, 'max', region.max, spacing);
  const [width, height] = min.map((from, axis) => {
    if (from <= max[axis]!) return (max[axis]! - from) / spacing;
    throw new RangeError(
      `${where}: min[${axis}] is ${from}, above max[${axis}], which is ${max[axis]}; swap them`,
    );
  });
  // The slack lets a square of 4096 spacings through, however its corners were rounded.
  if (width! * height! > MAX_AREA + 1) {
    throw new RangeError(
      `${where}: from min to max is ${Math.ceil(width!)} by ${Math.ceil(height!)} spacings; the area must be at most ${MAX_AREA}, as 4096 by 4096 is; ask for it in parts, which join exactly`,
    );
  }
  const [left, top, right, bottom] = [...min, ...max].map((x) => unitsFrom(x, unit));
  return { left: left!, top: top!, right: right!, bottom: bottom! };
}

/** The most points that can be `radius` apart in a rectangle, by Oler's inequality (1961). */
export function mostPoints({ radius }: Lattice, { left, top, right, bottom }: Bounds): number {
  const [width, height] = [(right - left) / radius, (bottom - top) / radius];
  return Math.floor((2 / Math.sqrt(3)) * width * height + width + height + 1);
}

/**
 * The tiles that cover a region: strips from left to right, each from top to bottom. Points come in
 * this order, and row by row within a tile. A low region has wide strips, so that it needs few.
 */
export function tilesOf({ side }: Lattice, { left, top, right, bottom }: Bounds): Tile[] {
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
