// The standard normal's quantile and tails, as in shaders/math/gaussian.wgsl but for f64.
// scripts/polynomials.js makes the coefficients, which have the highest power first.
import { centredProbability } from './probability.js';

export const QUANTILE_RATIO = [
  0.00007107517267419055, -0.00010997909534007145, -0.000598100775701481, 0.0006435597174461193,
  0.0026636010526483603, -0.0018701055718507104, -0.007959134931871333, 0.0026698693775195972,
  0.020531828561217835, -0.003067151735703863, -0.042011902369132534, -0.007485661088909891,
  0.09443330025026014, 0.005153457406679843, -0.10823826564375427, -0.18051227031177444,
  0.4055736072251539, -0.13339425243055875, 1.1108505002083657, -4.533314527608406,
  5.882598827167917,
];

export const HAZARD = [
  1.2534380981246652e-7, -3.9151184240580925e-8, -0.0000013294113266025826, -1.1379927803862364e-8,
  0.000007534930239423676, 0.000003033644089407467, -0.00003111376447292847,
  -0.000027062778116333583, 0.00010447909414262, 0.00015126431399915878, -0.00028910162266522287,
  -0.0006659053670790224, 0.0005947963732632191, 0.002485914532954971, -0.0003735737262720081,
  -0.007961435214652226, -0.004488591452414167, 0.020800457259653418, 0.0316565276023648,
  -0.03370366785701092, -0.13822449148297997, -0.06751792791621394, 0.40195670380627435,
  1.1822045015192166, 1.8048571559157685,
];

/** The quantile of (word + 1/2) / 2^32. Relative error below 1e-10. */
export function gaussianQuantile(word: number): number {
  const centred = centredProbability(word);
  const w = -Math.log((1 - 2 * centred) * (1 + 2 * centred));
  const v = (10 - 2 * w) / (10 + w);
  let p = 0;
  for (let i = 0; i < QUANTILE_RATIO.length; i++) p = p * v + QUANTILE_RATIO[i]!;
  return centred * p;
}

export interface Decay {
  /** -log of the share of the tail beyond the start that is also beyond the end. */
  decay: number;
  /** The density over the upper tail at the end, and its slope there. */
  hazard: number;
  slope: number;
}

/**
 * How the upper tail falls from `start` to `start + distance`, neither being negative. No two tails
 * are subtracted, so a short distance or a far start loses no digits.
 */
export function gaussianDecay(start: number, distance: number): Decay {
  const end = start + distance;
  const yEnd = 1 / (4 + end);
  const yStart = 1 / (4 + start);
  let p = 0;
  let chord = 0;
  for (let i = 0; i < HAZARD.length; i++) {
    chord = chord * (8 * yStart - 1) + p;
    p = p * (8 * yEnd - 1) + HAZARD[i]!;
  }
  const excess = p * yEnd;
  const hazard = end + excess;
  const growth = distance * (1 - yEnd * yStart * (p + 8 * yStart * chord));
  const decay = distance * (start + 0.5 * distance) + Math.log1p(growth / (hazard - growth));
  return { decay, hazard, slope: hazard * excess };
}

/** The distance at which the decay is `goal`: a parabola, then Halley's method. */
export function gaussianDistance(start: number, goal: number): number {
  const { hazard } = gaussianDecay(start, 0);
  let distance = (2 * goal) / (hazard + Math.sqrt(hazard * hazard + 1.7 * goal));
  for (let step = 0; step < 2; step++) {
    const at = gaussianDecay(start, distance);
    const newton = (at.decay - goal) / at.hazard;
    distance -= newton / (1 - (0.5 * newton * at.slope) / at.hazard);
  }
  return distance;
}
