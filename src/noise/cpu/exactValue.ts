// Twins of the values in shaders/noise/exactNoise.wgsl, which gives the units.
import { mul } from '../../core/math/exact.js';
import { enter, fractions, result } from './cursor.js';
import { DIRECTIONS_2D, DIRECTIONS_3D } from '../lattice.js';
import type { Noise } from '../settings.js';

export const ONE = 0x100000;

const offsets = /* @__PURE__ */ new Int32Array(3);
const fades = /* @__PURE__ */ new Int32Array(3);

/** The cursor's fraction in units of 2^-30. */
export function fractionOf(axis: number): number {
  return (fractions[axis]! * 0x40000000) | 0;
}

export function exactFade(fraction: number): number {
  const u = (fraction - 0x20000000) << 1;
  const square = mul(u, u);
  return 0x20000000 + mul(u, 0x3c000000 + mul(square, (square >> 4) * 3 - 0x28000000));
}

/** The blend of the four corners of a square, or of the face of a cube that is `z` away. */
function face(directions: Float64Array, picks: Int32Array, at: number, z: number): number {
  const x = offsets[0]!;
  let y = offsets[1]!;
  let below = 0;
  let blend = 0;
  for (let corner = at; corner < at + 4; corner += 2, y -= ONE) {
    const a = picks[corner]!;
    const b = picks[corner + 1]!;
    const left = (directions[a]! * x + directions[a + 1]! * y + directions[a + 2]! * z) | 0;
    const right =
      (directions[b]! * (x - ONE) + directions[b + 1]! * y + directions[b + 2]! * z) | 0;
    below = blend;
    blend = left + mul(right - left, fades[0]!);
  }
  return below + mul(blend - below, fades[1]!);
}

export function exactValue(noise: Noise, dimensions: number): void {
  let sum = 0;
  for (let octave = 0; octave < noise.octaves; octave++) {
    const at = enter(noise, 0, octave, dimensions);
    for (let axis = 0; axis < dimensions; axis++) {
      const fraction = fractionOf(axis);
      offsets[axis] = fraction >> 10;
      fades[axis] = exactFade(fraction);
    }
    if (dimensions === 2) {
      sum += face(DIRECTIONS_2D, noise.squares, at, 0) >> octave;
    } else {
      const front = face(DIRECTIONS_3D, noise.cubes, at, offsets[2]!);
      const back = face(DIRECTIONS_3D, noise.cubes, at + 4, offsets[2]! - ONE);
      sum += (front + mul(back - front, fades[2]!)) >> octave;
    }
  }
  result[0] = mul(sum, noise.exactNorm >> 3) * 2 ** -24;
}
