// How finely f32 values can follow a distribution.
import { cpuRandom, type Distribution } from 'webgpu-random';
import type { Projection } from './catalogue.js';

const PROBES = 33;

/** The distance between the f32 values about x. */
export const stepAt = (x: number): number =>
  2 ** Math.max(Math.floor(Math.log2(Math.abs(x))) - 23, -149);

/** How far the number made from a typical vector moves, when its components move to the next f32. */
export function grainOf(distribution: Distribution, { of }: Projection): number {
  const rng = cpuRandom({ seed: 0 });
  const moves = Array.from({ length: PROBES }, () => {
    const point = Array.from(rng.sample(distribution, 1));
    const moved = (axis: number): number =>
      of(point.map((x, i) => (i === axis ? x + stepAt(x) : x)));
    return Math.max(...point.map((_, axis) => Math.abs(moved(axis) - of(point))));
  });
  return moves.sort((a, b) => a - b)[PROBES >> 1]!;
}
