// What a seed decides. It needs no GPU and no browser, so a server can share it.
import {
  cellularNoise,
  cpuRandom,
  discrete,
  mapNoise,
  mixNoise,
  type NoiseField,
  type PoissonDisk,
  poissonDisk,
  type Seed,
  simplexNoise,
  warpNoise,
} from 'webgpu-random';

/** Sites reach 262,144 spacings from the origin, which is 235,929 cells. The rest is room for the view. */
export const EDGE = 200_000;

/** In the order of their numbers in populate.wgsl. */
export const KINDS = [
  'nothing',
  'oak',
  'pine',
  'cactus',
  'maple',
  'boulder',
  'cottage',
  'boat',
  'chest',
] as const;

/** Each has a quarter of the values of `biome`, and its own tree. In the order of ground.wgsl. */
export const BIOMES = ['meadow', 'taiga', 'desert', 'autumn'] as const;
export const TREES = KINDS.slice(1, 1 + BIOMES.length);

/** The fields that each cell has a value of, in the order of the GPU's vectors. */
export const LAYERS = ['height', 'moisture', 'biome'] as const;
export type Layer = (typeof LAYERS)[number];

export interface World extends Record<Layer, NoiseField> {
  /** Where a tree, or any other thing, may stand. Destroy it after use on a GPU. */
  sites: PoissonDisk;
  thingSeed: Seed;
  lootSeed: Seed;
}

/** A rectangle of whole cells. */
export interface Area {
  origin: [number, number];
  size: [number, number];
}

export const boundsOf = ({ origin, size }: Area): { min: number[]; max: number[] } => ({
  min: origin,
  max: [origin[0] + size[0], origin[1] + size[1]],
});

// Curves of [from, to] points. The sea is at a height of 0.
const LOWLANDS = [
  [-1, -0.5],
  [0.03, 0],
  [1, 0.25],
];
const HIGHLANDS = [
  [0, 0.07],
  [0.5, 0.22],
  [1, 0.52],
];
const FOOTHILLS = [
  [0.15, -1],
  [0.55, 1],
];
const RAINFALL = [
  [-0.4, 0],
  [0.25, 1],
];

// #region
export const LOOT = discrete({ coin: 12, rope: 6, map: 3, sword: 2, crown: 1 });

// Each system has a child of its own, so adding one moves no other.
export function makeWorld(seed: string): World {
  const root = cpuRandom({ seed });
  const seedOf = (label: string): Seed => root.split(label).seed;
  const noise = (label: string, width: number, octaves: number, fractal?: 'ridged'): NoiseField =>
    simplexNoise({ seed: seedOf(label), frequency: 1 / width, octaves, fractal });

  const winding = { by: noise('swirl', 18, 3), amplitude: 7 };
  const coasts = warpNoise(noise('land', 64, 4), winding);
  const plains = mapNoise(coasts, LOWLANDS);
  const ridges = mapNoise(noise('ridges', 26, 4, 'ridged'), HIGHLANDS);
  // The land's first octave, so mountains rise far from the sea.
  const inland = mapNoise(noise('land', 64, 1), FOOTHILLS);
  const regions = cellularNoise({ seed: seedOf('biomes'), frequency: 1 / 30, output: 'cell' });
  const moisture = mapNoise(noise('rain', 26, 2), RAINFALL);
  return {
    height: mixNoise(plains, ridges, { by: inland }),
    moisture,
    biome: warpNoise(regions, winding),
    // Forests thin out where it is dry.
    sites: poissonDisk({ seed: seedOf('sites'), spacing: [0.9, 2.7], density: moisture }),
    thingSeed: seedOf('things'),
    lootSeed: seedOf('loot'),
  };
}
// #endregion
