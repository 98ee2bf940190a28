// Makes the table of a density. The table from an even grid is the one that a seed's values are
// promised for, so it is kept wherever a full survey of the density finds it right.
import { follows, type Knots, placeKnots } from './knots.js';
import { evenly, invertPanels, NEGLIGIBLE, panelsBetween, refine, totalOf } from './panels.js';
import { lastAtMost, WORDS } from './lookup.js';
import { badReading, isDensity } from './readings.js';
import { type DensityLaw, survey } from './survey.js';

const GRID_PANELS = 2048;

/** The table that an even grid gives, if it gives one. */
function gridKnots({ pdf: given, range: [min, max], tolerance }: DensityLaw): Knots | undefined {
  if (max - min === Infinity) return undefined;
  const pdf = (x: number): number => {
    const y = given(x);
    if (isDensity(y)) return y;
    // A pole or a 0 / 0 at an end has no mass of its own.
    if ((x === min || x === max) && (y === Infinity || Number.isNaN(y))) return 0;
    throw badReading(x, y);
  };
  try {
    const first = panelsBetween(pdf, evenly(min, max, GRID_PANELS));
    const total = totalOf(first);
    if (!(total > 1e-250)) return undefined;
    const panels = refine(pdf, first, { tolerance, total, unseen: () => NEGLIGIBLE * total });
    return placeKnots('pdf', invertPanels(panels), tolerance);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A formula that cancels, such as (e^x - 1 - x) / x^2, is only rounding noise very close to 0. */
function holdsApartFromNoise(grid: Knots, law: DensityLaw): boolean {
  const valueAt = (u: number): number => grid.values[lastAtMost(grid.words, u * WORDS)]!;
  const closest = (valueAt(0.75) - valueAt(0.25)) / GRID_PANELS;
  return follows(grid, survey(law, closest), law.tolerance);
}

export function densityKnots(law: DensityLaw): Knots {
  const { tolerance, points } = law;
  const grid = gridKnots(law);
  try {
    const quantile = survey(law);
    return grid && follows(grid, quantile, tolerance)
      ? grid
      : placeKnots('pdf', quantile, tolerance);
  } catch (error) {
    if (grid && !points.length && holdsApartFromNoise(grid, law)) return grid;
    throw error;
  }
}
