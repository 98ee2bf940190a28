import { gaussianDecay, gaussianDistance } from '../../../core/math/gaussian.js';

/**
 * A normal law cut to [low, high], seen from its peak. Probabilities are shares of the normal's
 * tail beyond `start`, so none underflows however far out the window is.
 */
export interface Truncation {
  readonly low: number;
  readonly high: number;
  readonly stddev: number;
  /** The point of the window that is nearest the mean, and how many sigmas from it that is. */
  readonly peak: number;
  readonly start: number;
  /** The shares from the peak to low and to high. */
  readonly inside: readonly [number, number];
  /** The shares beyond low and beyond high. */
  readonly outside: readonly [number, number];
}

/** Its `stddev` is 0 if the law is the single point `peak`. */
export function truncate(mean: number, given: number, low: number, high: number): Truncation {
  const peak = Math.min(Math.max(mean, low), high);
  const sigmas = Math.abs(peak - mean) / given;
  // Past 1e12 sigmas the law is an exponential one, and in a very narrow window it is flat. A smaller
  // stddev then gives the same law, within the range of an f32.
  const start = Math.min(sigmas, 1e12);
  const nearer = sigmas > start ? (given * start) / sigmas : given;
  const stddev = high - low < 1e-20 * nearer ? 1e20 * (high - low) : nearer;
  if (!stddev) return { low, high, stddev, peak, start: 0, inside: [1, 1], outside: [0, 0] };
  // Past 40 sigmas nothing is left in an f64.
  const below = gaussianDecay(start, Math.min((peak - low) / stddev, 40)).decay;
  const above = gaussianDecay(start, Math.min((high - peak) / stddev, 40)).decay;
  const inside = [-Math.expm1(-below), -Math.expm1(-above)] as const;
  return { low, high, stddev, peak, start, inside, outside: [Math.exp(-below), Math.exp(-above)] };
}

/** The quantile of u, which is above 0 and below 1. */
export function truncatedQuantile(law: Truncation, u: number): number {
  const { inside, outside } = law;
  const total = inside[0] + inside[1];
  const passed = u * inside[1] - (1 - u) * inside[0];
  const ahead = passed > 0 ? outside[1] + (1 - u) * total : outside[0] + u * total;
  const goal =
    ahead < 1e-300 ? -Math.log(ahead || Number.MIN_VALUE) : Math.log1p(Math.abs(passed) / ahead);
  const distance = law.stddev * gaussianDistance(law.start, goal);
  return Math.min(Math.max(law.peak + Math.sign(passed) * distance, law.low), law.high);
}
