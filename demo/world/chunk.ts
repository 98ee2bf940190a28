// The twin of generate.ts and populate.wgsl: what a server would run to know a player's world.
import { cpuRandomAt, integer } from 'webgpu-random';
import {
  type Area,
  boundsOf,
  type KINDS,
  type Layer,
  LAYERS,
  LOOT,
  TREES,
  type World,
} from './world.js';

type Kind = (typeof KINDS)[number];

export type Terrain = Record<Layer, number[]>;

export interface Thing {
  position: number[];
  kind: Kind;
  variant: number;
  loot: string[];
}

export interface Chunk {
  /** For each layer, a value for each cell, row by row. */
  terrain: Terrain;
  /** One for each site. */
  things: Thing[];
}

const ROLL = integer({ max: 999 });
const VARIANT = integer({ max: 0xffffff });

const level = (noise: number): number => Math.trunc(1024 * noise);

/** The index of a value of the biome layer, in `BIOMES` and in `TREES`. */
export const biomeOf = (noise: number): number => Math.min(Math.floor(2 * noise) + 2, 3);

export const terrainOf = (valuesOf: (layer: Layer, index: number) => number[]): Terrain =>
  Object.fromEntries(LAYERS.map((layer, i) => [layer, valuesOf(layer, i)])) as Terrain;

function kindOn(terrain: Terrain, cell: number, roll: number): Kind {
  const [height, moisture] = [level(terrain.height[cell]!), level(terrain.moisture[cell]!)];
  if (height < 16) return height < -48 && roll < 8 ? 'boat' : 'nothing';
  if (roll >= 985) return 'chest';
  if (height > 220) return height < 300 && roll < 60 ? 'boulder' : 'nothing';
  if (height < 86 && moisture < 400 && roll >= 900) return 'cottage';
  if (8 * height + roll > 1850) return 'nothing';
  const tree = height > 150 ? 'pine' : TREES[biomeOf(terrain.biome[cell]!)]!;
  return roll < (tree === 'cactus' ? 200 : 450 + moisture) ? tree : 'nothing';
}

// #region
// The same bits on the CPU, so a server can check a player's world.
export function makeChunk(world: World, area: Area): Chunk {
  const terrain = terrainOf((layer) => [...world[layer].sample(area)]);
  const sites = world.sites.points(boundsOf(area));

  const things = Array.from({ length: sites.length / 2 }, (_, i): Thing => {
    const position = sites.slice(2 * i, 2 * i + 2);
    const cell = new Int32Array(position.buffer);
    const rng = cpuRandomAt({ seed: world.thingSeed, cell });
    const kind = kindOn(terrain, cellIndex(area, position), rng.next(ROLL));
    const loot = kind === 'chest' ? openChest(world, cell) : [];
    return { position: [...position], kind, variant: rng.next(VARIANT), loot };
  });
  return { terrain, things };
}

function openChest(world: World, cell: Int32Array): string[] {
  const rng = cpuRandomAt({ seed: world.lootSeed, cell });
  return rng.pick(LOOT, { count: 2, replace: true });
}
// #endregion

/** Where the cell under a position is in each layer. */
export function cellIndex({ origin, size }: Area, position: ArrayLike<number>): number {
  return (Math.floor(position[1]!) - origin[1]) * size[0] + Math.floor(position[0]!) - origin[0];
}
