// Twins of the keys, hashes and directions in shaders/noise/lattice.wgsl.

// A short name keeps the functions that use it within V8's limits for inlining.
const imul = Math.imul;

export const MAX_OCTAVES = 16;
const LAYER_STEPS = [0x9e3779b9, 0xbb67ae85, 0x3c6ef373, 0xa54ff53b];

/** The words of `layerHashes` for one octave: four for each axis. */
export const LAYER_WORDS = 12;

/** The hashes of every octave of the three fields behind a 3D curl. The first field is the value. */
export function layerHashes(key: Uint32Array): Int32Array {
  const hashes = new Int32Array(3 * MAX_OCTAVES * LAYER_WORDS);
  for (let layer = 0; layer < 3 * MAX_OCTAVES; layer++) {
    const [a, b, c, d] = key.map((word, i) => word + layer * LAYER_STEPS[i]!);
    const x = [0x9e3779b1, a!, b!, 0x85ebca6b];
    const y = [0xcc9e2d51, c!, d!, 0xc2b2ae35];
    const z = [0x27d4eb2f, b!, c!, 0x165667b1];
    hashes.set([...x, ...y, ...z], layer * LAYER_WORDS);
  }
  return hashes;
}

/** No octave passes 222, and the octaves' weights add up to 2 - 2^(1 - octaves). */
export const normOf = (octaves: number): number => (1 << octaves) / (444 * ((1 << octaves) - 1));

/** 128 times `normOf`, in units of 2^-30. */
export const exactNormOf = (octaves: number): number =>
  309547192 + Math.floor(309547192 / ((1 << octaves) - 1));

export const MIN_FREQUENCY = 2 ** -20;

export function cutFrequency(frequency: number): number {
  return Math.trunc(Math.fround(frequency) * 2 ** 31) / 2 ** 31;
}

/** How far each octave is moved along each axis, in cells: the fractions of √2, √3 and √5, to 30 bits. */
export const SHIFTS = [0.4142135614529252, 0.7320508072152734, 0.2360679768025875] as const;

/**
 * The hash of one coordinate of a lattice point, by the four words from `at` on. A point's hashes are
 * joined by exclusive or.
 */
export function hashEnd(hashes: Int32Array, at: number, cell: number): number {
  const spread = (imul(cell, hashes[at]!) + hashes[at + 1]!) | 0;
  return imul(spread ^ (spread >>> 16) ^ hashes[at + 2]!, hashes[at + 3]!);
}

/** Where a corner's direction starts in `DIRECTIONS_2D`. */
export function pick2(corner: number): number {
  const spread = imul(corner, 0x21f0aaad);
  return (imul(spread ^ (spread >>> 15), 0x735a2d97) >>> 27) << 2;
}

/** Where a corner's direction starts in `DIRECTIONS_3D`. */
export function pick3(corner: number): number {
  const spread = imul(corner, 0x21f0aaad);
  return (((imul(spread ^ (spread >>> 15), 0x735a2d97) >>> 8) * 3) >> 20) << 2;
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

const tabulate = (length: number, direction: (pick: number) => number[]): Float64Array =>
  Float64Array.from(Array.from({ length }, (_, pick) => direction(pick)).flat());

/** The directions that a shader computes, four numbers apart. */
export const DIRECTIONS_2D = /* @__PURE__ */ tabulate(32, direction2);
export const DIRECTIONS_3D = /* @__PURE__ */ tabulate(48, direction3);
