import { adviseCpu } from '../backends/gpu/advice.js';
import { Context } from '../backends/gpu/context.js';
import { checkTarget } from '../backends/gpu/target.js';
import type { CeilingOption, ImageReading } from '../catalogue/tables/image/imageShape.js';
import type { ImageSource } from '../catalogue/tables/image/imageSource.js';
import { checkBoolean, checkDevice, checkInteger, wrongNumber, wrongType } from '../core/check.js';
import { Opaque } from '../core/opaque.js';
import type { Vector } from '../core/vectors.js';
import { saveSeed, type Seed, type WithAnySeed } from '../engines/seed.js';
import type { NoiseField } from '../noise/field.js';
import { levelPoints } from './cpu/levels.js';
import { planePoints } from './cpu/plane.js';
import { checkCount, recordScatter } from './gpu/fill.js';
import { levelPasses } from './gpu/levels.js';
import type { Passes } from './gpu/passes.js';
import { planePasses } from './gpu/plane.js';
import { idsOf, isPlane, type Plan } from './levels.js';
import { checkRegion, checkRegionOptions, mostPoints } from './region.js';
import { checkSettings, type Settings } from './settings.js';

export interface PoissonDiskOptions {
  /** Any seed that a generator takes, or a generator's `seed`. */
  seed: Seed;
  /** The least distance between two points, from 1e-30 to 1e30. */
  spacing: number;
}

/**
 * An image that is laid on the plane as a density: 0 where it is black or clear, and 1 where it is
 * white. White is 1 in floats, and the greatest value in an array of integers. A negative pixel counts as 0.
 * Pixels are copied at
 * the call, and blended linearly between their middles, in 256ths of a pixel. Past its edges it is
 * clamped to the nearest pixel.
 */
export interface ImageDensity extends ImageReading, CeilingOption {
  /** What `onImage` takes: a canvas, an `<img>`, a texture, an `ImageData`, or pixels row by row. */
  image: ImageSource | { width: number; height: number; data: ArrayLike<number> };
  /** Where the first stored row starts. */
  min: Vector;
  /** Where the last stored row ends. */
  max: Vector;
  /** Default 'linear', even for a canvas, so that mid grey is a half. */
  encoding?: 'linear' | 'srgb' | 'float16';
  /** Whether the fourth channel multiplies the density. Default true. */
  alpha?: boolean;
}

/** The options of a set that follows a density, tiles, or fills space. */
export interface PoissonDiskSettings extends Omit<WithAnySeed<PoissonDiskOptions>, 'spacing'> {
  /**
   * The least distance between two points, from 1e-30 to 1e30. With a `density` it is `[least, greatest]`,
   * up to 16 times apart, and no two points are nearer than the smaller of their two spacings.
   */
  spacing: number | readonly number[];
  /**
   * The spacing is the least where this is 1 or more, the greatest where it is 0 or less, and linear
   * between. It is an exact noise or an image, and is for 2 dimensions. A dense patch narrower than two
   * of its own spacings may get too few points.
   */
  density?: NoiseField | ImageDensity;
  /**
   * The set repeats after this distance: one number, or one for each axis, with 0 for no repeat. It is 4
   * or more of the greatest spacing, and a multiple of the power of two that is 1/64 to 1/32 of the least,
   * as the coordinates then are. The density is read from 0 to `period`. Default 0.
   */
  period?: number | Vector;
  /** In 3, points fill space, with about 0.6 in a cube of one spacing. Default 2. */
  dimensions?: 2 | 3;
}

/** A set of points as plain JSON. `poissonDisk` opens it, or `poissonDiskFromJSON` if it has a noise. */
export interface SavedPoissonDisk {
  version: 1;
  /** JSON has no 64-bit integers, so one is held as decimal text. */
  seed: { integer: string } | string | number[];
  spacing: number | number[];
  density?: object;
  period?: number[];
  dimensions?: 3;
}

/**
 * The points with min <= x, y < max. Each coordinate is within 262,144 spacings of 0, where an f32
 * still resolves 1/32 of a spacing. The area is at most that of a square of 4096 spacings. In 3D
 * the limits are 32,768 spacings and a cube of 160. A three.js `Box2` or `Box3` is a region.
 */
export interface PoissonDiskRegion {
  /** A number for each axis, such as `[x, y]` or `{ x, y }`. */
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

/** How points lie in a buffer. */
export interface PointStride {
  /** From one point to the next. Default 8, or 12 in 3D, where an `array<vec3f>` needs 16. */
  byteStride?: number;
}

/** Points, and a number for each that names it. */
export interface PointsWithIds {
  positions: Float32Array<ArrayBuffer>;
  /**
   * Whole numbers below 2^53. A point has the same id from any region, and no other point of the set
   * has it, not even its copy in another tile.
   */
  ids: Float64Array<ArrayBuffer>;
}

function checkStride(where: string, { dimensions }: Plan, { byteStride }: PointStride): number {
  if (byteStride === undefined) return 4 * dimensions;
  if (checkInteger(where, 'byteStride', byteStride, 4 * dimensions, 2048) % 4 === 0)
    return byteStride;
  throw wrongNumber(where, 'byteStride', byteStride, 'a multiple of 4');
}

/** One endless set of points. See {@link poissonDisk}. */
export class PoissonDisk extends Opaque {
  readonly #settings: Settings;
  readonly #plan: Plan;
  readonly #passes: Passes;
  readonly #contexts = new Map<GPUDevice, Context>();
  #destroyed = false;

