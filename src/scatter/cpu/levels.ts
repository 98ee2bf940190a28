// The twin of shaders/scatter/levels/. lattice.ts and ../levels.ts have the method.
import { threefry12 } from '../../engines/threefry.js';
import { type Axis, cellAt, startOf, wrap } from '../axis.js';
import { COARSEST, NEAR, RESTS, snapMask } from '../lattice.js';
import { levelTiles, PITCH, type Plan, radiusAt, type Stage, stagesOf } from '../levels.js';
import { type Bounds, mostPoints, sizeOf, type Triple, triple } from '../region.js';

// A point or a dart is four words: its position, and then its radius above 9 bits of time. Time 0 is none.
const TIME = 0x1ff;
/** Later than any dart, and farther than any radius squared. */
const NEVER = 0x7fffffff;

/** For each of a board's cells along one axis. */
type Ruler = Record<'counter' | 'start' | 'home' | 'width' | 'mask', Int32Array>;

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
  return ruler;
}

/** How many words on a cell's neighbours are, nearest first. */
function neighboursOf([columns, rows]: Triple, dimensions: number): Int32Array {
  const span = 2 * NEAR + 1;
  const steps = Array.from({ length: span ** dimensions }, (_, n) =>
    triple((axis) => (axis < dimensions ? (Math.floor(n / span ** axis) % span) - NEAR : 0)),
  );
  const square = ([x, y, z]: Triple): number => x * x + y * y + z * z;
  const sorted = steps.sort((a, b) => square(a) - square(b)).slice(1);
  return Int32Array.from(sorted, ([x, y, z]) => 4 * ((z * rows + y) * columns + x));
}

/** The cells of one level for one tile, row by row. */
class Board {
  readonly #plan: Plan;
  readonly #stage: Stage;
  readonly #size: Triple;
  readonly #rulers: readonly Ruler[];
  readonly #around: Int32Array;
  readonly #points: Int32Array;
  readonly #darts: Int32Array;
  /** 1 for a cell that is to throw. */
  readonly #open: Uint8Array;
  /** The words of a row's open cells: for x and y, and for z. */
  readonly #blocks: Uint32Array;
  readonly #depths: Uint32Array;
  readonly #columns: Int32Array;
  /** A cell's four darts, with their order in place of a radius and a time. */
  readonly #hand = new Int32Array(16);

