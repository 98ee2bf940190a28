// Where to look for a density's mass. An anchor is an end, 0, or a point that the caller names.
import { lastAtMost } from './lookup.js';
import type { Density, Panel } from './panels.js';

/** More peaks than this are noise or ripple, and only the tallest are climbed. */
const MAX_SUMMITS = 512;

/** The items of some lists that are from `min` to `max`, in order and each once. */
export function merge(min: number, max: number, ...lists: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(lists.reduce((sum, list) => sum + list.length, 0));
  let count = 0;
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (list[i]! >= min && list[i]! <= max) all[count++] = list[i]!;
    }
  }
  const sorted = all.subarray(0, count).sort();
  let kept = 0;
  for (let i = 0; i < count; i++) if (sorted[i] !== sorted[kept - 1]) sorted[kept++] = sorted[i]!;
  return sorted.subarray(0, kept);
}

/** A power of two so small that a step of it from `x` is all but lost in rounding to f32. */
export function grainAt(x: number): number {
  let grain = 1 / Number(1n << 130n);
  while (grain * 0x1000_0000 < Math.abs(x)) grain *= 2;
  return grain;
}

/** Points on both sides of each anchor, `perOctave` for each doubling of the distance from it. */
export function ladders(anchors: ArrayLike<number>, perOctave: number, closest: number): number[] {
  const rungs: number[] = [];
  for (let i = 0; i < anchors.length; i++) {
    const anchor = anchors[i]!;
    for (const side of [-1, 1]) {
      const reach = Math.abs((anchors[i + side] ?? anchor) - anchor) / 2;
      for (let step = grainAt(anchor) / 0x1_0000; step < reach; step *= 2) {
        if (step < closest) continue;
        for (let k = 0; k < perOctave; k++) rungs.push(anchor + side * step * (1 + k / perOctave));
      }
    }
  }
  return rungs;
}

/** People put peaks at round numbers: these have three digits from 1e-4 to 1e10, and two beyond. */
export function roundNumbers(min: number, max: number, closest: number): number[] {
  const numbers: number[] = [];
  for (let decade = -20; decade < 38; decade++) {
    const [least, exponent] = decade >= -4 && decade < 10 ? [100, decade - 2] : [10, decade - 1];
    const power = Number(`1e${Math.abs(exponent)}`);
    for (let digits = least; digits < 10 * least; digits++) {
      const x = exponent < 0 ? digits / power : digits * power;
      if (x > max && -x < min) return numbers;
      if (x < closest) continue;
      if (x > min && x < max) numbers.push(x);
      if (-x > min && -x < max) numbers.push(-x);
    }
  }
  return numbers;
}

/** The top of a peak between `low` and `high`, at both of which the density is less than at `top`. */
function climb(pdf: Density, low: number, top: number, high: number): number {
  for (let step = 0, height = pdf(top); step < 40; step++) {
    const x = (top + (top - low > high - top ? low : high)) / 2;
    const y = pdf(x);
    if (y > height) [low, top, high, height] = x < top ? [low, x, top, y] : [top, x, high, y];
    else if (x < top) low = x;
    else high = x;
  }
  return top;
}

/** Readings of a density at rising places. */
export class Probes {
  readonly #pdf: Density;
  readonly #places: Float64Array;
  readonly #heights: Float64Array;

  constructor(pdf: Density, places: Float64Array) {
    this.#pdf = pdf;
    this.#places = places;
    this.#heights = places.map(pdf);
  }

  /** The tops of the peaks. The far foot of a peak is enough to find it by, however faint. */
  summits(): number[] {
    const [x, y] = [this.#places, this.#heights];
    const peaks: number[] = [];
    for (let i = 1; i + 1 < x.length; i++) {
      if (
        y[i]! > y[i - 1]! &&
        y[i]! >= y[i + 1]! &&
        y[i]! > 1.01 * Math.min(y[i - 1]!, y[i + 1]!)
      ) {
        peaks.push(i);
      }
    }
    const tallest = peaks.sort((i, j) => y[j]! - y[i]!).slice(0, MAX_SUMMITS);
    return tallest.map((i) => climb(this.#pdf, x[i - 1]!, x[i]!, x[i + 1]!));
  }

  /** The places whose readings are not what `panels` make of them. */
  surprises(
    panels: readonly Panel[],
    tolerance: number,
    unseen: (panel: Panel) => number,
  ): number[] {
    const found: number[] = [];
    let i = lastAtMost(this.#places, panels[0]![0]);
    for (const panel of panels) {
      const [start, end, a, b, c] = panel;
      const allowed = tolerance * Math.max(a, b, c) + (4 * unseen(panel)) / (end - start);
      for (; this.#places[i]! < end; i++) {
        const s = (this.#places[i]! - start) / (end - start);
        const expected = a + s * (4 * b - 3 * a - c + 2 * s * (a - 2 * b + c));
        if (s > 0 && Math.abs(this.#heights[i]! - expected) > allowed) found.push(this.#places[i]!);
      }
    }
    return found;
  }
}
