import { NEAR } from '../lattice.js';

/** The low bits of a mark's last word. Its radius is above them. */
export const TIME = 0x1ff;

/** The cells of a row that are within NEAR of one. */
const SPAN = 2 * NEAR + 1;
/** Rows and layers are searched nearest first, since a search ends at the first mark that it meets. */
const OUTWARD = /* @__PURE__ */ Int8Array.of(0, -1, 1, -2, 2);

/** The points or the darts of a board, with at most one in a cell. */
export class Marks {
  /** Four words each: a position in units, and then a radius and a time. */
  readonly list: Int32Array;
  /** Each one's cell. */
  readonly cells: Int32Array;
  /** For each cell, where its mark ends in the list, or 0. */
  readonly ends: Int32Array;
  /** Each one's reach on this level. */
  readonly #reaches: Int32Array;
  /** Bit k of entry i tells whether cell i - k has a mark, so that a search visits no empty cell. */
  readonly #windows: Uint8Array;
  /** For each bit of SPAN rows' windows, how many cells on its mark is. */
  readonly #steps = new Int32Array(SPAN * SPAN);
  #columns = 0;
  /** The cells from one layer to the next, or 0 in the plane. */
  #layer = 0;
  count = 0;

  constructor(cells: number) {
    this.list = new Int32Array(4 * cells);
    this.cells = new Int32Array(cells);
    this.ends = new Int32Array(cells);
    this.#reaches = new Int32Array(cells);
    this.#windows = new Uint8Array(cells + SPAN);
  }

  /** Clears it for another board. */
  resize(columns: number, rows: number, layers: number): void {
    this.clear();
    this.#columns = columns;
    this.#layer = layers > 1 ? columns * rows : 0;
    for (let bit = 0; bit < SPAN * SPAN; bit++)
      this.#steps[bit] = OUTWARD[Math.floor(bit / SPAN)]! * columns + NEAR - (bit % SPAN);
  }

  add(cell: number, x: number, y: number, z: number, tag: number, reach: number): void {
    const { list } = this;
    const windows = this.#windows;
    const at = 4 * this.count;
    list[at] = x;
    list[at + 1] = y;
    list[at + 2] = z;
    list[at + 3] = tag;
    this.#reaches[this.count] = reach;
    this.cells[this.count++] = cell;
    this.ends[cell] = at + 4;
    for (let k = 0; k < SPAN; k++) windows[cell + k]! |= 1 << k;
  }

  /** Whether a neighbour's mark, of time `latest` or before, has the position within its reach. */
  meets(cell: number, x: number, y: number, z: number, latest: number): boolean {
    if (this.count === 0) return false;
    const { list, ends } = this;
    const steps = this.#steps;
    const reaches = this.#reaches;
    for (let layer = 0; layer < (this.#layer ? SPAN : 1); layer++) {
      const middle = cell + OUTWARD[layer]! * this.#layer;
      let bits = this.#around(middle) & ~(layer ? 0 : 1 << NEAR);
      for (; bits !== 0; bits &= bits - 1) {
        const at = ends[middle + steps[31 - Math.clz32(bits & -bits)]!]! - 4;
        const dx = list[at]! - x;
        const dy = list[at + 1]! - y;
        const dz = list[at + 2]! - z;
        const reach = reaches[at >> 2]!;
        if (dx * dx + dy * dy + dz * dz < reach * reach && (list[at + 3]! & TIME) <= latest)
          return true;
      }
    }
    return false;
  }

  /** The windows of the rows around a cell, end to end. */
  #around(cell: number): number {
    const windows = this.#windows;
    const columns = this.#columns;
    const at = cell + NEAR;
    return (
      windows[at]! |
      (windows[at - columns]! << SPAN) |
      (windows[at + columns]! << (2 * SPAN)) |
      (windows[at - 2 * columns]! << (3 * SPAN)) |
      (windows[at + 2 * columns]! << (4 * SPAN))
    );
  }

  /** Leaves the words of the list as they are. */
  clear(): void {
    const { cells, ends } = this;
    const windows = this.#windows;
    for (let i = 0; i < this.count; i++) {
      const cell = cells[i]!;
      ends[cell] = 0;
      for (let k = 0; k < SPAN; k++) windows[cell + k] = 0;
    }
    this.count = 0;
  }
}
