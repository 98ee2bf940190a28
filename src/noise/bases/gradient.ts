// The twin of shaders/noise/bases/gradient.wgsl, in doubles.
import shader from '../../../shaders/noise/bases/gradient.wgsl';
import type { FloatBasis } from '../basis.js';
import * as cursor from '../cpu/cursor.js';
import type { Lattice } from '../lattice.js';
import { DIRECTIONS_2D, DIRECTIONS_3D } from './directions.js';
import { cornersAt } from './gradientCorners.js';

// As constants of this module, V8 need not check these at each use.
const flat = DIRECTIONS_2D;
const solid = DIRECTIONS_3D;
const fractions = cursor.fractions;
const total = cursor.total;

const fade = (t: number): number => t * t * t * (t * (t * 6 - 15) + 10);
const mix = (a: number, b: number, t: number): number => a + (b - a) * t;
const dot2 = (pick: number, x: number, y: number): number => flat[pick]! * x + flat[pick + 1]! * y;
const dot3 = (pick: number, x: number, y: number, z: number): number =>
  solid[pick]! * x + solid[pick + 1]! * y + solid[pick + 2]! * z;

function addSquare(picks: Int32Array, at: number): void {
  const x = fractions[0]!;
  const y = fractions[1]!;
  const across = fade(x);
  const below = mix(dot2(picks[at]!, x, y), dot2(picks[at + 1]!, x - 1, y), across);
  const above = mix(dot2(picks[at + 2]!, x, y - 1), dot2(picks[at + 3]!, x - 1, y - 1), across);
  total[0]! += total[1]! * mix(below, above, fade(y));
}

function addCube(picks: Int32Array, at: number): void {
  const x = fractions[0]!;
  const y = fractions[1]!;
  const across = fade(x);
  const up = fade(y);
  const deep = fade(fractions[2]!);
  for (let face = 0; face < 2; face++, at += 4) {
    const z = fractions[2]! - face;
    const below = mix(dot3(picks[at]!, x, y, z), dot3(picks[at + 1]!, x - 1, y, z), across);
    const left = dot3(picks[at + 2]!, x, y - 1, z);
    const above = mix(left, dot3(picks[at + 3]!, x - 1, y - 1, z), across);
    total[0]! += total[1]! * (face ? deep : 1 - deep) * mix(below, above, up);
  }
}

/** (gradient, value) for each corner of the cursor's cell, with x changing first. */
export const corners = /* @__PURE__ */ new Float64Array(32);

/**
 * Leaves the gradient in the cursor's `slopes`. `offsets` are from the first corner, in a cell of that
 * `side`, and `join` blends each of the first `pairs` pairs of `corners` into one.
 */
export function blendCorners(
  lattice: Lattice,
  layer: number,
  size: number,
  offsets: ArrayLike<number>,
  side: number,
  slopeUnit: number,
  join: (axis: number, pairs: number) => void,
): void {
  const at = cornersAt(lattice, layer, size);
  const directions = size === 2 ? flat : solid;
  for (let corner = 0; corner < 1 << size; corner++) {
    const pick = lattice.memory[at + corner]!;
    let value = 0;
    for (let axis = 0; axis < size; axis++) {
      const slope = directions[pick + axis]!;
      corners[4 * corner + axis] = slope * slopeUnit;
      value += slope * (offsets[axis]! - ((corner >> axis) & 1) * side);
    }
    corners[4 * corner + 3] = value;
  }
  for (let axis = 0; axis < size; axis++) join(axis, 1 << (size - 1 - axis));
  for (let axis = 0; axis < size; axis++) cursor.slopes[axis] = corners[axis]!;
}

function join(axis: number, pairs: number): void {
  const t = fractions[axis]!;
  const weight = fade(t);
  const rate = 30 * (t - t * t) * (t - t * t);
  for (let to = 0; to < 4 * pairs; to += 4) {
    const rise = corners[2 * to + 7]! - corners[2 * to + 3]!;
    for (let i = 0; i < 4; i++) {
      corners[to + i] = mix(corners[2 * to + i]!, corners[2 * to + 4 + i]!, weight);
    }
    corners[to + axis]! += rise * rate;
  }
}

export const perlin: FloatBasis = {
  name: 'perlin',
  shader,
  sizes: [2, 3],
  unit: 222,
  exact: false,
  add(lattice, layer, size) {
    const at = cornersAt(lattice, layer, size);
    if (size === 2) addSquare(lattice.memory, at);
    else addCube(lattice.memory, at);
  },
  slopes: (lattice, layer, size) => blendCorners(lattice, layer, size, fractions, 1, 1, join),
};
