// How cells lie along one axis. Twin of `rng_scatter_locate` and `rng_scatter_cell_at`.
import { COARSEST } from './lattice.js';

/** A period has `count` cells of `width` units, of which the first `extra` are COARSEST wider. */
export interface Axis {
  /** In units, or 0 for none. Then every cell is a period of its own, but has its own darts. */
  readonly period: number;
  readonly count: number;
  readonly width: number;
  readonly extra: number;
}

/** As many cells as fit the period with none narrower than `side`. Both are multiples of COARSEST. */
export function axisOf(side: number, period: number): Axis {
  const length = period || side;
  const count = Math.floor(length / side);
  const width = COARSEST * Math.floor(length / COARSEST / count);
  return { period, count, width, extra: (length - count * width) / COARSEST };
}

/** The cell that has the same darts, in the period at the origin. */
export const wrap = ({ period, count }: Axis, cell: number): number =>
  period ? cell - count * Math.floor(cell / count) : cell;

/** In units. */
export function startOf({ period, count, width, extra }: Axis, cell: number): number {
  const laps = Math.floor(cell / count);
  const wrapped = cell - laps * count;
  return laps * (period || width) + wrapped * width + COARSEST * Math.min(wrapped, extra);
}

export function cellAt({ period, count, width, extra }: Axis, units: number): number {
  if (!period) return Math.floor(units / width);
  const laps = Math.floor(units / period);
  const within = units - laps * period;
  const wide = Math.floor(within / (width + COARSEST));
  return laps * count + (wide < extra ? wide : Math.floor((within - COARSEST * extra) / width));
}
