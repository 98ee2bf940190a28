// What the distributions that are built on gamma values share.
import { checkNumber } from '../../core/check.js';
import { gammaCentre } from './gammaParts.js';
import type { Agreement } from '../../core/sampler.js';

export const checkShape = (where: string, name: string, value: unknown): number =>
  checkNumber(where, name, value, 0.001, 1e6);

export const checkDf = (where: string, name: string, value: unknown): number =>
  checkNumber(where, name, value, 0.001, 2e6);

/**
 * A bound on the relative error of a GPU's gamma value. The terms are for rounding, for the error of
 * the normal value, and for that of the power log(u) / shape. A power below -160 leaves nothing of the
 * value, unless it cancels that of a divisor with the shape `other`.
 */
export function gammaError(shape: number, other = Infinity): number {
  const power = shape < 1 ? Math.min(4e-6 / shape, 8e-5 + 4e-6 / other) : 0;
  return 5e-7 + 3e-5 / gammaCentre(shape) ** 0.75 + power;
}

/** The agreement of a gamma value, or of the quotient of two. */
export function gammaAgreement(shape: number, other?: number): Agreement {
  return {
    tolerance: gammaError(shape, other) + (other ? gammaError(other, shape) : 0),
    // The floor allows for beta's jump from 2^-126 to 0.
    scale: (x) => x || 1e-30,
    flipRate: other ? 1e-6 : 5e-7,
  };
}
