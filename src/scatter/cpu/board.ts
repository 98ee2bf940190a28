// The twin of shaders/scatter/levels/. lattice.ts and ../levels.ts have the method.
import { threefry12 } from '../../engines/threefry.js';
import { type Axis, cellAt, startOf, wrap } from '../axis.js';
import { COARSEST, NEAR, NEIGHBOURS, RESTS, snapMask } from '../lattice.js';
import { PITCH, type Plan, radiusAt, type Stage } from '../levels.js';
import { type Bounds, sizeOf, type Triple, triple } from '../region.js';
import { COVERED, coverTable, PATCHES, PLACES } from './cover.js';
import { Marks, TIME } from './marks.js';

/** Cells whose words are made together. */
const BATCH = 256;

/** For each of a board's cells along one axis. */
type Ruler = Record<'counter' | 'start' | 'home' | 'width' | 'mask', Int32Array> & {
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
  return { ...ruler, widest: axis.width + (axis.extra && COARSEST) };
}

/** Where a cell's probe reads the density. */
const middleOf = ({ home, width }: Ruler, i: number): number =>
  home[i]! + ((width[i]! >> 1) & -COARSEST);

const square = ([x, y, z]: Triple): number => x * x + y * y + z * z;

/** The cells within NEAR of one, nearest first. */
const CUBE = /* @__PURE__ */ cube();

function cube(): Triple[] {
  const span = 2 * NEAR + 1;
  const stepOf = (n: number): Triple =>
    triple((axis) => (Math.floor(n / span ** axis) % span) - NEAR);
  const steps = Array.from({ length: span ** 3 }, (_, n) => stepOf(n));
  return steps.sort((a, b) => square(a) - square(b)).slice(1);
}

/** A board's cells, row by row. One board after another uses them. */
export interface Memory {
  readonly points: Marks;
  readonly darts: Marks;
  /** As in cover.ts. A cell that is not to throw counts as covered. */
  readonly covers: Int32Array;
  /** A list of the cells that may yet throw. */
  readonly open: Int32Array;
  /** A batch's words for x and y, and then those for z. */
  readonly blocks: Uint32Array;
}

export const memoryFor = (cells: number): Memory => ({
  points: new Marks(cells),
  darts: new Marks(cells),
  covers: new Int32Array(cells),
  open: new Int32Array(cells),
  blocks: new Uint32Array(8 * BATCH),
});

/** One level of some tiles. */
export class Board {
  readonly #plan: Plan;
  readonly #stage: Stage;
  readonly #memory: Memory;
  readonly #size: Triple;
  readonly #rulers: readonly [Ruler, Ruler, Ruler];
  /** How many cells on each neighbour is, nearest first; and the same for NEIGHBOURS. */
  readonly #around: Int32Array;
  readonly #covered: Int32Array;

  #openCount = 0;

  constructor(plan: Plan, stage: Stage, memory: Memory) {
    const { level, board } = stage;
    const size = sizeOf(board);
    const [columns, rows, layers] = size;
    const ruler = (i: 0 | 1 | 2): Ruler =>
      rulerOf(level.axes[i], board.low[i], size[i], plan.periodic);
    const steps = CUBE.filter(([, , z]) => layers > 1 || z === 0);
    this.#plan = plan;
    this.#stage = stage;
    this.#memory = memory;
    this.#size = size;
    this.#rulers = [ruler(0), ruler(1), ruler(2)];
    this.#around = new Int32Array(steps.map(([x, y, z]) => (z * rows + y) * columns + x));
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
    this.#inherit();
    for (let round = 0; 2 * round < margins.length; round++) {
      const inset = border - margins[2 * round]!;

      this.#throw(round, inset);
      this.#settle(inset + NEAR);
    }
  }

