// Makes the points of any set, level by level.
import { levelTiles, type Plan, stagesOf } from '../levels.js';
import { type Bounds, mostPoints, triple } from '../region.js';
import { Board, cellsIn, type Memory, memoryFor } from './board.js';

/** The most cells on a board. The CPU has room for several of the GPU's tiles, which then share a border. */
const MOST_CELLS = 2 ** 21;

/** Tiles in a row of the order, and the cells that hold them all. */
interface Run {
  readonly tiles: Bounds[];
  cells: Bounds;
}

const around = (a: Bounds, b: Bounds): Bounds => ({
  low: triple((axis) => Math.min(a.low[axis], b.low[axis])),
  high: triple((axis) => Math.max(a.high[axis], b.high[axis])),
});

function runsOf(plan: Plan, bounds: Bounds): Run[] {
  const runs: Run[] = [];
  for (const tile of levelTiles(plan, bounds)) {
    const run = runs.at(-1);
    const cells = around(tile, run?.cells ?? tile);
    if (run && stagesOf(plan, cells).every((stage) => cellsIn(stage) <= MOST_CELLS)) {
      run.tiles.push(tile);
      run.cells = cells;
    } else runs.push({ tiles: [tile], cells: tile });
  }
  return runs;
}

let spare: WeakRef<Memory> | undefined;

/** New memory on each call would bring on a full garbage collection each time. */
function borrowMemory(cells: number): Memory {
  let memory = spare?.deref();
  if (!memory || memory.covers.length < cells) spare = new WeakRef((memory = memoryFor(cells)));
  return memory;
}

/**
 * An idle board for each set. V8 drops a class's optimised code when it collects the last instance,
 * and the next call would then take twice as long.
 */
const idle = /* @__PURE__ */ new WeakMap<Plan, Board>();

/** The coordinates of each point within `bounds`, tile by tile. */
export function levelPoints(plan: Plan, bounds: Bounds): Float32Array<ArrayBuffer> {
  const out = new Float32Array(plan.dimensions * mostPoints(plan, bounds));
  const runs = runsOf(plan, bounds);
  const sizes = runs.flatMap(({ cells }) => stagesOf(plan, cells).map(cellsIn));
  const memory = borrowMemory(Math.max(0, ...sizes));
  let end = 0;
  for (const { tiles, cells } of runs) {
    memory.points.clear();
    const stages = stagesOf(plan, cells);
    const boards = stages.map((stage) => new Board(plan, stage, memory));
    if (!idle.has(plan)) idle.set(plan, new Board(plan, stages[0]!, memoryFor(0)));
    for (const board of boards) board.play();
    for (const tile of tiles) end = boards.at(-1)!.collect(tile, bounds, out, end);
  }
  return out.slice(0, end);
}
