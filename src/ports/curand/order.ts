import type { Draw } from '../../core/draw.js';
import type { Sampler } from '../../core/sampler.js';

/**
 * How cuRAND's host API deals out one engine's words. It gives the draws of a call at `offset`, which is
 * where the last call that was made ended, and the offset after it.
 */
export type Order = (
  where: string,
  sampler: Sampler,
  offset: bigint,
  count: number,
) => { draws: Draw[]; end: bigint };
