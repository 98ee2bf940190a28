// Extends the method of lattice.ts to a radius that follows a density.
//
// The rounds are played on one level after another, from coarse cells to fine ones, each about the root
// of 2 finer than the last. A level starts with the points of the one before. Each keeps darts out to its own
// radius, clamped from the level's `least` to its `most`, and a dart whose radius is above `most` is
// dropped. So a cell still holds one point, and depends on those within NEAR.
// Past the coarsest level, a cell throws only if a probe of the
// density near it is below `most`, which keeps fine darts to where they can land. No level reads a finer
// one, so each needs a border of its own cells only. An even spacing has one level.
import { type Axis, axisOf, cellAt, startOf } from './axis.js';
import { type Density, FULL } from './density.js';
import { type Lattice, NEAR, ROUNDS, sideFor } from './lattice.js';
import { type Bounds, sizeOf, triple } from './region.js';

/** The greatest spacing over the least. It keeps every radius within 2^15 units. */
export const MAX_RATIO = 16;

/** Cells from one probe to the next. Every cell has one within NEAR. */
export const PITCH = 3;

/** A level that inherits points starts half full, and needs fewer rounds. */
const LATER_ROUNDS = 4;

/** The most cells on a board. Two boards fit the GPU's scratch buffer. */
export const BOARD_CELLS = 500_000;

/** The side of a tile in cells, by dimensions: with its border it fits a board. It sets the order too. */
const TILE_SIDE = { 2: 664, 3: 43 };

export interface Level {
  /** 0 is the finest. */
  readonly index: number;
  readonly least: number;
  readonly most: number;
  readonly axes: readonly [Axis, Axis, Axis];
  readonly coarsest: boolean;
  /** For each step, a throw and then a settle for each round, the cells around the tile that it covers. */
  readonly margins: readonly number[];
  /** The cells around the tile that the first step reads. */
  readonly border: number;
}

/** All that decides a set's points. Lengths are in units. */
export interface Plan extends Lattice {
  /** The radius where the density is 0. */
  readonly widest: number;
  readonly density: Density | undefined;
  readonly periodic: boolean;
  /** Finest first. */
  readonly levels: readonly Level[];
}

export function planOf(
  lattice: Lattice,
  widest: number,
  density: Density | undefined,
  period: readonly number[],
): Plan {
  const levels: Level[] = [];
  for (let least = lattice.radius, coarsest = false; !coarsest;) {
    const side = sideFor(least, lattice.dimensions);
    const most = NEAR * side;
    coarsest = most >= widest;
    const steps = 2 * (coarsest ? ROUNDS : LATER_ROUNDS);
    const margins = Array.from({ length: steps }, (_, step) => NEAR * (steps - 1 - step));
    const along = (axis: number): Axis => axisOf(side, period[axis] ?? 0);
    const axes = [along(0), along(1), along(2)] as const;
    const border = margins[0]! + (coarsest ? 0 : NEAR);
    levels.push({ index: levels.length, least, most, axes, coarsest, margins, border });
    least = most;
  }
  return { ...lattice, widest, density, periodic: period.some(Boolean), levels };
}

/** Whether the short cuts of cpu/plane.ts and gpu/plane.ts apply. */
export const isPlane = ({ dimensions, density, periodic }: Plan): boolean =>
  dimensions === 2 && !density && !periodic;

/** It is rounded up, so that no two points are nearer than the density asks. */
export const radiusFor = ({ radius, widest }: Plan, density: number): number =>
  widest - ((((widest - radius) * density) / FULL) | 0);

export const radiusAt = (plan: Plan, x: number, y: number): number =>
  radiusFor(plan, plan.density ? plan.density.at(x, y) : 0);

/** The density at each x of each y. */
export function densitiesAt({ density }: Plan, xs: Int32Array, ys: Int32Array): Int32Array {
  const out = new Int32Array(xs.length * ys.length);
  if (density?.grid) density.grid(xs, ys, out);
  else if (density) {
    for (let j = 0, to = 0; j < ys.length; j++)
      for (let i = 0; i < xs.length; i++) out[to++] = density.at(xs[i]!, ys[j]!);
  }
  return out;
}

/** The cells of a level that meet some units. */
const cellsOf = ({ axes }: Level, { low, high }: Bounds): Bounds => ({
  low: triple((axis) => cellAt(axes[axis], low[axis])),
  high: triple((axis) => cellAt(axes[axis], high[axis] - 1) + 1),
});

/** The tiles of the finest level that cover a region, along x, then y, then z. Their cells go likewise. */
export function levelTiles({ levels, dimensions }: Plan, bounds: Bounds): Bounds[] {
  if (sizeOf(bounds).includes(0)) return [];
  const { low, high } = cellsOf(levels[0]!, bounds);
  const side = TILE_SIDE[dimensions];
  const tiles: Bounds[] = [];
  for (let z = low[2]; z < high[2]; z += side) {
    for (let y = low[1]; y < high[1]; y += side) {
      for (let x = low[0]; x < high[0]; x += side) {
        const first = [x, y, z] as const;
        tiles.push({
          low: first,
          high: triple((axis) => Math.min(first[axis] + side, high[axis])),
        });
      }
    }
  }
  return tiles;
}

/** One level's part in a tile. */
export interface Stage {
  readonly level: Level;
  /** The cells whose points the next level needs, or the tile's own. */
  readonly tile: Bounds;
  /** Those with the level's border. */
  readonly board: Bounds;
}

/** The stages of a tile, coarsest first. */
export function stagesOf({ levels, dimensions }: Plan, finest: Bounds): Stage[] {
  const stages: Stage[] = [];
  let needed: Bounds | undefined;
  for (const level of levels) {
    const tile = needed ? cellsOf(level, needed) : finest;
    const border = triple((axis) => (axis < dimensions ? level.border : 0));
    const low = triple((axis) => tile.low[axis] - border[axis]);
    const high = triple((axis) => tile.high[axis] + border[axis]);
    stages.unshift({ level, tile, board: { low, high } });
    needed = {
      low: triple((axis) => startOf(level.axes[axis], low[axis])),
      high: triple((axis) => (axis < dimensions ? startOf(level.axes[axis], high[axis]) : 1)),
    };
  }
  return stages;
}

/** A point's id numbers its cell of the finest level, which holds no other. */
export function idsOf(plan: Plan, positions: Float32Array): Float64Array<ArrayBuffer> {
  const { dimensions, unit, levels } = plan;
  const span = dimensions === 2 ? 2 ** 20 : 2 ** 17;
  const ids = new Float64Array(positions.length / dimensions);
  for (let i = 0; i < ids.length; i++) {
    for (let axis = dimensions - 1; axis >= 0; axis--) {
      const cell = cellAt(levels[0]!.axes[axis]!, positions[dimensions * i + axis]! / unit);
      ids[i] = ids[i]! * span + cell + span / 2;
    }
  }
  return ids;
}
