// Integrates a density by adaptive Simpson's rule, and inverts the integral.
import { wrongNumber } from '../../../core/check.js';
import type { Quantile } from './knots.js';
import { lastAtMost } from './lookup.js';
import { solve } from './solve.js';

const FIRST_PANELS = 2048;
const MAX_PANELS = 2 ** 19;
/** An error below this share of the whole is unseen, even in a tail of 2^-33. */
const NEGLIGIBLE = 1e-18;

type Density = (x: number) => number;

/** A stretch over which the density is taken for the parabola through a, b and c. */
type Panel = readonly [start: number, end: number, a: number, b: number, c: number];

const massOf = ([start, end, a, b, c]: Panel): number => ((end - start) * (a + 4 * b + c)) / 6;

function checkedDensity(pdf: Density, min: number, max: number): Density {
  return (x: number): number => {
    const y = pdf(x);
    if (typeof y === 'number' && y >= 0 && y <= 1e250) return y;
    // A pole or a 0 / 0 at an end has no mass of its own.
    if ((x === min || x === max) && (y === Infinity || Number.isNaN(y))) return 0;
    throw wrongNumber('inverseCdf', `pdf(${x})`, y, 'a number from 0 to 1e250');
  };
}

function panelsOf(pdf: Density, min: number, max: number, tolerance: number): Panel[] {
  const edge = (i: number): number =>
    i < FIRST_PANELS ? min + ((max - min) * i) / FIRST_PANELS : max;
  const first = Array.from({ length: FIRST_PANELS }, (_, i): Panel => {
    const [start, end] = [edge(i), edge(i + 1)];
    return [start, end, pdf(start), pdf((start + end) / 2), pdf(end)];
  });
  const estimate = first.reduce((sum, panel) => sum + massOf(panel), 0);
  if (!(estimate > 1e-250)) {
    throw new RangeError(
      `inverseCdf: pdf is 0, or nearly, at ${2 * FIRST_PANELS + 1} points from ${min} to ${max}; move min and max closer to its mass, or scale it up`,
    );
  }

  const panels: Panel[] = [];
  function refine(panel: Panel): void {
    const [start, end, a, b, c] = panel;
    const middle = (start + end) / 2;
    const [early, late] = [(start + middle) / 2, (middle + end) / 2];
    if (!(start < early && early < middle && middle < late && late < end)) {
      if (massOf(panel) <= tolerance * estimate) return void panels.push(panel);
      throw new RangeError(
        `inverseCdf: pdf is too steep near ${middle} to integrate; give a cdf or a quantile, or raise tolerance`,
      );
    }
    const left: Panel = [start, middle, a, pdf(early), b];
    const right: Panel = [middle, end, b, pdf(late), c];
    const misfit =
      Math.abs(left[3] - (3 * a + 6 * b - c) / 8) + Math.abs(right[3] - (3 * c + 6 * b - a) / 8);
    if (misfit * (end - start) > (tolerance / 4) * massOf(panel) + NEGLIGIBLE * estimate) {
      refine(left);
      refine(right);
    } else if (panels.push(left, right) > MAX_PANELS) {
      throw new RangeError(
        `inverseCdf: pdf is too rough to integrate at a tolerance of ${tolerance}; raise tolerance, or use piecewiseLinear for data`,
      );
    }
  }
  first.forEach(refine);
  return panels;
}

/** Finds the point that has a given share of the mass before it, in the order of `panels`. */
function locator(panels: readonly Panel[]): (share: number) => number {
  let total = 0;
  const sums = Float64Array.from([0, ...panels.map((panel) => (total += Math.abs(massOf(panel))))]);
  return (share) => {
    const i = lastAtMost(sums, share * total);
    const [start, end, a, b, c] = panels[i]!;
    const integral = (s: number): number =>
      s * (a + s * ((4 * b - 3 * a - c) / 2 + (s * 2 * (a - 2 * b + c)) / 3));
    const rest = (share * total - sums[i]!) / Math.abs(end - start);
    return start + (end - start) * solve(integral, rest, 0, 1);
  };
}

/** The quantile function of a density on [min, max], which need not be normalised. */
export function invertDensity(pdf: Density, min: number, max: number, tolerance: number): Quantile {
  const panels = panelsOf(checkedDensity(pdf, min, max), min, max, tolerance);
  // Each tail is summed from its own end, where the sums are small enough to keep their digits.
  const fromMin = locator(panels);
  const fromMax = locator(panels.map(([x, y, a, b, c]): Panel => [y, x, c, b, a]).reverse());
  return (u) => (u <= 0.5 ? fromMin(u) : fromMax(1 - u));
}
