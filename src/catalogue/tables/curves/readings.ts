// A formula that is right where the mass is often fails elsewhere: it overflows to NaN far out, or
// is 0 / 0 at a point. Such readings count as 0, and are refused only where they could hide mass.
import { wrongNumber } from '../../../core/check.js';
import { type Density, NEGLIGIBLE, type Panel } from './panels.js';

export const isDensity = (y: unknown): y is number => typeof y === 'number' && y >= 0 && y <= 1e250;

export function badReading(x: number, y: unknown): Error {
  const fix =
    typeof y === 'number'
      ? 'keep min and max to where the formula holds'
      : 'return a number for every x, and 0 where there is no mass';
  const wanted = `a number from 0 to 1e250; ${fix}`;
  return wrongNumber('inverseCdf', `pdf(${x})`, y, wanted);
}

/** The size of a law. */
export interface Extent {
  readonly total: number;
  readonly median: number;
  /** The interquartile range. */
  readonly spread: number;
}

export class Readings {
  readonly pdf: Density;
  readonly #bad = new Map<number, number>();

  constructor(given: Density) {
    this.pdf = (x) => {
      const y: unknown = given(x);
      if (isDensity(y)) return y;
      if (typeof y !== 'number') throw badReading(x, y);
      this.#bad.set(x, y);
      return 0;
    };
  }

  /** The first bad reading, for a message. */
  get example(): string | undefined {
    const [first] = this.#bad;
    return first && `pdf(${first[0]}) is ${first[1]}`;
  }

  /** Throws for a run of bad readings that is neither tiny nor beyond a tail that has died away. */
  refuseHarmful(panels: readonly Panel[], extent: Extent, tolerance: number): void {
    if (this.#bad.size === 0) return;
    const [min, max] = [panels[0]![0], panels.at(-1)![1]];
    let run: number[] = [];
    let [from, height] = [min, 0];
    const visit = (x: number, y: number): void => {
      if (y === 0 && this.#bad.has(x)) return void run.push(x);
      if (run.length) {
        close(x, Math.max(height, y));
        run = [];
      }
      from = x;
      height = y;
    };
    const close = (to: number, beside: number): void => {
      const depths = run.map((x) => -this.#bad.get(x)!);
      const tallest = depths.reduce((most, depth) => (depth > most ? depth : most), beside);
      const outer = run[0] === min || run.at(-1) === max;
      const edge = run[0] === min ? to : from;
      const width = outer ? Math.min(to - from, Math.abs(edge - extent.median)) : to - from;
      const tiny = to - from < extent.spread / 1000;
      const allowed = (tiny ? tolerance / 20 : 10 * NEGLIGIBLE) * extent.total;
      const explained = tiny || outer || depths.every((depth) => depth > 0);
      if (explained && tallest * width <= allowed) return;
      throw badReading(run[0]!, this.#bad.get(run[0]!));
    };
    for (const [start, end, a, b] of panels) {
      visit(start, a);
      visit((start + end) / 2, b);
    }
    visit(max, panels.at(-1)![4]);
    if (run.length) close(max, height);
  }
}
