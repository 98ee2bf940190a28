// Twins of the values in shaders/noise/noise.wgsl, in doubles, at the cursor. These are the hottest
// calls, so they step through the octaves in local variables, where the rest use `enter`.
import { cubeAt, squareAt } from './corners.js';
import { firstCells, firstFractions, result } from './cursor.js';
import { DIRECTIONS_2D, DIRECTIONS_3D, SHIFTS } from '../lattice.js';
import type { Noise } from '../settings.js';

export const fade = (t: number): number => t * t * t * (t * (t * 6 - 15) + 10);

const mix = (a: number, b: number, t: number): number => a + (b - a) * t;

// V8 treats a module's own constants as constants, but loads and checks its imports at each use.
const flat = DIRECTIONS_2D;
const solid = DIRECTIONS_3D;
const cells = firstCells;
const fractions = firstFractions;
const SHIFT_X = SHIFTS[0];
const SHIFT_Y = SHIFTS[1];
const SHIFT_Z = SHIFTS[2];

const dot2 = (pick: number, x: number, y: number): number => flat[pick]! * x + flat[pick + 1]! * y;

const dot3 = (pick: number, x: number, y: number, z: number): number =>
  solid[pick]! * x + solid[pick + 1]! * y + solid[pick + 2]! * z;

export function value2(noise: Noise): void {
  const picks = noise.squares;
  let i = cells[0]!,
    j = cells[1]!;
  let x = fractions[0]!,
    y = fractions[1]!;
  let sum = 0;
  for (let octave = 0, weight = noise.norm; octave < noise.octaves; octave++, weight *= 0.5) {
    const column = Math.floor((x += SHIFT_X)),
      row = Math.floor((y += SHIFT_Y));
    const at = squareAt(noise, octave, (i = (i + column) | 0), (j = (j + row) | 0));
    const across = fade((x -= column)),
      up = fade((y -= row));
    const below = mix(dot2(picks[at]!, x, y), dot2(picks[at + 1]!, x - 1, y), across);
    const above = mix(dot2(picks[at + 2]!, x, y - 1), dot2(picks[at + 3]!, x - 1, y - 1), across);
    sum += weight * mix(below, above, up);
    i <<= 1;
    j <<= 1;
    x *= 2;
    y *= 2;
  }
  result[0] = sum;
}

export function value3(noise: Noise): void {
  const picks = noise.cubes;
  let i = cells[0]!,
    j = cells[1]!,
    k = cells[2]!;
  let x = fractions[0]!,
    y = fractions[1]!,
    z = fractions[2]!;
  let sum = 0;
  for (let octave = 0, weight = noise.norm; octave < noise.octaves; octave++, weight *= 0.5) {
    const column = Math.floor((x += SHIFT_X)),
      row = Math.floor((y += SHIFT_Y)),
      slice = Math.floor((z += SHIFT_Z));
    let at = cubeAt(
      noise,
      octave,
      (i = (i + column) | 0),
      (j = (j + row) | 0),
      (k = (k + slice) | 0),
    );
    const across = fade((x -= column)),
      up = fade((y -= row)),
      deep = fade((z -= slice));
    for (let face = 0; face < 2; face++, at += 4) {
      const w = z - face;
      const below = mix(dot3(picks[at]!, x, y, w), dot3(picks[at + 1]!, x - 1, y, w), across);
      const above = mix(
        dot3(picks[at + 2]!, x, y - 1, w),
        dot3(picks[at + 3]!, x - 1, y - 1, w),
        across,
      );
      sum += weight * (face ? deep : 1 - deep) * mix(below, above, up);
    }
    i <<= 1;
    j <<= 1;
    k <<= 1;
    x *= 2;
    y *= 2;
    z *= 2;
  }
  result[0] = sum;
}
