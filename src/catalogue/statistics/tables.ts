// The laws that users give as tables.
import { toF32 } from '../../core/math/f32.js';
import { normalise } from '../tables/alias/weights.js';
import type { Knots } from '../tables/curves/knots.js';
import { lastAtMost, WORDS } from '../tables/curves/lookup.js';
import {
  accumulate,
  type Intervals,
  slopeShare,
  tiltOf,
  weigh,
} from '../tables/curves/intervals.js';
import type { Law } from './law.js';

export function discrete({ weights }: { weights: number[] }): Law {
  const masses = normalise(Float64Array.from(weights), 1);
  // The weights and not the masses are summed, so that small whole weights give exact fractions.
  const unit = weights.some((weight) => weight > 1e300) ? 2 ** 64 : 1;
  let total = 0;
  const sums = Float64Array.from(weights, (weight) => (total += weight / unit));
  const mean = masses.reduce((sum, mass, k) => sum + mass * k, 0);
  let last = weights.length - 1;
  while (!weights[last]) last--;
  return {
    discrete: true,
    support: [weights.findIndex((weight) => weight > 0), last],
    mean,
    variance: masses.reduce((sum, mass, k) => sum + mass * (k - mean) ** 2, 0),
    pdf: (k) => masses[k]!,
    cdf: (k) => sums[k]! / total,
  };
}

/**
 * A density that is straight over each interval between `ends`. `tilt` gives its value at the start
 * over the sum of those at both ends. An interval of no width is an atom.
 */
function trapezoids(ends: number[], masses: Float64Array, tilt: (i: number) => number): Law {
  const sums = accumulate(masses);
  const width = (i: number): number => ends[i + 1]! - ends[i]!;
  const first = masses.findIndex((mass) => mass > 0);
  let last = masses.length - 1;
  while (!masses[last]) last--;

  const average = (f: (i: number) => number): number =>
    masses.reduce((sum, mass, i) => (mass ? sum + mass * f(i) : sum), 0);
  // Measured from one end, the moments of a narrow law far from 0 keep their digits.
  const origin = ends[lastAtMost(sums, 0.5)]!;
  const centre = (i: number): number => ends[i]! - origin + (width(i) * (2 - tilt(i))) / 3;
  const mean = average(centre);
  const within = (i: number): number => (width(i) ** 2 * (1 + 2 * tilt(i) * (1 - tilt(i)))) / 18;
  const intervalOf = (x: number): number => Math.min(lastAtMost(ends, x), last);

  return {
    support: [ends[first]!, ends[last + 1]!],
    mean: origin + mean,
    variance: average((i) => (centre(i) - mean) ** 2 + within(i)),
    pdf(x) {
      const i = intervalOf(x);
      if (!masses[i] || !width(i)) return 0;
      const s = (x - ends[i]!) / width(i);
      return (2 * masses[i] * (tilt(i) * (1 - s) + (1 - tilt(i)) * s)) / width(i);
    },
    cdf(x) {
      const i = intervalOf(x);
      const s = (x - ends[i]!) / width(i);
      return sums[i]! + (masses[i] ? masses[i] * s * (tilt(i) * (2 - s) + (1 - tilt(i)) * s) : 0);
    },
    quantile(p) {
      let i = lastAtMost(sums, p);
      while (sums[i] === p) i--;
      return ends[i]! + width(i) * slopeShare(tilt(i), p - sums[i]!, sums[i + 1]! - p);
    },
    atom(x) {
      let mass = 0;
      for (let i = lastAtMost(ends, x); ends[i - 1] === x; i--) mass += masses[i - 1]!;
      return mass;
    },
  };
}

export function piecewiseConstant(intervals: Intervals): Law {
  return trapezoids(intervals.boundaries, weigh(intervals).masses, () => 0.5);
}

export function piecewiseLinear(intervals: Intervals): Law {
  const { boundaries, weights } = intervals;
  return trapezoids(boundaries, weigh(intervals).masses, (i) => tiltOf(weights, i));
}

/** The law of the table, whose first and last lines take in the half words beyond them. */
export function inverseCdf({ words, values }: Knots): Law {
  const edges = Float64Array.from(words, (word) => (word + 0.5) / WORDS);
  edges[0] = 0;
  edges[words.length - 1] = 1;
  const masses = edges.subarray(1).map((edge, i) => edge - edges[i]!);
  return trapezoids(values.map(toF32), masses, () => 0.5);
}
