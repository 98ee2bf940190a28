// The twin of generate.ts and populate.wgsl: what a server would run to know a player's world.
import { cpuRandomAt, integer } from 'webgpu-random';
import { clamp } from '../shell/numbers.js';
import { type Area, boundsOf, KINDS, LOOT, type World } from './world.js';

type Kind = (typeof KINDS)[number];

export interface Thing {
  position: number[];
  kind: Kind;
  variant: number;
  loot: string[];
}

export interface Chunk {
  /** One for each cell, row by row. */
  heights: number[];
  moistures: number[];
  /** One for each site. */
  things: Thing[];
}

const ROLL = integer({ max: 999 });
const VARIANT = integer({ max: 0xffffff });

const level = (noise: number): number => Math.trunc(1024 * noise);

function kindOn(height: number, moisture: number, roll: number): Kind {
  if (height < 21) return height < -48 && roll < 5 ? 'boat' : 'nothing';
  if (roll >= 990) return 'chest';
  if (height > 250) return height < 330 && roll < 60 ? 'boulder' : 'nothing';
  if (roll < clamp(7 * moisture, 20, 950)) return 8 * height + roll > 1300 ? 'pine' : 'oak';
  return height < 86 && roll >= 960 ? 'cottage' : 'nothing';
}

// #region
// The same bits on the CPU, so a server can check a player's world.
export function makeChunk(world: World, area: Area): Chunk {
  const heights = [...world.height.sample(area)];
  const moistures = [...world.moisture.sample(area)];
  const sites = world.sites.points(boundsOf(area));

  const things = Array.from({ length: sites.length / 2 }, (_, i): Thing => {
    const position = sites.slice(2 * i, 2 * i + 2);
    const cell = new Int32Array(position.buffer);
    const rng = cpuRandomAt({ seed: world.thingSeed, cell });
    const under = cellIndex(area, position);
    const kind = kindOn(level(heights[under]!), level(moistures[under]!), rng.next(ROLL));
    const loot = kind === 'chest' ? openChest(world, cell) : [];
    return { position: [...position], kind, variant: rng.next(VARIANT), loot };
  });
  return { heights, moistures, things };
}

function openChest(world: World, cell: Int32Array): string[] {
  const rng = cpuRandomAt({ seed: world.lootSeed, cell });
  return rng.pick(LOOT, { count: 2, replace: true });
}
// #endregion

/** Where the cell under a position is in `heights` and `moistures`. */
export function cellIndex({ origin, size }: Area, position: ArrayLike<number>): number {
  return (Math.floor(position[1]!) - origin[1]) * size[0] + Math.floor(position[0]!) - origin[0];
}
