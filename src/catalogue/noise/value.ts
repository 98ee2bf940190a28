// Twins of the values in shaders/math/noise.wgsl, in doubles, at the cursor.
import { ends, enter, fractions } from './cursor.js';
import { DIRECTIONS_2D, DIRECTIONS_3D, pick2, pick3 } from './lattice.js';
import type { Noise } from './settings.js';

export const fade = (t: number): number => t * t * t * (t * (t * 6 - 15) + 10);

export const norm = (octaves: number): number => (1 << octaves) / (444 * ((1 << octaves) - 1));

export function value2(noise: Noise): number {
  const g = DIRECTIONS_2D;
  let sum = 0;
  for (let octave = 0, weight = 1; octave < noise.octaves; octave++, weight *= 0.5) {
    enter(noise, 0, octave, 2);
    const x = fractions[0]!;
    const y = fractions[1]!;
    const across = fade(x);
    const up = fade(y);
    for (let row = 0; row < 2; row++) {
      const a = pick2(ends[0]! ^ ends[2 + row]!);
      const b = pick2(ends[1]! ^ ends[2 + row]!);
      const left = g[a]! * x + g[a + 1]! * (y - row);
      const right = g[b]! * (x - 1) + g[b + 1]! * (y - row);
      sum += weight * (row ? up : 1 - up) * (left + (right - left) * across);
    }
  }
  return sum * norm(noise.octaves);
}

export function value3(noise: Noise): number {
  const g = DIRECTIONS_3D;
  let sum = 0;
  for (let octave = 0, weight = 1; octave < noise.octaves; octave++, weight *= 0.5) {
    enter(noise, 0, octave, 3);
    const x = fractions[0]!;
    const across = fade(x);
    const up = fade(fractions[1]!);
    const deep = fade(fractions[2]!);
    for (let edge = 0; edge < 4; edge++) {
      const row = edge & 1;
      const face = edge >> 1;
      const y = fractions[1]! - row;
      const z = fractions[2]! - face;
      const shared = ends[2 + row]! ^ ends[4 + face]!;
      const a = pick3(ends[0]! ^ shared);
      const b = pick3(ends[1]! ^ shared);
      const left = g[a]! * x + g[a + 1]! * y + g[a + 2]! * z;
      const right = g[b]! * (x - 1) + g[b + 1]! * y + g[b + 2]! * z;
      sum += weight * (row ? up : 1 - up) * (face ? deep : 1 - deep) * (left + (right - left) * across);
    }
  }
  return sum * norm(noise.octaves);
}
