// The twin of shaders/noise/bases/exactGradient.wgsl.
import shader from '../../../shaders/noise/bases/exactGradient.wgsl';
import { mul } from '../../core/math/exact.js';
import type { ExactBasis } from '../basis.js';
import { fractionOf } from '../cpu/cursor.js';
import { fade, fadeRate } from './blend.js';
import { blendCorners, corners } from './gradient.js';
import { DIRECTIONS_2D, DIRECTIONS_3D } from './directions.js';
import { cornersAt } from './gradientCorners.js';

const ONE = 0x100000;

const offsets = /* @__PURE__ */ new Float64Array(3);
const fades = /* @__PURE__ */ new Int32Array(3);

function loadAxes(size: number): void {
  for (let axis = 0; axis < size; axis++) {
    offsets[axis] = fractionOf(axis) >> 10;
    fades[axis] = fade(fractionOf(axis));
  }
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

function join(axis: number, pairs: number): void {
  const rate = fadeRate(fractionOf(axis));
  for (let to = 0; to < 4 * pairs; to += 4) {
    const rise = (corners[2 * to + 7]! - corners[2 * to + 3]!) | 0;
    for (let i = 0; i < 4; i++) {
      const a = corners[2 * to + i]!;
      corners[to + i] = a + mul((corners[2 * to + 4 + i]! - a) | 0, fades[axis]!);
    }
    corners[to + axis]! += mul(rise, rate);
  }
}

export const exactPerlin: ExactBasis = {
  name: 'exact_perlin',
  shader,
  sizes: [2, 3],
  unit: 222,
  exact: true,
  value(lattice, layer, size) {
    const at = cornersAt(lattice, layer, size);
    loadAxes(size);
    if (size === 2) return face(DIRECTIONS_2D, lattice.memory, at, 0);
    const z = offsets[2]! | 0;
    const front = face(DIRECTIONS_3D, lattice.memory, at, z);
    return front + mul(face(DIRECTIONS_3D, lattice.memory, at + 4, z - ONE) - front, fades[2]!);
  },
  slopes(lattice, layer, size) {
    loadAxes(size);
    blendCorners(lattice, layer, size, offsets, ONE, 0x40000, join);
  },
};
