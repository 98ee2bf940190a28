// What the distributions that are built on gamma values share.
import { heldShape } from '../../../core/math/limits.js';
import type { Agreement } from '../../../core/sampler.js';
import { gammaCentre } from './gammaParts.js';

export const SHAPE = { min: 0, max: 1e6 } as const;
export const DF = { min: 0, max: 2e6 } as const;

/** The error that WGSL allows in t, where a gamma value is d (1 + t)^3 times a power of a uniform. */
const ERROR_OF_T = 1.2e-6;

/** 1 + t is below this for at most 2e-7 of the values, which count as flips. */
function leastBase(shape: number): number {
  const d = gammaCentre(shape);
  const k = d + 1 / 3;
  return Math.max(
    1 - 1.75 / Math.sqrt(d),
    Math.cbrt((2e-7 ** (1 / k) * Math.max(1, k / Math.E)) / d),
  );
}

/**
 * A bound on the relative error of a GPU's gamma value whose 1 + t is at least `base`. The terms are
 * for rounding, for the error of t, which counts for more as 1 + t cancels, and for that of the power
 * log(u) / shape. A power below -160 leaves nothing of the value, unless it cancels that of a divisor
 * with the shape `other`.
 */
export function gammaError(shape: number, other = Infinity, base = leastBase(shape)): number {
  const power = shape < 1 ? Math.min(4e-6 / heldShape(shape), 8e-5 + 4e-6 / heldShape(other)) : 0;
  return (
    5e-7 + Math.max(3e-5 / gammaCentre(shape) ** 0.75, 3 * ERROR_OF_T * (1 / base - 1)) + power
  );
}

/** The agreement of a gamma value. It widens for values far below the mean, where 1 + t is small. */
export function gammaAgreement(shape: number, scale: number): Agreement {
  const tolerance = gammaError(shape, Infinity, 1);
  // Below shape 1 a small value is more often the work of the power.
  const least = shape < 1 ? leastBase(shape) : 0;
  const base = (x: number): number => Math.max(Math.cbrt(x / scale / gammaCentre(shape)), least);
  return {
    tolerance,
    scale: (x) => (x ? (x * gammaError(shape, Infinity, base(x))) / tolerance : 1e-30),
    flipRate: 5e-7,
  };
}

/** The agreement of the quotient of two gamma values. */
export function quotientAgreement(above: number, below: number): Agreement {
  return {
    tolerance: gammaError(above, below) + gammaError(below, above),
    // The floor allows for beta's jump from 2^-126 to 0.
    scale: (x) => x || 1e-30,
    flipRate: 1e-6,
  };
}
