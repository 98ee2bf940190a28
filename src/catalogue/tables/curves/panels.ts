// Integrates a density by adaptive Simpson's rule, and inverts the integral.
import type { Quantile } from './knots.js';
import { lastAtMost } from './lookup.js';
import { solve } from './solve.js';

const MAX_PANELS = 2 ** 19;
/** An error below this share of the whole is unseen, even in a tail of 2^-33. */
export const NEGLIGIBLE = 1e-18;

export type Density = (x: number) => number;

/** A stretch over which the density is taken for the parabola through a, b and c. */
export type Panel = readonly [start: number, end: number, a: number, b: number, c: number];

/** How closely panels must follow a density. */
export interface Fit {
  readonly tolerance: number;
  /** An estimate of the whole mass. */
  readonly total: number;
  /** The error in a panel's mass that is too small to matter. */
  unseen(panel: Panel): number;
}

export const massOf = ([start, end, a, b, c]: Panel): number =>
  ((end - start) * (a + 4 * b + c)) / 6;

export const totalOf = (panels: readonly Panel[]): number =>
  panels.reduce((sum, panel) => sum + massOf(panel), 0);

/** The ends of `count` equal parts. */
export function evenly(min: number, max: number, count: number): Float64Array {
  const edges = new Float64Array(count + 1).fill(max);
  for (let i = 0; i < count; i++) edges[i] = min + ((max - min) * i) / count;
  return edges;
}

export function panelsBetween(pdf: Density, edges: ArrayLike<number>): Panel[] {
  const panels: Panel[] = [];
  for (let i = 1, height = pdf(edges[0]!); i < edges.length; i++) {
    const [start, end] = [edges[i - 1]!, edges[i]!];
    panels.push([start, end, height, pdf((start + end) / 2), (height = pdf(end))]);
  }
  return panels;
}

export function tooSteep(x: number): RangeError {
  return new RangeError(
    `inverseCdf: pdf is too steep near ${x} to integrate; if it has a pole of finite mass there, name the exact place in points, or else give a cdf or a quantile`,
  );
}

/** Halves each panel until its parabola fits. */
export function refine(pdf: Density, first: readonly Panel[], fit: Fit): Panel[] {
  const { tolerance, total, unseen } = fit;
  const panels: Panel[] = [];
  function halve(panel: Panel): void {
    const [start, end, a, b, c] = panel;
    const middle = (start + end) / 2;
    const early = (start + middle) / 2;
    const late = (middle + end) / 2;
    if (!(start < early && early < middle && middle < late && late < end)) {
      if (massOf(panel) <= tolerance * total) return void panels.push(panel);
      throw tooSteep(middle);
    }
    const left: Panel = [start, middle, a, pdf(early), b];
    const right: Panel = [middle, end, b, pdf(late), c];
    const misfit =
      Math.abs(left[3] - (3 * a + 6 * b - c) / 8) + Math.abs(right[3] - (3 * c + 6 * b - a) / 8);
    if (misfit * (end - start) > (tolerance / 4) * massOf(panel) + unseen(panel)) {
      halve(left);
      halve(right);
    } else if (panels.push(left, right) > MAX_PANELS) {
      throw new RangeError(
        `inverseCdf: pdf is too rough near ${middle} to integrate; move min and max closer, raise tolerance, or use piecewiseLinear for data`,
      );
    }
  }
  first.forEach(halve);
  return panels;
}

/** Finds the point that has a given share of the mass before it, from the first panel or the last. */
function locator(panels: readonly Panel[], backwards: boolean): (share: number) => number {
  const panelAt = (i: number): Panel => {
    if (!backwards) return panels[i]!;
    const [start, end, a, b, c] = panels[panels.length - 1 - i]!;
    return [end, start, c, b, a];
  };
  const sums = new Float64Array(panels.length + 1);
  for (let i = 0; i < panels.length; i++) sums[i + 1] = sums[i]! + Math.abs(massOf(panelAt(i)));
  const total = sums[panels.length]!;
  return (share) => {
    const i = lastAtMost(sums, share * total);
    const [start, end, a, b, c] = panelAt(i);
    const integral = (s: number): number =>
      s * (a + s * ((4 * b - 3 * a - c) / 2 + (s * 2 * (a - 2 * b + c)) / 3));
    const rest = (share * total - sums[i]!) / Math.abs(end - start);
    return start + (end - start) * solve(integral, rest, 0, 1);
  };
}

export function invertPanels(panels: readonly Panel[]): Quantile {
  // Each tail is summed from its own end, where the sums are small enough to keep their digits.
  const [fromMin, fromMax] = [locator(panels, false), locator(panels, true)];
  return (u) => (u <= 0.5 ? fromMin(u) : fromMax(1 - u));
}
