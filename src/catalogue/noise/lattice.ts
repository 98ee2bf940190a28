// Twins of the keys, hashes and directions in shaders/math/noiseLattice.wgsl.
import { deriveKey, PURPOSES } from '../../engines/keys.js';

export const MAX_OCTAVES = 16;
const LAYER_STEPS = [0x9e3779b9, 0xbb67ae85, 0x3c6ef373, 0xa54ff53b];

/** The keys of every octave of the three fields behind a 3D curl. The first field is the value. */
export function layerKeys(seed: readonly [number, number]): Int32Array {
  const key = deriveKey(seed, PURPOSES.noise, 0, 0n);
  return Int32Array.from(
    { length: 4 * 3 * MAX_OCTAVES },
    (_, i) => key[i & 3]! + (i >> 2) * LAYER_STEPS[i & 3]!,
  );
}

export function cutFrequency(frequency: number): number {
  return Math.trunc(Math.fround(frequency) * 2 ** 31) / 2 ** 31;
}

/** Two factors for each axis. */
const FACTORS = /* @__PURE__ */ Int32Array.of(
  0x9e3779b1,
  0x85ebca6b,
  0xcc9e2d51,
  0xc2b2ae35,
  0x27d4eb2f,
  0x165667b1,
);

/** The hash of one coordinate of a lattice point. A point's hashes are joined by exclusive or. */
export function hashEnd(keys: Int32Array, layer: number, axis: number, cell: number): number {
  // The axes take words 0 and 1, 2 and 3, and 1 and 2.
  const word = 4 * layer + ((2 * axis) % 3);
  const spread = (Math.imul(cell, FACTORS[2 * axis]!) + keys[word]!) | 0;
  return Math.imul(spread ^ (spread >>> 16) ^ keys[word + 1]!, FACTORS[2 * axis + 1]!);
}

/** Where a corner's direction starts in `DIRECTIONS_2D`. */
export function pick2(corner: number): number {
  const spread = Math.imul(corner, 0x21f0aaad);
  return (Math.imul(spread ^ (spread >>> 15), 0x735a2d97) >>> 27) << 2;
}

/** Where a corner's direction starts in `DIRECTIONS_3D`. */
export function pick3(corner: number): number {
  const spread = Math.imul(corner, 0x21f0aaad);
  return (((Math.imul(spread ^ (spread >>> 15), 0x735a2d97) >>> 8) * 3) >> 20) << 2;
}

const signed = (size: number, bit: number): number => (bit ? -size : size);

function direction2(pick: number): number[] {
  const turn = 2 * (pick & 7) - 7;
  const middle = 219 - turn * turn;
  return [signed(middle + 20 * turn, pick & 8), signed(middle - 20 * turn, pick & 16), 0, 0];
}

function direction3(pick: number): number[] {
  const lesser = pick & 8 ? 68 : 108;
  const x = pick < 16 ? 222 : lesser;
  const z = pick >= 32 ? 222 : 176 - lesser;
  return [signed(x, pick & 1), signed(398 - x - z, pick & 2), signed(z, pick & 4), 0];
}

const tabulate = (length: number, direction: (pick: number) => number[]): Int32Array =>
  Int32Array.from(Array.from({ length }, (_, pick) => direction(pick)).flat());

/** The directions that a shader computes, four numbers apart. */
export const DIRECTIONS_2D = /* @__PURE__ */ tabulate(32, direction2);
export const DIRECTIONS_3D = /* @__PURE__ */ tabulate(48, direction3);
