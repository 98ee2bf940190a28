import { gaussianDecay } from '../../core/math/gaussian.js';
import { truncatedQuantile, type Truncation } from '../continuous/parts/truncation.js';
import type { Law, Numbers } from './law.js';

/** All of a truncated normal's law but the moments. */
export function curves(
  law: Truncation,
): Omit<Required<Law>, 'atom' | 'discrete' | 'mean' | 'variance'> {
  const { low, high, stddev, peak, start, inside } = law;
  const total = inside[0] + inside[1];
  const height = gaussianDecay(start, 0).hazard / total / stddev;
  // Past 40 sigmas nothing is left in an f64.
  const sigmas = (from: number, to: number): number => Math.min(Math.abs(to - from) / stddev, 40);
  return {
    support: [low, high],
    pdf: (x) => height * Math.exp(-sigmas(peak, x) * (start + sigmas(peak, x) / 2)),
    cdf(x) {
      const distance = sigmas(peak, x);
      const { decay } = gaussianDecay(start, distance);
      if (x >= peak) return (inside[0] - Math.expm1(-decay)) / total;
      const further = gaussianDecay(start + distance, sigmas(x, low)).decay;
      return (Math.exp(-decay) * -Math.expm1(-further)) / total;
    },
    quantile: (p) => truncatedQuantile(law, p),
  };
}

/** By Simpson's rule, since the closed forms cancel in a far tail and in a narrow window. */
export function moments({
  low,
  high,
  stddev,
  peak,
  start,
}: Truncation): Numbers<'mean' | 'variance'> {
  // The density has fallen by e^-40 at this many sigmas from the peak.
  const reach = 80 / (start + Math.sqrt(start * start + 80));
  const from = Math.max((low - peak) / stddev, -reach);
  const to = Math.min((high - peak) / stddev, reach);
  const steps = 2 ** 14;
  let [mass, first, second] = [0, 0, 0];
  for (let i = 0; i <= steps; i++) {
    const z = from + ((to - from) * i) / steps;
    const weight = (i % steps ? 2 + 2 * (i % 2) : 1) * Math.exp(-start * Math.abs(z) - (z * z) / 2);
    mass += weight;
    first += weight * z;
    second += weight * z * z;
  }
  const shift = from === -to ? 0 : first / mass;
  return { mean: peak + stddev * shift, variance: stddev ** 2 * (second / mass - shift ** 2) };
}