  /** @internal */
  constructor(settings: Settings) {
    super();
    const { plan } = settings;
    this.#settings = settings;
    this.#plan = plan;
    this.#passes = isPlane(plan) ? planePasses(plan) : levelPasses(plan);
  }

  /** The least distance between two points. */
  get spacing(): number {
    return this.#plan.spacing;
  }

  /** How many coordinates a point has. */
  get dimensions(): 2 | 3 {
    return this.#plan.dimensions;
  }

  /** The points of a region with their ids, so that a tree that was felled can stay felled. */
  points(region: PoissonDiskRegion & { ids: true }): PointsWithIds;
  /** The coordinates of each point in a region, made on the CPU. They have the bits and order of `fill`. */
  points(region: PoissonDiskRegion): Float32Array<ArrayBuffer>;
  points(region: PoissonDiskRegion & { ids?: boolean }): Float32Array<ArrayBuffer> | PointsWithIds {
    const where = 'points';
    const plan = this.#plan;
    checkRegionOptions(where, region, ['ids']);
    const { ids = false } = region;
    checkBoolean(where, 'ids', ids);
    const positions = (isPlane(plan) ? planePoints : levelPoints)(
      plan,
      checkRegion(where, plan, region),
    );
    return ids ? { positions, ids: idsOf(plan, positions) } : positions;
  }

  /**
   * The size of a buffer that is sure to hold a region's points. It is that of the tightest packing at
   * the least spacing, of which an even set fills about half. It serves for any region of the same size.
   */
  maxBytes(region: PoissonDiskRegion & PointStride): number {
    const where = 'maxBytes';
    checkRegionOptions(where, region, ['byteStride']);
    const most = mostPoints(this.#plan, checkRegion(where, this.#plan, region));
    return checkStride(where, this.#plan, region) * most;
  }

  /**
   * Writes a region's points at the start of a `STORAGE` buffer, as f32s, and their count to
   * `countBuffer`. Nothing is read back, and no other byte changes. A buffer smaller than `maxBytes`
   * gets the first points, as many as fit, and the count is of those, so a draw never reads past it.
   */
  fill(device: GPUDevice, buffer: GPUBuffer, options: PoissonDiskFillOptions & PointStride): void {
    const where = 'fill';
    checkDevice(where, device);
    checkRegionOptions(where, options, ['countBuffer', 'countOffset', 'encoder', 'byteStride']);
    const { countBuffer, countOffset = 0, encoder } = options;
    const byteStride = checkStride(where, this.#plan, options);
    const target = { buffer, byteStride, countBuffer, countOffset };
    checkTarget(where, buffer, { count: 0, encoder }, 1);
    checkCount(where, target);
    const bounds = checkRegion(where, this.#plan, options);
    try {
      const context = this.#contextOf(where, device);
      context.kernels.check(where, () => Object.values(this.#passes.kernels));
      const { recorder } = context;
      recorder.record(encoder, () =>
        recordScatter(recorder, this.#plan, this.#passes, bounds, target),
      );
    } catch (error) {
      throw adviseCpu(where, error, 'points');
    }
  }

  /** Compiles the shaders of `fill` in the background, so that the first one does not stall. */
  async prepare(device: GPUDevice): Promise<void> {
    const where = 'prepare';
    checkDevice(where, device);
    try {
      await this.#contextOf(where, device).prepare(where, Object.values(this.#passes.kernels));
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

  /** `poissonDiskFromJSON` opens the result, and so does `poissonDisk` unless the density is a noise. */
  toJSON(): SavedPoissonDisk {
    // The fields are the options. One that is added is saved only if it is set, so these files stay whole.
    const { seed, spacings, period } = this.#settings;
    const { density, periodic, dimensions } = this.#plan;
    return {
      version: 1,
      seed: saveSeed(seed),
      spacing: density ? [...spacings] : this.spacing,
      ...(density && { density: density.save() }),
      ...(periodic && { period: [...period] }),
      ...(dimensions === 3 && { dimensions }),
    };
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
 * Scatters trees, rocks or stars: an endless set of points with no two nearer than `spacing`, and about
 * 0.625 in a square of one spacing. The spacing may follow a noise or an image, and the set may tile or
 * fill space. It depends on its options alone: regions join exactly, in any order, and every GPU and the
 * CPU give the same bits. A region takes time in proportion to its size with a border of 13 spacings (or
 * about 30 of the greatest, with a density), so very small ones cost more for each point.
 *
 * @example
 * const forest = poissonDisk({ seed: 'trees', spacing: 2.5 });
 * const xy = forest.points({ min: [0, 0], max: [100, 100] });
 *
 * const density = gradientNoise({ seed: 'rain', frequency: 1 / 64, exact: true });
 * const thinning = poissonDisk({ seed: 'trees', spacing: [2, 10], density });
 */
export function poissonDisk(options: PoissonDiskSettings | SavedPoissonDisk): PoissonDisk;
/** The same with one spacing, in the plane. */
export function poissonDisk(options: PoissonDiskOptions): PoissonDisk;
export function poissonDisk(options: PoissonDiskSettings | SavedPoissonDisk): PoissonDisk {
  return new PoissonDisk(checkSettings('poissonDisk', options));
}
