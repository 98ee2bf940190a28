// Finds a density's mass at every scale, and integrates it.
import type { Quantile } from './knots.js';
import { VALUE_LIMIT, WORDS } from './lookup.js';
import {
  type Density,
  evenly,
  type Fit,
  invertPanels,
  massOf,
  NEGLIGIBLE,
  type Panel,
  panelsBetween,
  refine,
  tooSteep,
  totalOf,
} from './panels.js';
import { type Pole, polesAt } from './poles.js';
import { ladders, merge, Probes, roundNumbers } from './probes.js';
import { type Extent, Readings } from './readings.js';

/** Stands for an infinite end. A tail whose values fit an f32 has no mass left out here. */
const FAR = 1e77;
const EVEN_PANELS = 256;
const EVEN_PROBES = 2 ** 15;
const ROUGH_TOLERANCE = 0.01;

/** Panels between `edges` that fit the density, and those that stand in for its poles. */
function integrate(pdf: Density, edges: Float64Array, poles: readonly Pole[], fit: Fit): Panel[] {
  const stretches = poles.map(({ panel }) => panel);
  const outside = ([start, end]: Panel): boolean =>
    stretches.every((stretch) => end <= stretch[0] || start >= stretch[1]);
  const panels = refine(pdf, panelsBetween(pdf, edges).filter(outside), fit);
  return poles.length ? panels.concat(stretches).sort((a, b) => a[0] - b[0]) : panels;
}

/** A rough integral. A tall, narrow peak inflates the first estimate, so this repeats until it settles. */
function sketch(pdf: Density, edges: Float64Array, poles: readonly Pole[]): Panel[] {
  let panels = panelsBetween(pdf, edges);
  for (let before = Infinity, total = totalOf(panels); total < before / 2 && total > 0;) {
    const unseen = 1e-7 * total;
    panels = integrate(pdf, edges, poles, {
      tolerance: ROUGH_TOLERANCE,
      total,
      unseen: () => unseen,
    });
    [before, total] = [total, totalOf(panels)];
  }
  return panels;
}

function fitFor({ total, spread }: Extent, tolerance: number): Fit {
  // The second term spares the rounding noise of a formula, where it moves no value noticeably.
  const unseen = (panel: Panel): number =>
    NEGLIGIBLE * total +
    1e-6 * tolerance * Math.min(total, (spread * massOf(panel)) / (panel[1] - panel[0]));
  return { tolerance, total, unseen };
}

function extentOf(total: number, quantile: Quantile): Extent {
  return { total, median: quantile(0.5), spread: quantile(0.75) - quantile(0.25) };
}

function checkTotal(total: number, { example }: Readings): void {
  if (total > 0 && total <= 1e-250) {
    throw new RangeError(
      `inverseCdf: pdf has a mass of only ${total.toPrecision(2)} where it was read; scale it up, as by 1e200, or if it has more elsewhere, name where, as in points: [x]`,
    );
  }
  if (total <= 0) {
    throw new RangeError(
      `inverseCdf: pdf has no mass wherever it was read${example ? `, and ${example}` : ''}; name where its mass is, as in points: [x], or move min and max closer to it, or scale it up`,
    );
  }
  if (total < Infinity) return;
  throw new RangeError(
    'inverseCdf: the integral of pdf overflows; give a finite min and max, or scale it down',
  );
}

function checkTails(quantile: Quantile): void {
  const low = quantile(0.5 / WORDS) < -VALUE_LIMIT;
  if (!low && quantile(1 - 0.5 / WORDS) <= VALUE_LIMIT) return;
  throw new RangeError(
    `inverseCdf: pdf has mass beyond ${low ? -VALUE_LIMIT : VALUE_LIMIT}; give a finite ${low ? 'min' : 'max'} to cut the tail off`,
  );
}

/** A density, which need not be normalised. Either end may be infinite. */
export interface DensityLaw {
  readonly pdf: Density;
  readonly range: readonly [number, number];
  readonly points: readonly number[];
  readonly tolerance: number;
}

/** The law's quantile function. The search for mass goes no nearer to an anchor than `closest`. */
export function survey(law: DensityLaw, closest = 0): Quantile {
  const { range, points, tolerance } = law;
  const [min, max] = [Math.max(range[0], -FAR), Math.min(range[1], FAR)];
  const readings = new Readings(law.pdf);
  const { pdf } = readings;
  const within = (...lists: ArrayLike<number>[]): Float64Array => merge(min, max, ...lists);
  const anchors = within([min, 0, max], points);
  const poles = polesAt(pdf, anchors);
  const divergent = poles.find(({ doubt }) => doubt === Infinity);
  if (divergent) throw tooSteep(divergent.at);

  const even = max - min < FAR ? evenly(min, max, EVEN_PROBES) : [];
  const wide = new Probes(
    pdf,
    within(anchors, even, ladders(anchors, 8, closest), roundNumbers(min, max, closest)),
  );
  let edges = within(
    anchors,
    evenly(min, max, EVEN_PANELS),
    ladders(anchors, 1, closest),
    wide.summits(),
  );
  const rough = sketch(pdf, edges, poles);
  const total = totalOf(rough);
  checkTotal(total, readings);

  // Where the mass is a small part of the range, it gets even probes of its own.
  const outline = invertPanels(rough);
  const [low, high] = [outline(1e-3), outline(1 - 1e-3)];
  const bulk = evenly(2 * low - high, 2 * high - low, EVEN_PROBES);
  const near = new Probes(pdf, within(8 * (high - low) < max - min ? bulk : []));
  const fit = fitFor(extentOf(total, outline), tolerance);
  edges = within(edges, near.summits());
  let panels = integrate(pdf, edges, poles, fit);
  const missed = [wide, near].flatMap((probes) => probes.surprises(panels, tolerance, fit.unseen));
  if (missed.length) panels = integrate(pdf, within(edges, missed), poles, fit);

  const quantile = invertPanels(panels);
  const extent = extentOf(totalOf(panels), quantile);
  readings.refuseHarmful(panels, extent, tolerance);
  const unsure = poles.find(({ doubt }) => doubt > (tolerance / 8) * extent.total);
  if (unsure) throw tooSteep(unsure.at);
  checkTails(quantile);
  return quantile;
}
