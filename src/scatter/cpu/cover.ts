// A short cut for the CPU, with no effect on the values. Each cell has a bit for each of its patches,
// set once a point is sure to be too near all of the patch. Most darts then need no distances.
import { NEIGHBOURS } from '../lattice.js';

/** A cell has this many patches each way. */
export const PATCHES = 5;
export const COVERED = (1 << (PATCHES * PATCHES)) - 1;
/** A point's place in its cell is looked up to one part in this many, each way. */
export const PLACES = 16;

/** A radius is looked up to one part in this many of a cell's side. */
const STEPS = 32;

const tables: Int32Array[] = [];

/** Along one axis, the square of the farthest that a patch of a cell can be from a place in cell 0. */
function farthest(place: number, cell: number, patch: number): number {
  const apart = cell + (patch + 0.5) / PATCHES - (place + 0.5) / PLACES;
  return (Math.abs(apart) + 0.5 / PATCHES + 0.5 / PLACES) ** 2;
}

function coverOf(radius: number, place: number, [column, row]: readonly [number, number]): number {
  let bits = 0;
  for (let y = 0; y < PATCHES; y++) {
    const room = radius * radius - farthest(Math.floor(place / PLACES), row, y);
    for (let x = 0; room > 0 && x < PATCHES; x++) {
      if (farthest(place % PLACES, column, x) < room) bits |= 1 << (y * PATCHES + x);
    }
  }
  return bits;
}

/** For each place, row by row, the patches that a point there covers in each of its NEIGHBOURS. */
export function coverTable(radius: number, side: number): Int32Array {
  const steps = Math.floor((STEPS * radius) / side);
  return (tables[steps] ??= tableOf(steps / STEPS));
}

function tableOf(radius: number): Int32Array {
  const { length } = NEIGHBOURS;
  return Int32Array.from({ length: PLACES * PLACES * length }, (_, i) =>
    coverOf(radius, Math.floor(i / length), NEIGHBOURS[i % length]!),
  );
}
