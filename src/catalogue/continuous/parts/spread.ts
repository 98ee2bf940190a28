import type { Agreement } from '../../../core/sampler.js';

/** The agreement of location + scale * z, for a z whose relative error is small. */
export function spreadAgreement(location: number, scale: number): Agreement {
  // The last two terms allow for rounding at a large location, and for flushed subnormals.
  const floor = Math.max(scale, Math.abs(location) / 8, 1e-30);
  return { tolerance: 4e-6, scale: (x) => Math.max(floor, Math.abs(x - location)) };
}
