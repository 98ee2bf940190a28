import { adviseCpu } from '../backends/gpu/advice.js';
import { Context } from '../backends/gpu/context.js';
import type { KernelSpec } from '../backends/gpu/kernels.js';
import { checkCount, recordScatter, scatterKernels } from './fill.js';
import { checkTarget } from '../backends/gpu/target.js';
import { type Lattice, latticeOf } from './lattice.js';
import { pointsWithin } from './points.js';
import { checkRegion, checkRegionOptions, mostPoints } from './region.js';
import { checkDevice, checkSavedOptions, wrongType } from '../core/check.js';
import { Opaque } from '../core/opaque.js';
import type { Vector } from '../core/vectors.js';
import {
  type CheckedSeed,
  checkSeed,
  saveSeed,
  type Seed,
  type WithAnySeed,
} from '../engines/seed.js';

export interface PoissonDiskOptions {
  /** Any seed that a generator takes, or a generator's `seed`. */
  seed: Seed;
  /** The least distance between two points, from 1e-30 to 1e30. */
  spacing: number;
}

/** A set of points as plain JSON. Pass it to `poissonDisk` to open it. */
export interface SavedPoissonDisk {
  version: 1;
  /** JSON has no 64-bit integers, so one is held as decimal text. */
  seed: { integer: string } | string | number[];
  spacing: number;
}

/**
 * The points with min <= x, y < max. Each coordinate is within 262,144 spacings of 0, where an f32
 * still resolves 1/32 of a spacing. The area is at most that of a square of 4096 spacings. A
 * three.js `Box2` is a region.
 */
export interface PoissonDiskRegion {
  /** Two numbers, as `[x, y]` or `{ x, y }`. */
  min: Vector;
  /** Not below `min`. Where they are equal, the region is empty. */
  max: Vector;
}

export interface PoissonDiskFillOptions extends PoissonDiskRegion {
  /** Takes the number of points written, as a u32. It needs `STORAGE` usage, and is not `buffer`. */
  countBuffer: GPUBuffer;
  /** Where the count goes, in bytes: a multiple of 4. Default 0. A draw's `instanceCount` is at 4. */
  countOffset?: number;
  /** Records into this encoder, which the caller submits. Without one the work is submitted at once. */
  encoder?: GPUCommandEncoder;
}

const allKernels = (): KernelSpec[] => Object.values(scatterKernels());

/** One endless set of points in the plane. See {@link poissonDisk}. */
export class PoissonDisk extends Opaque {
  readonly #seed: CheckedSeed;
  readonly #lattice: Lattice;
  readonly #contexts = new Map<GPUDevice, Context>();
  #destroyed = false;

  /** @internal */
  constructor(seed: CheckedSeed, lattice: Lattice) {
    super();
    this.#seed = seed;
    this.#lattice = lattice;
  }

  /** The least distance between two points. */
  get spacing(): number {
    return this.#lattice.spacing;
  }

  /** The x and y of each point in a region, made on the CPU. They have the bits and order of `fill`. */
  points(region: PoissonDiskRegion): Float32Array<ArrayBuffer> {
    const where = 'points';
    checkRegionOptions(where, region);
    return pointsWithin(this.#lattice, checkRegion(where, this.#lattice, region));
  }

  /**
   * The size of a buffer that is sure to hold a region's points, at 8 bytes each. It is that of the
   * tightest packing, so a large region fills about 54% of it. It serves for any region of the same size.
   */
  maxBytes(region: PoissonDiskRegion): number {
    const where = 'maxBytes';
    checkRegionOptions(where, region);
    return 8 * mostPoints(this.#lattice, checkRegion(where, this.#lattice, region));
  }

  /**
   * Writes a region's points at the start of a `STORAGE` buffer, as `vec2f`, and their count to
   * `countBuffer`. Nothing is read back, and no other byte changes. A buffer smaller than `maxBytes`
   * gets the first points, as many as fit, and the count is of those, so a draw never reads past it.
   */
  fill(device: GPUDevice, buffer: GPUBuffer, options: PoissonDiskFillOptions): void {
    const where = 'fill';
    checkDevice(where, device);
    checkRegionOptions(where, options, ['countBuffer', 'countOffset', 'encoder']);
    const { countBuffer, countOffset = 0, encoder } = options;
    const target = { buffer, countBuffer, countOffset };
    checkTarget(where, buffer, { count: 0, encoder }, 1);
    checkCount(where, target);
    const bounds = checkRegion(where, this.#lattice, options);
    try {
      const context = this.#contextOf(where, device);
      context.kernels.check(where, allKernels);
      const { recorder } = context;
      recorder.record(encoder, () => recordScatter(recorder, this.#lattice, bounds, target));
    } catch (error) {
      throw adviseCpu(where, error, 'points');
    }
  }

  /** Compiles the shaders of `fill` in the background, so that the first one does not stall. */
  async prepare(device: GPUDevice): Promise<void> {
    const where = 'prepare';
    checkDevice(where, device);
    try {
      await this.#contextOf(where, device).prepare(where, allKernels());
    } catch (error) {
      throw adviseCpu(where, error, 'points');
    }
  }

  /**
   * Lets go of what `fill` keeps on each device: about 16 MiB, which all sets and generators on that
   * device share, and which is freed with the last of them. Submit any encoder that holds a fill
   * first. `points` still works afterwards, and a set that never used a device needs no `destroy`.
   */
  destroy(): void {
    this.#destroyed = true;
    for (const context of this.#contexts.values()) context.release();
    this.#contexts.clear();
  }

  /** `poissonDisk` opens the result. */
  toJSON(): SavedPoissonDisk {
    // The fields are the options. One that is added is saved only if it is set, so these files stay whole.
    return { version: 1, seed: saveSeed(this.#seed), spacing: this.spacing };
  }

  #contextOf(where: string, device: GPUDevice): Context {
    if (this.#destroyed) throw new Error(`${where}: this set was destroyed; create a new one`);
    const context = this.#contexts.get(device) ?? Context.acquire(device);
    this.#contexts.set(device, context);
    context.checkUsable(where);
    return context;
  }
}

export function checkIsScatter(where: string, points: PoissonDisk): void {
  if (points instanceof PoissonDisk) return;
  throw wrongType(where, 'points', points, 'the result of poissonDisk()');
}

/**
 * An endless set of points in the plane, evenly scattered, with no two nearer than `spacing` and about
 * 0.625 in a square of one spacing. It depends on the seed and the spacing alone: regions join exactly,
 * in any order, and every GPU and the CPU give the same bits. A region takes time in proportion to its
 * area with a border of 13 spacings, so very small ones cost more for each point.
 *
 * @example
 * const forest = poissonDisk({ seed: 'trees', spacing: 2.5 });
 * const xy = forest.points({ min: [0, 0], max: [100, 100] });
 */
export function poissonDisk(
  options: WithAnySeed<PoissonDiskOptions> | SavedPoissonDisk,
): PoissonDisk {
  const where = 'poissonDisk';
  checkSavedOptions(where, options as SavedPoissonDisk, ['seed', 'spacing']);
  const seed = checkSeed(where, options.seed);
  return new PoissonDisk(seed, latticeOf(where, seed, options.spacing));
}
