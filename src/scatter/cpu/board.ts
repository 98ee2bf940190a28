// The twin of shaders/scatter/levels.wgsl. lattice.ts and ../levels.ts have the method.
import { threefry12 } from '../../engines/threefry.js';
import { type Axis, cellAt, startOf, wrap } from '../axis.js';
import { COARSEST, NEAR, NEIGHBOURS, RESTS, snapMask } from '../lattice.js';
import { densitiesAt, PITCH, type Plan, radiusAt, radiusFor, type Stage } from '../levels.js';
import { type Bounds, sizeOf, triple } from '../region.js';
import { COVERED, coverTable, PATCHES, PLACES } from './cover.js';
import { Marks, TIME } from './marks.js';

/** Cells whose words are made together. */
const BATCH = 256;

/** For each of a board's cells along one axis. */
type Ruler = Record<'counter' | 'start' | 'home' | 'width' | 'mask', Int32Array> & {
  /** Patches to a unit. */
  scale: Float64Array;
  widest: number;
};

function rulerOf(axis: Axis, first: number, length: number, periodic: boolean): Ruler {
  const list = (): Int32Array => new Int32Array(length);
  const ruler = { counter: list(), start: list(), home: list(), width: list(), mask: list() };
  for (let i = 0; i < length; i++) {
    const start = (ruler.start[i] = startOf(axis, first + i));
    const width = (ruler.width[i] = startOf(axis, first + i + 1) - start);
    ruler.home[i] = startOf(axis, (ruler.counter[i] = wrap(axis, first + i)));
    // Every copy of a tile must be snapped alike, and so as the farthest is.
    ruler.mask[i] = periodic ? -COARSEST : snapMask(start, width);
  }
  const scale = new Float64Array(ruler.width).map((width) => PATCHES / width);
  return { ...ruler, scale, widest: axis.width + (axis.extra && COARSEST) };
}

/** The cells that have probes, and where each reads the density. */
function probesOf({ counter, home, width }: Ruler): [cells: Int32Array, places: Int32Array] {
  const cells = Int32Array.from(counter.keys()).filter((i) => counter[i]! % PITCH === 0);
  return [cells, cells.map((i) => home[i]! + ((width[i]! >> 1) & -COARSEST))];
}

/** A board's cells, row by row. One board after another uses them. */
export interface Memory {
  readonly points: Marks;
  readonly darts: Marks;
  /** As in cover.ts. A cell that is not to throw counts as covered. */
  readonly covers: Int32Array;
  /** A list of the cells that may yet throw, with a spare place at its end. */
  readonly open: Int32Array;
  /** A batch's words for x and y, and then those for z. */
  readonly blocks: Uint32Array;
}

export const memoryFor = (cells: number): Memory => ({
  points: new Marks(cells),
  darts: new Marks(cells),
  covers: new Int32Array(cells),
  open: new Int32Array(cells + 1),
  blocks: new Uint32Array(8 * BATCH),
});

/** One level of some tiles. */
export class Board {
  readonly #plan: Plan;
  readonly #stage: Stage;
  readonly #memory: Memory;
  // V8 holds the numbers of a stage as doubles, and would find cells by dividing those.
  readonly #columns: number;
  readonly #rows: number;
  readonly #layers: number;
  readonly #rulers: readonly [Ruler, Ruler, Ruler];
  /** How many cells on each of NEIGHBOURS is. */
  readonly #covered: Int32Array;

  #openCount = 0;

  constructor(plan: Plan, stage: Stage, memory: Memory) {
    const { level, board } = stage;
    const size = sizeOf(board);
    const columns = size[0] | 0;
    const ruler = (i: 0 | 1 | 2): Ruler =>
      rulerOf(level.axes[i], board.low[i], size[i], plan.periodic);
    this.#plan = plan;
    this.#stage = stage;
    this.#memory = memory;
    this.#columns = columns;
    this.#rows = size[1] | 0;
    this.#layers = size[2] | 0;
    this.#rulers = [ruler(0), ruler(1), ruler(2)];
    this.#covered = new Int32Array(NEIGHBOURS.map(([x, y]) => y * columns + x));
  }