  /** `points` and `darts` are long enough, and all zeros. */
  constructor(plan: Plan, stage: Stage, points: Int32Array, darts: Int32Array) {
    const { level, board } = stage;
    const size = sizeOf(board);
    this.#plan = plan;
    this.#stage = stage;
    this.#size = size;
    this.#rulers = level.axes.map((axis, i) =>
      rulerOf(axis, board.low[i]!, size[i]!, plan.periodic),
    );
    this.#around = neighboursOf(size, plan.dimensions);
    this.#points = points;
    this.#darts = darts;
    this.#open = new Uint8Array(size[0] * size[1] * size[2]);
    this.#blocks = new Uint32Array(4 * size[0]);
    this.#depths = new Uint32Array(4 * size[0]);
    this.#columns = new Int32Array(size[0]);
  }

  /** Takes the coarser level's points, as four words each, and leaves its own in their place. */
  play(found: number[]): void {
    const { coarsest, margins, border } = this.#stage.level;
    if (coarsest) this.#open.fill(1);
    else this.#probe();
    this.#inherit(found);
    const [points, darts] = [this.#points, this.#darts];
    for (let round = 0; 2 * round < margins.length; round++) {
      const entered: number[] = [];
      const inset = border - margins[2 * round]!;
      const deep = this.#plan.dimensions === 3 ? inset : 0;
      for (let z = deep; z < this.#size[2] - deep; z++) {
        for (let y = inset; y < this.#size[1] - inset; y++)
          this.#throwRow(round, y, z, inset, entered);
      }
      for (const entry of entered) {
        // A dart at the rim only stands in the way of others.
        if (entry < 0 || !this.#survives(entry)) continue;
        for (let i = entry; i < entry + 4; i++) found.push((points[i] = darts[i]!));
        this.#open[entry >> 2] = 0;
      }
      for (const entry of entered) darts[(entry < 0 ? ~entry : entry) + 3] = 0;
    }
  }

  /** Writes the tile's points within `bounds` from `out[start]` on, and returns where they end. */
  collect({ low, high }: Bounds, out: Float32Array, start: number): number {
    const { unit, dimensions } = this.#plan;
    const { border } = this.#stage.level;
    const [columns, rows, layers] = this.#size;
    const points = this.#points;
    const deep = dimensions === 3 ? border : 0;
    let end = start;
    for (let z = deep; z < layers - deep; z++) {
      for (let y = border; y < rows - border; y++) {
        const row = (z * rows + y) * columns;
        for (let at = 4 * (row + border); at < 4 * (row + columns - border); at += 4) {
          let inside = points[at + 3] !== 0;
          for (let i = 0; inside && i < dimensions; i++) {
            inside = points[at + i]! >= low[i]! && points[at + i]! < high[i]!;
          }
          for (let i = 0; inside && i < dimensions; i++) out[end++] = points[at + i]! * unit;
        }
      }
    }
    return end;
  }

  /** Opens the cells near each probe that asks for this level. Only the plane has a density. */
  #probe(): void {
    const [columns, rows] = this.#size;
    const [across, down] = this.#rulers as [Ruler, Ruler];
    const middle = ({ home, width }: Ruler, i: number): number =>
      home[i]! + ((width[i]! >> 1) & -COARSEST);
    const probed = [...across.counter.keys()].filter((x) => across.counter[x]! % PITCH === 0);
    const open = this.#open;
    for (let y = 0; y < rows; y++) {
      if (down.counter[y]! % PITCH !== 0) continue;
      for (const x of probed) {
        if (radiusAt(this.#plan, middle(across, x), middle(down, y)) >= this.#stage.level.most)
          continue;
        const [left, right] = [Math.max(x - NEAR, 0), Math.min(x + NEAR + 1, columns)];
        for (let row = Math.max(y - NEAR, 0); row < Math.min(y + NEAR + 1, rows); row++) {
          for (let column = left; column < right; column++) open[row * columns + column] = 1;
        }
      }
    }
  }

  /** Places the points that are on this board, and drops the others from the list. */
  #inherit(found: number[]): void {
    const { level, board } = this.#stage;
    const [columns, rows] = this.#size;
    let kept = 0;
    for (let at = 0; at < found.length; at += 4) {
      const x = cellAt(level.axes[0], found[at]!) - board.low[0];
      const y = cellAt(level.axes[1], found[at + 1]!) - board.low[1];
      if (x < 0 || x >= columns || y < 0 || y >= rows) continue;
      const cell = y * columns + x;
      for (let i = 0; i < 4; i++) this.#points[4 * cell + i] = found[kept++] = found[at + i]!;
      this.#open[cell] = 0;
    }
    found.length = kept;
  }

  /** Makes the words of a row's open cells, and returns their number. */
  #drawRow(round: number, y: number, z: number, inset: number): number {
    const [blocks, columns, open] = [this.#blocks, this.#columns, this.#open];
    const [across, down, deep] = this.#rulers as [Ruler, Ruler, Ruler];
    const row = (z * this.#size[1] + y) * this.#size[0];
    let count = 0;
    for (let x = inset, end = this.#size[0] - inset; x < end; x++) {
      columns[count] = x;
      count += open[row + x]!;
    }
    if (count === 0) return 0;
    for (let i = 0; i < count; i++) {
      blocks[4 * i] = across.counter[columns[i]!]!;
      blocks[4 * i + 1] = down.counter[y]!;
      blocks[4 * i + 2] = round + 8 * this.#stage.level.index;
      blocks[4 * i + 3] = deep.counter[z]!;
    }
    const [low, high] = this.#plan.key;
    if (this.#plan.dimensions === 3) {
      for (let i = 0; i < 4 * count; i++) this.#depths[i] = blocks[i]! + ((i & 3) === 2 ? 256 : 0);
      threefry12.encrypt(low, high, this.#depths.subarray(0, 4 * count));
    }
    threefry12.encrypt(low, high, blocks.subarray(0, 4 * count));
    return count;
  }

  /** Lists where each dart is, or the complement of that if it is too near the rim to be settled. */
  #throwRow(round: number, y: number, z: number, inset: number, entered: number[]): void {
    const count = this.#drawRow(round, y, z, inset);
    const [blocks, hand] = [this.#blocks, this.#hand];
    const [columns, rows, layers] = this.#size;
    const [across, down, deep] = this.#rulers as [Ruler, Ruler, Ruler];
    const inner = (i: number, length: number): boolean =>
      length === 1 || (i >= inset + NEAR && i < length - inset - NEAR);
    const innerRow = inner(y, rows) && inner(z, layers);
    const empty = round === 0 && this.#stage.level.coarsest;
    for (let i = 0; i < 4 * count; i += 4) {
      if (((blocks[i]! ^ blocks[i + 1]! ^ blocks[i + 2]! ^ blocks[i + 3]!) & 15) < RESTS) continue;
      const x = this.#columns[i >> 2]!;
      for (let k = 0; k < 4; k++) {
        // Each half of a word gives a coordinate, and what is left over from both gives the time.
        const u = Math.imul(blocks[i + k]! >>> 16, across.width[x]!);
        const v = Math.imul(blocks[i + k]! & 0xffff, down.width[y]!);
        const w = Math.imul(this.#depths[i + k]! >>> 16, deep.width[z]!);
        hand[4 * k] = across.start[x]! + ((u >>> 16) & across.mask[x]!);
        hand[4 * k + 1] = down.start[y]! + ((v >>> 16) & down.mask[y]!);
        hand[4 * k + 2] = deep.start[z]! + ((w >>> 16) & deep.mask[z]!);
        hand[4 * k + 3] = 4 * (1 + (((u >> 8) & 0xf0) | ((v >> 12) & 0xf))) + k;
      }
      const at = 4 * ((z * rows + y) * columns + x);
      const toHomeX = across.home[x]! - across.start[x]!;
      if (!this.#enter(at, toHomeX, down.home[y]! - down.start[y]!, empty)) continue;
      entered.push(innerRow && inner(x, columns) ? at : ~at);
    }
  }

  /** Enters the earliest dart of the hand that is clear of every point, if one is. */
  #enter(at: number, toHomeX: number, toHomeY: number, empty: boolean): boolean {
    const [hand, darts] = [this.#hand, this.#darts];
    const { least, most } = this.#stage.level;
    for (let tries = 0; tries < 4; tries++) {
      const next = Math.min(hand[3]!, hand[7]!, hand[11]!, hand[15]!);
      const k = 4 * (next & 3);
      hand[k + 3] = NEVER;
      const [x, y, z] = [hand[k]!, hand[k + 1]!, hand[k + 2]!];
      const nearest = empty ? NEVER : this.#nearest(this.#points, at, x, y, z, TIME);
      if (nearest < least * least) continue;
      const radius = radiusAt(this.#plan, x + toHomeX, y + toHomeY);
      if (radius > most || nearest < radius * radius) continue;
      darts[at] = x;
      darts[at + 1] = y;
      darts[at + 2] = z;
      darts[at + 3] = (radius << 9) | (next >> 2);
      return true;
    }
    return false;
  }

  #survives(at: number): boolean {
    const darts = this.#darts;
    const tag = darts[at + 3]!;
    const reach = Math.max(tag >> 9, this.#stage.level.least);
    return (
      this.#nearest(darts, at, darts[at]!, darts[at + 1]!, darts[at + 2]!, tag & TIME) >=
      reach * reach
    );
  }

  /**
   * The square of the distance to the nearest neighbour, of time `latest` or before, that has the
   * position within its radius. It stops at one that is too near for any radius.
   */
  #nearest(
    others: Int32Array,
    at: number,
    x: number,
    y: number,
    z: number,
    latest: number,
  ): number {
    const around = this.#around;
    const { least } = this.#stage.level;
    let nearest = NEVER;
    for (let n = 0; n < around.length; n++) {
      const other = at + around[n]!;
      const tag = others[other + 3]!;
      // Where there is none, the subtraction wraps round to later than any.
      if (((tag - 1) & TIME) >= latest) continue;
      const dx = others[other]! - x;
      const dy = others[other + 1]! - y;
      const dz = others[other + 2]! - z;
      const apart = dx * dx + dy * dy + dz * dz;
      if (apart < least * least) return 0;
      if (apart < nearest && apart < (tag >> 9) * (tag >> 9)) nearest = apart;
    }
    return nearest;
  }
}

/** The coordinates of each point within `bounds`. */
export function levelPoints(plan: Plan, bounds: Bounds): Float32Array<ArrayBuffer> {
  const out = new Float32Array(plan.dimensions * mostPoints(plan, bounds));
  let [points, darts] = [new Int32Array(0), new Int32Array(0)];
  let end = 0;
  for (const tile of levelTiles(plan, bounds)) {
    const stages = stagesOf(plan, tile);
    const lengths = stages.map(({ board }) => sizeOf(board).reduce((words, n) => words * n, 4));
    const longest = Math.max(...lengths);
    if (longest > points.length)
      [points, darts] = [new Int32Array(longest), new Int32Array(longest)];
    const found: number[] = [];
    for (const [i, stage] of stages.entries()) {
      // Each round clears its darts.
      const board = new Board(plan, stage, points.fill(0, 0, lengths[i]), darts);
      board.play(found);
      if (stage.level.index === 0) end = board.collect(bounds, out, end);
    }
  }
  return out.slice(0, end);
}
