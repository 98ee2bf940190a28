import type { Law } from '../../statistics/law.js';
import { accumulate, type Intervals, slopeShare, tiltOf, weigh } from './intervals.js';
import { lastAtMost } from './lookup.js';

/**
 * A density that is straight over each interval between `ends`. `tilt` gives its value at the start
 * over the sum of those at both ends. An interval of no width is an atom.
 */
export function trapezoids(ends: number[], masses: Float64Array, tilt: (i: number) => number): Law {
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

export function piecewiseConstantFormulas(intervals: Intervals): Law {
  return trapezoids(intervals.boundaries, weigh(intervals).masses, () => 0.5);
}

export function piecewiseLinearFormulas(intervals: Intervals): Law {
  const { boundaries, weights } = intervals;
  return trapezoids(boundaries, weigh(intervals).masses, (i) => tiltOf(weights, i));
}
