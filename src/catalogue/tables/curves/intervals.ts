// The laws of piecewiseConstant and piecewiseLinear, which differ in where their weights stand.
import { normalise } from '../alias/weights.js';

/** There is a weight for each interval of a constant law, and for each boundary of a linear one. */
export interface Intervals {
  boundaries: number[];
  weights: number[];
}

/** The probability of each interval, and the density that each weight stands for. */
export function weigh({ boundaries, weights }: Intervals): {
  masses: Float64Array;
  densities: Float64Array;
} {
  const shares = normalise(Float64Array.from(weights), 1);
  const width = (i: number): number => boundaries[i + 1]! - boundaries[i]!;
  if (weights.length < boundaries.length) {
    return { masses: shares, densities: shares.map((share, i) => share && share / width(i)) };
  }
  const heights = shares.subarray(1).map((share, i) => (shares[i]! + share) / 2);
  const areas = heights.map((height, i) => height * width(i));
  const total = areas.reduce((sum, area) => sum + area);
  return {
    // With no area, all the weight is on intervals of no width, which are taken to have shrunk alike.
    masses: total ? areas.map((area) => area / total) : normalise(heights, 1),
    densities: shares.map((share) => share && share / total),
  };
}

/** The CDF at each boundary, from exactly 0 to exactly 1. */
export function accumulate(masses: Float64Array): Float64Array {
  const sums = new Float64Array(masses.length + 1);
  masses.forEach((mass, i) => (sums[i + 1] = sums[i]! + mass));
  return sums.map((sum) => sum / sums[masses.length]!);
}

/** The density at the start of a linear interval, over the sum of those at both ends. */
export function tiltOf(weights: readonly number[], i: number): number {
  // The sum of two weights could overflow.
  return 1 / (1 + weights[i + 1]! / weights[i]!);
}

/**
 * How far through an interval its CDF has `before` behind it and `after` ahead, where `a` is its
 * tilt.
 */
export function slopeShare(a: number, before: number, after: number): number {
  const b = 1 - a;
  const count = before + after;
  return before / (a * count + Math.sqrt((a * a * after + b * b * before) * count));
}
