// The twin of `rng_blend_fade` in shaders/noise/bases/blend.wgsl. Fractions count units of 2^-30.
import { mul } from '../../core/math/exact.js';

export function fade(fraction: number): number {
  const u = (fraction - 0x20000000) << 1;
  const square = mul(u, u);
  return 0x20000000 + mul(u, 0x3c000000 + mul(square, (square >> 4) * 3 - 0x28000000));
}

/** A quarter of the fade's derivative. */
export function fadeRate(fraction: number): number {
  const u = (fraction - 0x20000000) << 1;
  const bump = 0x40000000 - mul(u, u);
  return mul(bump, (bump >> 5) * 15);
}
