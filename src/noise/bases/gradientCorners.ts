// The directions at the corners of the cursor's cell, for both forms of Perlin's basis. Samples mostly
// come close together, so a layer's memory keeps its last square and cube, and they are hashed again
// only on leaving them. Each has its cell, then a 1 once it is set, and then its corners' picks.
import * as cursor from '../cpu/cursor.js';
import { hashOf, type Lattice } from '../lattice.js';
import { pick2, pick3 } from './directions.js';

// V8 treats a module's own constants as constants, but loads and checks its imports at each use.
const cells = cursor.cells;

function load(lattice: Lattice, layer: number, size: number, at: number): void {
  const { memory } = lattice;
  const left = hashOf(lattice, layer, 0, (memory[at] = cells[0]!));
  const right = hashOf(lattice, layer, 0, (cells[0]! + 1) | 0);
  const low = hashOf(lattice, layer, 1, (memory[at + 1] = cells[1]!));
  const high = hashOf(lattice, layer, 1, (cells[1]! + 1) | 0);
  memory[at + 2] = cells[2]!;
  memory[at + 3] = 1;
  if (size === 2) {
    memory[at + 4] = pick2(left ^ low);
    memory[at + 5] = pick2(right ^ low);
    memory[at + 6] = pick2(left ^ high);
    memory[at + 7] = pick2(right ^ high);
    return;
  }
  for (let face = 0, to = at + 4; face < 2; face++, to += 4) {
    const back = hashOf(lattice, layer, 2, (cells[2]! + face) | 0);
    memory[to] = pick3(left ^ low ^ back);
    memory[to + 1] = pick3(right ^ low ^ back);
    memory[to + 2] = pick3(left ^ high ^ back);
    memory[to + 3] = pick3(right ^ high ^ back);
  }
}

/** Where in the lattice's memory the picks of the corners start, with x changing first. */
export function cornersAt(lattice: Lattice, layer: number, size: number): number {
  const { memory } = lattice;
  const at = 32 * layer + 16 * (size - 2);
  const kept = memory[at] === cells[0] && memory[at + 1] === cells[1] && memory[at + 3] === 1;
  if (!kept || (size === 3 && memory[at + 2] !== cells[2])) load(lattice, layer, size, at);
  return at + 4;
}
