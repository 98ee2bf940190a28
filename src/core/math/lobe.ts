// Twin of shaders/math/lobe.wgsl.
import { aboutAxis, type Vec3 } from './directions.js';
import { cosTurn, sinTurn } from './trig.js';

export const CONCENTRATION = { default: 1, min: 0, max: 1e8 } as const;

/** By 1e-12 a law is uniform to every digit, and the formulas still do not divide by 0. */
export const heldConcentration = (concentration: number): number => Math.max(concentration, 1e-12);

type Place = (cap: number, word: number, out: Float32Array, to: number) => void;

/** What writes the direction that cuts off the share `cap` of the sphere about `axis`. */
export function lobeAbout(axis: Vec3): Place {
  const place = aboutAxis(axis);
  return (cap, word, out, to) => {
    const ring = 2 * Math.sqrt(Math.max(cap * (1 - cap), 0));
    place(ring * cosTurn(word), ring * sinTurn(word), 1 - 2 * cap, out, to);
  };
}

/** Between unit vectors this is 2 - 2 cos, with all its digits when they are close. */
export function squaredChord(a: Vec3, b: Vec3): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}
