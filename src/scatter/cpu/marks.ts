/** The low bits of a mark's last word. Its radius is above them. */
export const TIME = 0x1ff;

/** The points or the darts of a board, with at most one in a cell. */
export class Marks {
  /** Four words each: a position in units, and then a radius and a time. */
  readonly list: Int32Array;
  /** Each one's cell. */
  readonly cells: Int32Array;
  /** For each cell, where its mark ends in the list, or 0. */
  readonly ends: Int32Array;
  count = 0;

  constructor(cells: number) {
    this.list = new Int32Array(4 * cells);
    this.cells = new Int32Array(cells);
    this.ends = new Int32Array(cells);
  }

  add(cell: number, x: number, y: number, z: number, tag: number): void {
    const { list } = this;
    const at = 4 * this.count;
    list[at] = x;
    list[at + 1] = y;
    list[at + 2] = z;
    list[at + 3] = tag;
    this.cells[this.count++] = cell;
    this.ends[cell] = at + 4;
  }

  /** Leaves the words of the list as they are. */
  clear(): void {
    for (let i = 0; i < this.count; i++) this.ends[this.cells[i]!] = 0;
    this.count = 0;
  }
}
