// The twin of shaders/scatter/kernels/: a short cut to the points of levels.ts, for an even spacing in
// the endless plane.
import { threefry12 } from '../../engines/threefry.js';
import { COVERED, coverTable, PATCHES, PLACES } from './cover.js';
import { type Lattice, MARGIN, NEAR, NEIGHBOURS, RESTS, ROUNDS, snapMask } from '../lattice.js';
import { type Bounds, mostPoints, type Tile, tilesOf } from '../region.js';

// A dart or a point is one word: 1 + its time in the high bits, then its y and x in its cell. 0 is none.
const xOf = (dart: number): number => dart & 0x7ff;
const yOf = (dart: number): number => (dart >> 11) & 0x7ff;
const timeOf = (dart: number): number => dart >> 22;
/** Later than any dart. */
const NEVER = 0x1ff;

/** Each half of a word gives a coordinate, and what is left over from both gives the time. */
function dartOf(word: number, side: number, maskX: number, maskY: number): number {
  const x = (word >>> 16) * side;
  const y = (word & 0xffff) * side;
  const time = 1 + (((x >> 8) & 0xf0) | ((y >> 12) & 0xf));
  return (time << 22) | (((y >> 16) & maskY) << 11) | ((x >> 16) & maskX);
}

const cellsOf = ({ width, height }: Tile): number => (width + 2 * MARGIN) * (height + 2 * MARGIN);

/** The cells of one tile and its margin, row by row. */
class Board {
  readonly #lattice: Lattice;
  readonly #tile: Tile;
  readonly #stride: number;
  readonly #points: Int32Array;
  readonly #darts: Int32Array;
  readonly #covers: Int32Array;
  /** For each neighbour: how far on it is in the arrays, and along x and y in units. */
  readonly #around: Int32Array;
  /** The counters, and then the words, of a row's open cells, and those cells' columns. */
  readonly #blocks: Uint32Array;
  readonly #open: Int32Array;

