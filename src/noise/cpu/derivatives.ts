// Twins of the gradients and curls in shaders/noise/noise.wgsl and exactNoise.wgsl, at the cursor.
import { mul, round, unpack } from '../../core/math/exact.js';
import { enter, fractions } from './cursor.js';
import { exactFade, fractionOf, ONE } from './exactValue.js';
import { DIRECTIONS_2D, DIRECTIONS_3D, MAX_OCTAVES } from '../lattice.js';
import type { Noise } from '../settings.js';
import { fade } from './value.js';

/** (gradient, value) for each corner of the cursor's cell, with x changing first. */
const corners = /* @__PURE__ */ new Float64Array(32);
/** The summed slopes of up to three fields. */
const sums = /* @__PURE__ */ new Float64Array(9);

function loadCorners({ exact, squares, cubes }: Noise, at: number, dimensions: number): void {
  const picks = dimensions === 2 ? squares : cubes;
  const directions = dimensions === 2 ? DIRECTIONS_2D : DIRECTIONS_3D;
  for (let corner = 0; corner < 1 << dimensions; corner++) {
    const pick = picks[at + corner]!;
    let value = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const far = (corner >> axis) & 1;
      const slope = directions[pick + axis]!;
      corners[4 * corner + axis] = exact ? slope * 0x40000 : slope;
      value += slope * (exact ? (fractionOf(axis) >> 10) - far * ONE : fractions[axis]! - far);
    }
    corners[4 * corner + 3] = value;
  }
}

/** Blends each of the first `pairs` pairs of corners into one. */
function join(axis: number, pairs: number): void {
  const t = fractions[axis]!;
  const weight = fade(t);
  const rate = 30 * (t - t * t) * (t - t * t);
  for (let to = 0; to < 4 * pairs; to += 4) {
    const rise = corners[2 * to + 7]! - corners[2 * to + 3]!;
    for (let i = 0; i < 4; i++) {
      const a = corners[2 * to + i]!;
      corners[to + i] = a + (corners[2 * to + 4 + i]! - a) * weight;
    }
    corners[to + axis]! += rise * rate;
  }
}

function exactJoin(axis: number, pairs: number): void {
  const u = (fractionOf(axis) - 0x20000000) << 1;
  const bump = 0x40000000 - mul(u, u);
  const weight = exactFade(fractionOf(axis));
  const rate = mul(bump, (bump >> 5) * 15);
  for (let to = 0; to < 4 * pairs; to += 4) {
    const rise = (corners[2 * to + 7]! - corners[2 * to + 3]!) | 0;
    for (let i = 0; i < 4; i++) {
      const a = corners[2 * to + i]!;
      corners[to + i] = a + mul((corners[2 * to + 4 + i]! - a) | 0, weight);
    }
    corners[to + axis]! += mul(rise, rate);
  }
}

function sumSlopes(noise: Noise, field: number, dimensions: number): void {
  const { exact } = noise;
  for (let axis = 0; axis < 3; axis++) sums[3 * field + axis] = 0;
  for (let octave = 0; octave < noise.octaves; octave++) {
    loadCorners(noise, enter(noise, MAX_OCTAVES * field, octave, dimensions), dimensions);
    for (let axis = 0; axis < dimensions; axis++) {
      (exact ? exactJoin : join)(axis, 1 << (dimensions - 1 - axis));
    }
    for (let axis = 0; axis < dimensions; axis++) {
      sums[3 * field + axis]! += exact ? corners[axis]! >> 3 : corners[axis]!;
    }
  }
}

/** A sum of slopes as a derivative by position. */
function rate({ exact, norm, exactNorm, scale }: Noise, sum: number): number {
  if (!exact) return sum * norm * scale;
  const [m, e] = unpack(scale);
  return round(mul(sum | 0, mul(exactNorm, m)), e + 8);
}

export function gradient(noise: Noise, dimensions: number): number[] {
  sumSlopes(noise, 0, dimensions);
  const [x, y] = [rate(noise, sums[0]!), rate(noise, sums[1]!)];
  return dimensions === 2 ? [x, y] : [x, y, rate(noise, sums[2]!)];
}

export function curl(noise: Noise, dimensions: number): number[] {
  sumSlopes(noise, 0, dimensions);
  if (dimensions === 2) return [rate(noise, sums[1]!), rate(noise, -sums[0]!)];
  sumSlopes(noise, 1, 3);
  sumSlopes(noise, 2, 3);
  return [
    rate(noise, sums[7]! - sums[5]!),
    rate(noise, sums[2]! - sums[6]!),
    rate(noise, sums[3]! - sums[1]!),
  ];
}
