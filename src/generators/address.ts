// The host's side of rng_init and rng_at.
import { checkInteger, checkOptions } from '../core/check.js';
import { CpuRandom } from './cpuRandom.js';
import { checkEngine, type ShaderEngine } from '../engines/shaderEngines.js';
import { type AnySeed, checkSeed, keyOf, type Seed, type WithAnySeed } from '../engines/seed.js';
import { checkVector, type Vector } from '../core/vectors.js';

export interface CellOptions {
  seed: Seed;
  /** Two or three integers from -2^31 to 2^31-1. With two, z is 0. */
  cell: Vector;
  /** Default 'philox'. */
  engine?: ShaderEngine;
}

/**
 * Turns any seed into the `vec2u` that a shader passes to `rng_init` or `rng_at`.
 *
 * @example
 * const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
 * device.queue.writeBuffer(device.createBuffer({ size: 8, usage }), 0, seedWords('world'));
 * console.log(seedWords(42)); // 42,0
 */
export function seedWords(seed: AnySeed): Uint32Array<ArrayBuffer> {
  return Uint32Array.from(keyOf(checkSeed('seedWords', seed)));
}

/**
 * A generator for one cell of a grid, so that a chunk or a tile is the same whenever it is visited.
 * It is the twin of `rng_at`, and starts at the first of the cell's own 2^32 words.
 *
 * With 2^31 added to each coordinate, the stream is (x, y) and the offset is (0, z). So the streams
 * below 2^32 belong only to cells whose y is -2^31.
 *
 * @example
 * const chunk = cpuRandomAt({ seed: 'world', cell: [-3, 12] });
 * console.log(chunk.next(poisson({ mean: 20 })), 'trees'); // 16 trees
 */
export function cpuRandomAt(options: WithAnySeed<CellOptions>): CpuRandom {
  const where = 'cpuRandomAt';
  checkOptions(where, options, ['seed', 'cell', 'engine']);
  const { engine = 'philox' } = options;
  const seed = checkSeed(where, options.seed);
  const cell = [...checkVector(where, 'cell', options.cell, [2, 3]), 0];
  const place = (i: number): bigint =>
    BigInt(checkInteger(where, `cell[${i}]`, cell[i], -(2 ** 31), 2 ** 31 - 1) + 2 ** 31);
  return new CpuRandom({
    seed,
    engine: checkEngine(where, engine),
    stream: place(0) | (place(1) << 32n),
    offset: place(2) << 32n,
    cellZ: cell[2],
  });
}