  /** `memory` holds three zeros for each cell. */
  constructor(lattice: Lattice, tile: Tile, memory: Int32Array) {
    const { side } = lattice;
    const cells = cellsOf(tile);
    const stride = tile.width + 2 * MARGIN;
    this.#lattice = lattice;
    this.#tile = tile;
    this.#stride = stride;
    this.#points = memory.subarray(0, cells);
    this.#darts = memory.subarray(cells, 2 * cells);
    this.#covers = memory.subarray(2 * cells, 3 * cells);
    this.#around = new Int32Array(
      NEIGHBOURS.flatMap(([x, y]) => [y * stride + x, x * side, y * side]),
    );
    this.#blocks = new Uint32Array(4 * stride);
    this.#open = new Int32Array(stride);
  }

  play(): void {
    const rows = this.#tile.height + 2 * MARGIN;
    for (let round = 0; round < ROUNDS; round++) {
      let inset = 2 * NEAR * round;
      this.#darts.fill(0);
      for (let y = inset; y < rows - inset; y++) this.#throwRow(round, y, inset);
      inset += NEAR;
      for (let y = inset; y < rows - inset; y++) this.#settleRow(y, inset);
    }
  }

  /** Writes the tile's points within `bounds` from `out[start]` on, and returns where they end. */
  collect(
    { low: [left, top], high: [right, bottom] }: Bounds,
    out: Float32Array,
    start: number,
  ): number {
    const { side, unit } = this.#lattice;
    const { column, row, width, height } = this.#tile;
    const points = this.#points;
    let end = start;
    for (let j = 0; j < height; j++) {
      const first = (j + MARGIN) * this.#stride + MARGIN;
      for (let i = 0; i < width; i++) {
        const point = points[first + i]!;
        if (point === 0) continue;
        const x = (column + i) * side + xOf(point);
        const y = (row + j) * side + yOf(point);
        if (x < left || x >= right || y < top || y >= bottom) continue;
        out[end++] = x * unit;
        out[end++] = y * unit;
      }
    }
    return end;
  }

  /** Makes a block for each cell of a row that may yet get a point, and returns their number. */
  #drawRow(round: number, y: number, inset: number): number {
    const { column, row } = this.#tile;
    const [blocks, open, covers, stride] = [this.#blocks, this.#open, this.#covers, this.#stride];
    let count = 0;
    for (let x = inset; x < stride - inset; x++) {
      open[count] = x;
      count += Number(covers[y * stride + x] !== COVERED);
    }
    for (let i = 0; i < count; i++) {
      blocks[4 * i] = column - MARGIN + open[i]!;
      blocks[4 * i + 1] = row - MARGIN + y;
      blocks[4 * i + 2] = round;
      blocks[4 * i + 3] = 0;
    }
    threefry12.encrypt(...this.#lattice.key, blocks.subarray(0, 4 * count));
    return count;
  }

  #throwRow(round: number, y: number, inset: number): void {
    const count = this.#drawRow(round, y, inset);
    const { side } = this.#lattice;
    const blocks = this.#blocks;
    const maskY = snapMask((this.#tile.row - MARGIN + y) * side, side);
    const scale = PATCHES / side;
    for (let i = 0; i < 4 * count; i += 4) {
      if (((blocks[i]! ^ blocks[i + 1]! ^ blocks[i + 2]! ^ blocks[i + 3]!) & 15) < RESTS) continue;
      const x = this.#open[i >> 2]!;
      const cell = y * this.#stride + x;
      const maskX = snapMask((this.#tile.column - MARGIN + x) * side, side);
      const cover = this.#covers[cell]!;
      let earliest = NEVER;
      for (let k = i; k < i + 4; k++) {
        const dart = dartOf(blocks[k]!, side, maskX, maskY);
        const patch = ((yOf(dart) * scale) | 0) * PATCHES + ((xOf(dart) * scale) | 0);
        if ((cover >> patch) & 1 || timeOf(dart) >= earliest) continue;
        if (round > 0 && this.#meets(this.#points, cell, dart, NEVER)) continue;
        earliest = timeOf(dart);
        this.#darts[cell] = dart;
      }
    }
  }

  #settleRow(y: number, inset: number): void {
    const darts = this.#darts;
    const end = (y + 1) * this.#stride - inset;
    for (let cell = y * this.#stride + inset; cell < end; cell++) {
      const dart = darts[cell]!;
      if (dart !== 0 && !this.#meets(darts, cell, dart, timeOf(dart))) this.#accept(cell, dart);
    }
  }

  /** Whether a neighbour in `others`, of time `latest` or before, is too near the dart. */
  #meets(others: Int32Array, cell: number, dart: number, latest: number): boolean {
    const around = this.#around;
    const { radius } = this.#lattice;
    for (let n = 0; n < around.length; n += 3) {
      const other = others[cell + around[n]!]!;
      const dx = around[n + 1]! + xOf(other) - xOf(dart);
      const dy = around[n + 2]! + yOf(other) - yOf(dart);
      // Three signs make one branch, which is far easier to predict than three.
      const gap = Math.imul(dx, dx) + Math.imul(dy, dy) - radius * radius;
      if ((gap & -other & (timeOf(other) - latest - 1)) < 0) return true;
    }
    return false;
  }

  #accept(cell: number, dart: number): void {
    const [around, covers, table] = [
      this.#around,
      this.#covers,
      coverTable(this.#lattice.radius, this.#lattice.side),
    ];
    const scale = PLACES / this.#lattice.side;
    const place = ((yOf(dart) * scale) | 0) * PLACES + ((xOf(dart) * scale) | 0);
    const { length } = NEIGHBOURS;
    for (let n = 0; n < length; n++) covers[cell + around[3 * n]!]! |= table[place * length + n]!;
    covers[cell] = COVERED;
    this.#points[cell] = dart;
  }
}

/** The x and y of each point within `bounds`. */
export function planePoints(lattice: Lattice, bounds: Bounds): Float32Array<ArrayBuffer> {
  const tiles = tilesOf(lattice, bounds);
  const out = new Float32Array(2 * mostPoints(lattice, bounds));
  const memory = new Int32Array(3 * Math.max(0, ...tiles.map(cellsOf)));
  let end = 0;
  for (const tile of tiles) {
    const board = new Board(lattice, tile, memory.fill(0));
    board.play();
    end = board.collect(bounds, out, end);
  }
  return out.slice(0, end);
}
