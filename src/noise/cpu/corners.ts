// The corners of a cell. Samples mostly come close together, so a noise keeps the last cell of each
// layer, and hashes again only on leaving it.
import { hashEnd, LAYER_WORDS, MAX_OCTAVES, pick2, pick3 } from '../lattice.js';

/** What the corners are made from, and where they are kept. */
export interface Lattice {
  /** Each period in cells of the first octave. */
  readonly cells: Int32Array;
  readonly hashes: Int32Array;
  /** For each layer: the cell in words 0 to 2, 1 in word 3 once it is set, and then each corner's pick. */
  readonly squares: Int32Array;
  readonly cubes: Int32Array;
}

export const newMemory = (): Int32Array => new Int32Array(3 * MAX_OCTAVES * LAYER_WORDS);

/** Both are u32s held as i32s. A period of 0 changes nothing. */
const wrap = (cell: number, period: number): number =>
  period === 0 ? cell | 0 : ((cell >>> 0) % (period >>> 0)) | 0;

function loadSquare(
  { cells, hashes, squares }: Lattice,
  layer: number,
  i: number,
  j: number,
): void {
  const at = layer * LAYER_WORDS;
  const width = cells[0]! << layer;
  const height = cells[1]! << layer;
  const left = hashEnd(hashes, at, wrap(i, width));
  const right = hashEnd(hashes, at, wrap(i + 1, width));
  const low = hashEnd(hashes, at + 4, wrap(j, height));
  const high = hashEnd(hashes, at + 4, wrap(j + 1, height));
  squares[at] = i;
  squares[at + 1] = j;
  squares[at + 3] = 1;
  squares[at + 4] = pick2(left ^ low);
  squares[at + 5] = pick2(right ^ low);
  squares[at + 6] = pick2(left ^ high);
  squares[at + 7] = pick2(right ^ high);
}

function loadCube(
  { cells, hashes, cubes }: Lattice,
  layer: number,
  i: number,
  j: number,
  k: number,
): void {
  const at = layer * LAYER_WORDS;
  const octave = layer % MAX_OCTAVES;
  const width = cells[0]! << octave;
  const height = cells[1]! << octave;
  const left = hashEnd(hashes, at, wrap(i, width));
  const right = hashEnd(hashes, at, wrap(i + 1, width));
  const low = hashEnd(hashes, at + 4, wrap(j, height));
  const high = hashEnd(hashes, at + 4, wrap(j + 1, height));
  cubes[at] = i;
  cubes[at + 1] = j;
  cubes[at + 2] = k;
  cubes[at + 3] = 1;
  for (let face = 0, to = at + 4; face < 2; face++, to += 4) {
    const back = hashEnd(hashes, at + 8, wrap(k + face, cells[2]! << octave));
    cubes[to] = pick3(left ^ low ^ back);
    cubes[to + 1] = pick3(right ^ low ^ back);
    cubes[to + 2] = pick3(left ^ high ^ back);
    cubes[to + 3] = pick3(right ^ high ^ back);
  }
}

/** Where in `squares` the picks of a cell's corners start, with x changing first. */
export function squareAt(lattice: Lattice, layer: number, i: number, j: number): number {
  const { squares } = lattice;
  const at = layer * LAYER_WORDS;
  if (squares[at] !== i || squares[at + 1] !== j || !squares[at + 3])
    loadSquare(lattice, layer, i, j);
  return at + 4;
}

/** The same in `cubes`. */
export function cubeAt(lattice: Lattice, layer: number, i: number, j: number, k: number): number {
  const { cubes } = lattice;
  const at = layer * LAYER_WORDS;
  if (cubes[at] !== i || cubes[at + 1] !== j || cubes[at + 2] !== k || !cubes[at + 3]) {
    loadCube(lattice, layer, i, j, k);
  }
  return at + 4;
}
