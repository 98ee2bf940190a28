import { cpuRandom, uniform } from 'webgpu-random';

/** Seeded points whose coordinates are f32s within `reach` of 0. */
export function points(count, size, reach = 100, seed = 7) {
  const numbers = cpuRandom({ seed }).sample(uniform({ min: -reach, max: reach }), count * size);
  return Array.from({ length: count }, (_, i) => [...numbers.subarray(i * size, (i + 1) * size)]);
}

export const moved = (p, axis, by) => p.map((x, i) => (i === axis ? x + by : x));

/** The largest difference between two lists of the same length; NaN if there is one. */
export function largestGap(a, b) {
  if (a.length !== b.length || a.length === 0) return NaN;
  return a.reduce((most, x, i) => Math.max(most, Math.abs(x - b[i])), 0);
}
