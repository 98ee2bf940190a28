// Holds the GPU's chunk against the CPU's.
import { table } from '../shell/dom.js';
import { biomeOf, cellIndex, type Chunk } from './chunk.js';
import { type Area, BIOMES, TREES } from './world.js';

const SIDE = 16;

export const areaAround = ([x, y]: [number, number]): Area => ({
  origin: [x - SIDE / 2, y - SIDE / 2],
  size: [SIDE, SIDE],
});

const PARTS: Record<string, (chunk: Chunk) => unknown> = {
  terrain: ({ terrain }) => terrain,
  sites: ({ things }) => things.map(({ position }) => position),
  things: ({ things }) => things.map(({ kind, variant }) => [kind, variant]),
  loot: ({ things }) => things.flatMap(({ loot }) => loot),
};

/** The names of the parts that differ. JSON keeps every digit of a number. */
export const differences = (a: Chunk, b: Chunk): string[] =>
  Object.entries(PARTS)
    .filter(([, part]) => JSON.stringify(part(a)) !== JSON.stringify(part(b)))
    .map(([name]) => name);

/** The ground of one cell, and what stands in the chunk around it. */
export function summary(cell: [number, number], gpu: Chunk, cpu: Chunk): HTMLElement {
  const at = cellIndex(areaAround(cell), cell);
  const rows: Record<string, (chunk: Chunk) => string> = {
    Height: ({ terrain }) => terrain.height[at]!.toFixed(8),
    Moisture: ({ terrain }) => terrain.moisture[at]!.toFixed(8),
    Biome: ({ terrain }) => BIOMES[biomeOf(terrain.biome[at]!)]!,
    Sites: ({ things }) => `${things.length}`,
    Trees: ({ things }) => `${things.filter(({ kind }) => TREES.includes(kind)).length}`,
    Loot: ({ things }) => things.flatMap(({ loot }) => loot).join(', ') || 'none',
  };
  return table([
    ['Field', 'GPU', 'CPU'],
    ...Object.entries(rows).map(([name, show]) => [name, show(gpu), show(cpu)]),
  ]);
}
