// Makes a part of the world on the GPU.
import { seedWords } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { owned } from '../shell/page.js';
import { dispatch, Resources } from '../shell/resources.js';
import biomeShader from './biome.wgsl?raw';
import { type Chunk, terrainOf, type Thing } from './chunk.js';
import populateShader from './populate.wgsl?raw';
import { type Area, boundsOf, KINDS, LAYERS, LOOT, type World } from './world.js';

export const THING_BYTES = 24;
const CELL_BYTES = 16;
const SITE_BYTES = 8;
const WORKGROUP_SIZE = 64;

export interface GpuChunk {
  /** A vec3f of the layers for each cell. */
  terrain: GPUBuffer;
  things: GPUBuffer;
  /** The arguments that draw a quad for each thing. */
  draw: GPUBuffer;
}

/** Records the making of a chunk, in buffers that belong to `scratch`. */
export type Generate = (
  scratch: Resources,
  encoder: GPUCommandEncoder,
  world: World,
  area: Area,
) => GpuChunk;

export async function createGenerator(resources: Resources): Promise<Generate> {
  const { device, signal } = resources;
  const library = wgsl({ include: ['integer'], tables: { discrete: { group: 0, binding: 5 } } });
  const loot = owned(signal, tableBuffer(device, LOOT));
  const populate = await resources.kernel('populate', library + biomeShader + populateShader);

  return (scratch, encoder, world, area) => {
    const { origin, size } = area;
    const params = scratch.uniforms('chunk parameters', 32);
    const seeds = [...seedWords(world.thingSeed), ...seedWords(world.lootSeed)];
    device.queue.writeBuffer(params, 0, Int32Array.of(...seeds, ...origin, ...size));
    const draw = scratch.storage('draw', 16, GPUBufferUsage.INDIRECT);
    device.queue.writeBuffer(draw, 0, Uint32Array.of(4));

    // #region
    const terrain = scratch.storage('terrain', CELL_BYTES * size[0] * size[1]);
    const cells = { origin, size, byteStride: CELL_BYTES, encoder };
    LAYERS.forEach((layer, i) =>
      world[layer].fill(device, terrain, { ...cells, byteOffset: 4 * i }),
    );

    // The number of sites goes straight into an indirect draw.
    const bounds = boundsOf(area);
    const sites = scratch.storage('sites', world.sites.maxBytes(bounds));
    const count = { countBuffer: draw, countOffset: 4 };
    world.sites.fill(device, sites, { ...bounds, ...count, encoder });
    // #endregion

    const capacity = sites.size / SITE_BYTES;
    const things = scratch.storage('things', THING_BYTES * capacity, GPUBufferUsage.VERTEX);
    const bindings = scratch.bind(populate, params, terrain, sites, draw, things, loot);
    dispatch(encoder, populate, bindings, capacity / WORKGROUP_SIZE);
    return { terrain, things, draw };
  };
}

function unpackThing(bytes: ArrayBuffer, index: number): Thing {
  const position = [...new Float32Array(bytes, THING_BYTES * index, 2)];
  const [number, variant, ...items] = new Uint32Array(bytes, THING_BYTES * index + 8, 4);
  const kind = KINDS[number!]!;
  const loot = kind === 'chest' ? items.map((item) => LOOT.labels![item]!) : [];
  return { position, kind, variant: variant!, loot };
}

/** Reads back a chunk whose making has been submitted. */
export async function readChunk(resources: Resources, chunk: GpuChunk): Promise<Chunk> {
  const [terrain, things, draw] = await Promise.all([
    resources.readBuffer(chunk.terrain),
    resources.readBuffer(chunk.things),
    resources.readBuffer(chunk.draw),
  ]);
  const cells = [...new Float32Array(terrain)];
  return {
    terrain: terrainOf((_, index) => cells.filter((_, i) => (4 * i) % CELL_BYTES === 4 * index)),
    things: Array.from({ length: new Uint32Array(draw)[1]! }, (_, i) => unpackThing(things, i)),
  };
}