  /** Adds this level's points to those of the coarser ones. */
  play(): void {
    const { coarsest, index, margins, border } = this.#stage.level;
    const { covers, open } = this.#memory;
    const cells = cellsIn(this.#stage);
    covers.fill(coarsest ? 0 : COVERED, 0, cells);
    if (coarsest)
      for (; this.#openCount < cells; this.#openCount++) open[this.#openCount] = this.#openCount;
    else this.#probe();
    if (this.#openCount === 0 && index > 0) return;
    this.#memory.darts.resize(this.#columns, this.#rows, this.#layers);
    this.#inherit();
    for (let round = 0; 2 * round < margins.length; round++) {
      const inset = (border - margins[2 * round]!) | 0;
      this.#throw(round, inset);
      this.#settle(inset + NEAR);
    }
  }

  /** Writes a tile's points within `bounds` from `out[start]` on, and returns where they end. */
  collect(tile: Bounds, { low, high }: Bounds, out: Float32Array, start: number): number {
    const { unit, dimensions } = this.#plan;
    const [columns, rows] = [this.#columns, this.#rows];
    const { list, ends } = this.#memory.points;
    const [left, top, front] = triple((axis) => tile.low[axis] - this.#stage.board.low[axis]);
    const [width, height, depth] = sizeOf(tile);
    let end = start;
    for (let z = front; z < front + depth; z++) {
      for (let y = top; y < top + height; y++) {
        const first = ((z * rows + y) * columns + left) | 0;
        for (let cell = first, last = (first + width) | 0; cell < last; cell++) {
          const at = ends[cell]! - 4;
          if (at < 0) continue;
          let inside = true;
          for (let i = 0; i < dimensions; i++)
            inside &&= list[at + i]! >= low[i]! && list[at + i]! < high[i]!;
          for (let i = 0; inside && i < dimensions; i++) out[end++] = list[at + i]! * unit;
        }
      }
    }
    return end;
  }

  /** Opens the cells near each probe that asks for this level. Only the plane has a density. */
  #probe(): void {
    const [columns, rows] = [this.#columns, this.#rows];
    const [across, down] = this.#rulers;
    const { covers, open } = this.#memory;
    const { most } = this.#stage.level;
    const [[probedColumns, xs], [probedRows, ys]] = [probesOf(across), probesOf(down)];
    const densities = densitiesAt(this.#plan, xs, ys);
    let count = 0;
    for (let j = 0, probe = 0; j < ys.length; j++) {
      const top = Math.max(probedRows[j]! - NEAR, 0);
      const bottom = Math.min(probedRows[j]! + NEAR + 1, rows);
      for (let i = 0, right = 0; i < xs.length; i++) {
        if (radiusFor(this.#plan, densities[probe++]!) >= most) continue;
        const left = Math.max(probedColumns[i]! - NEAR, right);
        right = Math.min(probedColumns[i]! + NEAR + 1, columns);
        for (let row = top; row < bottom; row++) {
          for (let cell = row * columns + left; cell < row * columns + right; cell++) {
            open[count] = cell;
            count += covers[cell]! & 1;
            covers[cell] = 0;
          }
        }
      }
    }
    this.#openCount = count;
  }

  #inherit(): void {
    const { points } = this.#memory;
    const { list, count } = points;
    const { level, board } = this.#stage;
    const [columns, rows] = [this.#columns, this.#rows];
    // Each is read before its place in the list is written again.
    points.resize(columns, rows, this.#layers);
    for (let at = 0; at < 4 * count; at += 4) {
      const x = cellAt(level.axes[0], list[at]!) - board.low[0];
      const y = cellAt(level.axes[1], list[at + 1]!) - board.low[1];
      if (x >= 0 && x < columns && y >= 0 && y < rows)
        this.#accept((y * columns + x) | 0, list, at);
    }
  }

  /** Whether a cell is `inset` or more from the board's edges. */
  #within(cell: number, inset: number): boolean {
    const row = (cell / this.#columns) | 0;
    const x = cell - row * this.#columns;
    if (x < inset || x >= this.#columns - inset) return false;
    if (this.#layers === 1) return row >= inset && row < this.#rows - inset;
    const z = (row / this.#rows) | 0;
    const y = row - z * this.#rows;
    return y >= inset && y < this.#rows - inset && z >= inset && z < this.#layers - inset;
  }

  #throw(round: number, inset: number): void {
    const { covers, open, blocks } = this.#memory;
    const [columns, rows, layers] = [this.#columns, this.#rows, this.#layers];
    const [across, down, deep] = this.#rulers;
    let count = 0;
    for (let i = 0; i < this.#openCount; i++) {
      const cell = (open[count] = open[i]!);
      count += Number(covers[cell] !== COVERED && this.#within(cell, inset));
    }
    this.#openCount = count;

    for (let first = 0; first < count; first += BATCH) {
      const length = Math.min(BATCH, count - first);
      for (let i = 0; i < length; i++) {
        const row = (open[first + i]! / columns) | 0;
        const z = layers > 1 ? (row / rows) | 0 : 0;
        for (let half = 0, at = 4 * i; half < (layers > 1 ? 2 : 1); half++, at += 4 * BATCH) {
          blocks[at] = across.counter[open[first + i]! - row * columns]!;
          blocks[at + 1] = down.counter[row - z * rows]!;
          blocks[at + 2] = round + 8 * this.#stage.level.index + 256 * half;
          blocks[at + 3] = deep.counter[z]!;
        }
      }
      threefry12.encrypt(...this.#plan.key, layers > 1 ? blocks : blocks.subarray(0, 4 * length));
      for (let i = 0; i < length; i++) this.#enter(open[first + i]!, 4 * i);
    }
  }

  /** Enters the earliest of a cell's darts that is clear of every point, if it is one for this level. */
  #enter(cell: number, first: number): void {
    const { blocks, covers, points, darts } = this.#memory;
    const mixed = blocks[first]! ^ blocks[first + 1]! ^ blocks[first + 2]! ^ blocks[first + 3]!;
    if ((mixed & 15) < RESTS) return;
    const { 0: across, 1: down, 2: deep } = this.#rulers;
    const row = (cell / this.#columns) | 0;
    const i = cell - row * this.#columns;
    const k = this.#layers > 1 ? (row / this.#rows) | 0 : 0;
    const j = row - k * this.#rows;
    const cover = covers[cell]!;
    const width = across.width[i]!;
    const height = down.width[j]!;
    const maskX = across.mask[i]!;
    const maskY = down.mask[j]!;
    const scaleX = across.scale[i]!;
    const scaleY = down.scale[j]!;
    // Each half of a word gives a coordinate, and what is left over from both gives the time.
    // Most darts are covered, and finding those that are not takes no branch.
    let free = 0;
    for (let dart = 0; dart < 4; dart++) {
      const dx = (Math.imul(blocks[first + dart]! >>> 16, width) >> 16) & maskX;
      const dy = (Math.imul(blocks[first + dart]! & 0xffff, height) >> 16) & maskY;
      free |= ((~cover >> (((dy * scaleY) | 0) * PATCHES + ((dx * scaleX) | 0))) & 1) << dart;
    }
    let earliest = TIME,
      x = 0,
      y = 0,
      z = 0;
    for (; free !== 0; free &= free - 1) {
      const at = first + 31 - Math.clz32(free & -free);
      const u = Math.imul(blocks[at]! >>> 16, width);
      const v = Math.imul(blocks[at]! & 0xffff, height);
      const time = 1 + (((u >> 8) & 0xf0) | ((v >> 12) & 0xf));
      if (time >= earliest) continue;
      const w = this.#layers > 1 ? Math.imul(blocks[at + 4 * BATCH]! >>> 16, deep.width[k]!) : 0;
      const dartX = across.start[i]! + ((u >> 16) & maskX);
      const dartY = down.start[j]! + ((v >> 16) & maskY);
      const dartZ = deep.start[k]! + ((w >> 16) & deep.mask[k]!);
      if (points.meets(cell, dartX, dartY, dartZ, TIME)) continue;
      earliest = time;
      x = dartX;
      y = dartY;
      z = dartZ;
    }
    if (earliest === TIME) return;
    const radius = radiusAt(
      this.#plan,
      x - across.start[i]! + across.home[i]!,
      y - down.start[j]! + down.home[j]!,
    );
    const { least, most } = this.#stage.level;
    if (radius <= most) darts.add(cell, x, y, z, (radius << 9) | earliest, Math.max(radius, least));
  }

  #settle(inset: number): void {
    const { darts } = this.#memory;
    const { list, cells } = darts;
    for (let i = 0, at = 0; i < darts.count; i++, at += 4) {
      const cell = cells[i]!;
      if (!this.#within(cell, inset)) continue;
      if (darts.meets(cell, list[at]!, list[at + 1]!, list[at + 2]!, list[at + 3]! & TIME))
        continue;
      this.#accept(cell, list, at);
    }
    darts.clear();
  }

  #accept(cell: number, list: Int32Array, at: number): void {
    const { points, covers } = this.#memory;
    const { least, most } = this.#stage.level;
    const closed = covers[cell] === COVERED;
    const reach = Math.min(Math.max(list[at + 3]! >> 9, least | 0), most | 0);
    points.add(cell, list[at]!, list[at + 1]!, list[at + 2]!, list[at + 3]!, reach);
    covers[cell] = COVERED;
    if (closed || this.#layers > 1 || !this.#within(cell, NEAR)) return;
    const { 0: across, 1: down } = this.#rulers;
    const j = (cell / this.#columns) | 0;
    const i = cell - j * this.#columns;
    const x = ((PLACES * (list[at]! - across.start[i]!)) / across.width[i]!) | 0;
    const y = ((PLACES * (list[at + 1]! - down.start[j]!)) / down.width[j]!) | 0;
    const table = coverTable(reach, Math.max(across.widest, down.widest));
    const covered = this.#covered;
    const first = (y * PLACES + x) * covered.length;
    for (let n = 0; n < covered.length; n++) covers[cell + covered[n]!]! |= table[first + n]!;
  }
}

export const cellsIn = ({ board }: Stage): number =>
  sizeOf(board).reduce((product, n) => product * n);
