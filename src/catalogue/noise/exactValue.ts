// Twins of the values in shaders/math/exactNoise.wgsl, which gives the units.
import { mul } from '../../core/math/exact.js';
import { ends, enter, fractions } from './cursor.js';
import { DIRECTIONS_2D, DIRECTIONS_3D, pick2, pick3 } from './lattice.js';
import type { Noise } from './settings.js';

export const ONE = 0x100000;

/** The cursor's fraction in units of 2^-30. */
export const fractionOf = (axis: number): number => (fractions[axis]! * 0x40000000) | 0;

export function exactFade(fraction: number): number {
  const u = (fraction - 0x20000000) << 1;
  const square = mul(u, u);
  return 0x20000000 + mul(u, 0x3c000000 + mul(square, (square >> 4) * 3 - 0x28000000));
}

export const exactNorm = (octaves: number): number =>
  309547192 + ((309547192 / ((1 << octaves) - 1)) | 0);

/** The blend of the four corners of a square, or of the face of a cube that is `z` away. */
function face(solid: boolean, depth: number, z: number, across: number, up: number): number {
  const g = solid ? DIRECTIONS_3D : DIRECTIONS_2D;
  const x = fractionOf(0) >> 10;
  let y = fractionOf(1) >> 10;
  let below = 0;
  let blend = 0;
  for (let row = 2; row < 4; row++, y -= ONE) {
    const shared = ends[row]! ^ depth;
    const a = solid ? pick3(ends[0]! ^ shared) : pick2(ends[0]! ^ shared);
    const b = solid ? pick3(ends[1]! ^ shared) : pick2(ends[1]! ^ shared);
    const left = Math.imul(g[a]!, x) + Math.imul(g[a + 1]!, y) + Math.imul(g[a + 2]!, z);
    const right = Math.imul(g[b]!, x - ONE) + Math.imul(g[b + 1]!, y) + Math.imul(g[b + 2]!, z);
    below = blend;
    blend = left + mul(right - left, across);
  }
  return below + mul(blend - below, up);
}

export function exactValue(noise: Noise, dimensions: number): number {
  let sum = 0;
  for (let octave = 0; octave < noise.octaves; octave++) {
    enter(noise, 0, octave, dimensions);
    const across = exactFade(fractionOf(0));
    const up = exactFade(fractionOf(1));
    if (dimensions === 2) {
      sum += face(false, 0, 0, across, up) >> octave;
    } else {
      const z = fractionOf(2);
      const front = face(true, ends[4]!, z >> 10, across, up);
      const back = face(true, ends[5]!, (z >> 10) - ONE, across, up);
      sum += (front + mul(back - front, exactFade(z))) >> octave;
    }
  }
  return mul(sum, exactNorm(noise.octaves) >> 3) * 2 ** -24;
}
