import type { Draw } from '../../core/draw.js';

let withSimd: ((draw: Draw) => Draw) | undefined;
let loading: Promise<unknown> | undefined;

/**
 * `withSimd`, for generators that seldom draw on the CPU and so should not download it at the start. The
 * first large draw starts to load it. No draw waits for that, or fails with it: JavaScript has the same bits.
 */
export function withSimdOnceLoaded(draw: Draw): Draw {
  if (draw.count >= 1024) {
    loading ??= import('./simd/draw.js').then((loaded) => ({ withSimd } = loaded)).catch(() => 0);
  }
  return withSimd?.(draw) ?? draw;
}
