// The twin of shaders/noise/bases/sites.wgsl.
import * as cursor from '../cpu/cursor.js';
import { type Lattice, periodOf } from '../lattice.js';

// V8 treats a module's own constants as constants, but loads and checks its imports at each use.
const cells = cursor.cells;

/** The cell that is `step` along from the cursor's, within its period. */
export function cellOf(lattice: Lattice, layer: number, axis: number, step: number): number {
  const period = periodOf(lattice, layer, axis);
  return period === 0 ? (cells[axis]! + step) | 0 : wrap(cells[axis]!, step, period >>> 0);
}

function wrap(cell: number, step: number, period: number): number {
  const rest = ((cell >>> 0) + step) % period;
  return (rest < 0 ? rest + period : rest) | 0;
}

/** That cell's word. Join a point's words by exclusive or, and pass that to `mixHash`. */
export function wordOf(lattice: Lattice, layer: number, axis: number, step: number): number {
  const { hashes } = lattice;
  const at = 16 * layer + 4 * axis;
  const word = Math.imul(cellOf(lattice, layer, axis, step), hashes[at]!) + hashes[at + 1]!;
  return word ^ (axis === 0 ? hashes[at + 2]! : 0);
}

/** A hash as a value from -128 to 128, in units of 2^-20. */
export const heightOf = (hash: number): number => (hash >> 12) * 256 + 128;