  /** Writes a tile's points within `bounds` from `out[start]` on, and returns where they end. */
  collect(tile: Bounds, { low, high }: Bounds, out: Float32Array, start: number): number {
    const { unit, dimensions } = this.#plan;
    const [columns, rows] = this.#size;
    const { list, ends } = this.#memory.points;
    const [left, top, front] = triple((axis) => tile.low[axis] - this.#stage.board.low[axis]);
    const [width, height, depth] = sizeOf(tile);
    let end = start;
    for (let z = front; z < front + depth; z++) {
      for (let y = top; y < top + height; y++) {
        const first = (z * rows + y) * columns + left;
        for (let cell = first; cell < first + width; cell++) {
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
    const [columns, rows] = this.#size;
    const [across, down] = this.#rulers;
    const { covers, open } = this.#memory;
    const { most } = this.#stage.level;
    const probed = [...across.counter.keys()].filter((x) => across.counter[x]! % PITCH === 0);
    for (let y = 0; y < rows; y++) {
      if (down.counter[y]! % PITCH !== 0) continue;
      for (let i = 0; i < probed.length; i++) {
        const x = probed[i]!;
        if (radiusAt(this.#plan, middleOf(across, x), middleOf(down, y)) >= most) continue;
        for (let row = Math.max(y - NEAR, 0); row <= y + NEAR && row < rows; row++) {
          const last = row * columns + Math.min(x + NEAR, columns - 1);
          for (let cell = row * columns + Math.max(x - NEAR, 0); cell <= last; cell++) {
            if (covers[cell] !== 0) open[this.#openCount++] = cell;
            covers[cell] = 0;
          }
        }
      }
    }
  }

  #inherit(): void {
    const { points } = this.#memory;
    const { list, count } = points;
    const { level, board } = this.#stage;
    const [columns, rows] = this.#size;
    // Each is read before its place in the list is written again.
    points.clear();
    for (let at = 0; at < 4 * count; at += 4) {
      const x = cellAt(level.axes[0], list[at]!) - board.low[0];
      const y = cellAt(level.axes[1], list[at + 1]!) - board.low[1];
      if (x >= 0 && x < columns && y >= 0 && y < rows) this.#accept(y * columns + x, list, at);
    }
  }

  /** Whether a cell is `inset` or more from the board's edges. */
  #within(cell: number, inset: number): boolean {
    const size = this.#size;
    const row = (cell / size[0]) | 0;
    const x = cell - row * size[0];
    if (x < inset || x >= size[0] - inset) return false;
    if (size[2] === 1) return row >= inset && row < size[1] - inset;
    const z = (row / size[1]) | 0;
    const y = row - z * size[1];
    return y >= inset && y < size[1] - inset && z >= inset && z < size[2] - inset;
  }

  #throw(round: number, inset: number): void {
    const { covers, open, blocks } = this.#memory;
    const [columns, rows, layers] = this.#size;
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
    const size = this.#size;
    const row = (cell / size[0]) | 0;
    const i = cell - row * size[0];
    const k = size[2] > 1 ? (row / size[1]) | 0 : 0;
    const j = row - k * size[1];
    const cover = covers[cell]!;
    const width = across.width[i]!;
    const height = down.width[j]!;
    const maskX = across.mask[i]!;
    const maskY = down.mask[j]!;
    const scaleX = PATCHES / width;
    const scaleY = PATCHES / height;
    let earliest = TIME,
      x = 0,
      y = 0,
      z = 0;
    for (let at = first; at < first + 4; at++) {
      // Each half of a word gives a coordinate, and what is left over from both gives the time.
      const u = Math.imul(blocks[at]! >>> 16, width);
      const v = Math.imul(blocks[at]! & 0xffff, height);
      const time = 1 + (((u >> 8) & 0xf0) | ((v >> 12) & 0xf));
      const dx = (u >> 16) & maskX;
      const dy = (v >> 16) & maskY;
      const patch = ((dy * scaleY) | 0) * PATCHES + ((dx * scaleX) | 0);
      if (((cover >> patch) & 1) | ((earliest - time - 1) >> 31)) continue;
      const dz = (Math.imul(blocks[at + 4 * BATCH]! >>> 16, deep.width[k]!) >> 16) & deep.mask[k]!;
      const dartX = across.start[i]! + dx;
      const dartY = down.start[j]! + dy;
      const dartZ = deep.start[k]! + dz;
      if (this.#meets(points, cell, dartX, dartY, dartZ, TIME)) continue;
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
    if (radius <= this.#stage.level.most) darts.add(cell, x, y, z, (radius << 9) | earliest);
  }

  #settle(inset: number): void {
    const { darts } = this.#memory;
    const { list, cells } = darts;
    for (let i = 0, at = 0; i < darts.count; i++, at += 4) {
      const cell = cells[i]!;
      if (!this.#within(cell, inset)) continue;
      if (this.#meets(darts, cell, list[at]!, list[at + 1]!, list[at + 2]!, list[at + 3]! & TIME))
        continue;
      this.#accept(cell, list, at);
    }
    darts.clear();
  }

  /** Whether a neighbour's mark, of time `latest` or before, has the position within its reach. */
  #meets(
    { ends, list, count }: Marks,
    cell: number,
    x: number,
    y: number,
    z: number,
    latest: number,
  ): boolean {
    if (count === 0) return false;
    const around = this.#around;
    const { least, most } = this.#stage.level;
    for (let n = 0; n < around.length; n++) {
      const end = ends[cell + around[n]!]!;
      if (end === 0) continue;
      const tag = list[end - 1]!;
      const reach = Math.min(Math.max(tag >> 9, least), most);
      const dx = list[end - 4]! - x;
      const dy = list[end - 3]! - y;
      const dz = list[end - 2]! - z;
      if (dx * dx + dy * dy + dz * dz < reach * reach && (tag & TIME) <= latest) return true;
    }
    return false;
  }

  #accept(cell: number, list: Int32Array, at: number): void {
    const { points, covers } = this.#memory;
    const { least, most } = this.#stage.level;
    const closed = covers[cell] === COVERED;
    points.add(cell, list[at]!, list[at + 1]!, list[at + 2]!, list[at + 3]!);
    covers[cell] = COVERED;
    if (closed || this.#size[2] > 1 || !this.#within(cell, NEAR)) return;
    const { 0: across, 1: down } = this.#rulers;
    const j = (cell / this.#size[0]) | 0;
    const i = cell - j * this.#size[0];
    const x = ((PLACES * (list[at]! - across.start[i]!)) / across.width[i]!) | 0;
    const y = ((PLACES * (list[at + 1]! - down.start[j]!)) / down.width[j]!) | 0;
    const reach = Math.min(Math.max(list[at + 3]! >> 9, least), most);
    const table = coverTable(reach, Math.max(across.widest, down.widest));
    const covered = this.#covered;
    const first = (y * PLACES + x) * covered.length;
    for (let n = 0; n < covered.length; n++) covers[cell + covered[n]!]! |= table[first + n]!;
  }
}

export const cellsIn = ({ board }: Stage): number =>
  sizeOf(board).reduce((product, n) => product * n);
