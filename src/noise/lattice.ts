// Twins of the keys and hashes in shaders/noise/lattice.wgsl.

// A short name keeps the functions that use it within V8's limits for inlining.
const imul = Math.imul;

export const MAX_OCTAVES = 16;
/** A layer is an octave of one of the three fields behind a 3D curl. The first field is the value. */
export const LAYERS = 3 * MAX_OCTAVES;
const LAYER_STEPS = [0x9e3779b9, 0xbb67ae85, 0x3c6ef373, 0xa54ff53b];

/** What the twin of a basis knows of a noise. */
export interface Lattice {
  /** For each octave, the period of each of four axes in its cells. */
  readonly cells: Int32Array;
  /** For each layer, four words for each of four axes. */
  readonly hashes: Int32Array;
  /** 32 words for each layer, at first 0, in which a basis may keep what the next sample could use. */
  readonly memory: Int32Array;
}

/** `rng_noise_layer`. */
export const layerKey = (key: Uint32Array, layer: number): Uint32Array =>
  key.map((word, i) => word + imul(layer, LAYER_STEPS[i]!));

export function layerHashes(key: Uint32Array): Int32Array {
  const hashes = new Int32Array(16 * LAYERS);
  for (let layer = 0; layer < LAYERS; layer++) {
    const [a, b, c, d] = layerKey(key, layer);
    const x = [0x9e3779b1, a!, b!, 0x85ebca6b];
    const y = [0xcc9e2d51, c!, d!, 0xc2b2ae35];
    const z = [0x27d4eb2f, b!, c!, 0x165667b1];
    const w = [0x2c1b3c6d, d!, a!, 0x297a2d39];
    hashes.set([...x, ...y, ...z, ...w], 16 * layer);
  }
  return hashes;
}

export const MIN_FREQUENCY = 2 ** -20;

export function cutFrequency(frequency: number): number {
  return Math.trunc(Math.fround(frequency) * 2 ** 31) / 2 ** 31;
}

/** An axis's period in the cells of a layer, as the bits of a u32, or 0 for none. */
export const periodOf = (lattice: Lattice, layer: number, axis: number): number =>
  lattice.cells[4 * (layer & 15) + axis]!;

/** One of `rng_noise_ends`, for a coordinate that need not be within the period. */
export function hashOf(lattice: Lattice, layer: number, axis: number, coordinate: number): number {
  const { hashes } = lattice;
  const period = periodOf(lattice, layer, axis);
  const wrapped = period === 0 ? coordinate : (coordinate >>> 0) % (period >>> 0);
  const at = 16 * layer + 4 * axis;
  const spread = (imul(wrapped, hashes[at]!) + hashes[at + 1]!) | 0;
  return imul(spread ^ (spread >>> 16) ^ hashes[at + 2]!, hashes[at + 3]!);
}

export function mixHash(corner: number): number {
  const spread = imul(corner, 0x21f0aaad);
  return imul(spread ^ (spread >>> 15), 0x735a2d97);
}
