// What a seed decides. It needs no GPU and no browser, so a server can share it.
import {
  cpuRandom,
  discrete,
  type GradientNoise,
  gradientNoise,
  type PoissonDisk,
  poissonDisk,
  type Seed,
} from 'webgpu-random';

/** Sites reach 262,144 spacings from the origin, which is 235,929 cells. The rest is room for the view. */
export const EDGE = 200_000;

/** In the order of their numbers in populate.wgsl. */
export const KINDS = ['nothing', 'pine', 'oak', 'boulder', 'cottage', 'boat', 'chest'] as const;

export interface World {
  height: GradientNoise;
  moisture: GradientNoise;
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

// #region
export const LOOT = discrete({ coin: 12, rope: 6, map: 3, sword: 2, crown: 1 });

// Each system has a child of its own, so adding one moves no other.
export function makeWorld(seed: string): World {
  const root = cpuRandom({ seed });
  const seedOf = (label: string): Seed => root.split(label).seed;
  const terrain = { octaves: 5, frequency: 1 / 48, exact: true };
  return {
    height: gradientNoise({ seed: seedOf('height'), ...terrain }),
    moisture: gradientNoise({ seed: seedOf('moisture'), ...terrain }),
    sites: poissonDisk({ seed: seedOf('sites'), spacing: 0.9 }),
    thingSeed: seedOf('things'),
    lootSeed: seedOf('loot'),
  };
}
// #endregion
