// Fills from the things that are addressed by position.
import type { BufferAttribute, Renderer } from 'three/webgpu';
import { COPY_SRC, STORAGE } from '../backends/gpu/flags.js';
import { checkRegion, type NoiseRegion, REGION_OPTIONS } from '../noise/region.js';
import { checkRegionOptions } from '../scatter/region.js';
import { checkInteger, checkOptions } from '../core/check.js';
import { checkRoom } from '../noise/check.js';
import { fieldOf, type NoiseField } from '../noise/field.js';
import {
  checkIsScatter,
  type PoissonDisk,
  type PoissonDiskRegion,
} from '../scatter/poissonDisk.js';
import { uploadFromCpu } from './fromCpu.js';
import { type Copy, copyOf } from './staging.js';
import { checkFillTarget, columnOf, type FillTarget, movesOf, type Target } from './targets.js';
import { fillNoiseTexture, type NoiseTextureRegion } from './textures/noise.js';
import type { TextureTarget } from './textures/target.js';
import { stagingOf, uploadOnGpu } from './upload.js';

function floatsInto(where: string, target: Target, size: number, count: number): Copy {
  const moves = movesOf(where, 'target', [columnOf('f', size)], target);
  return { target, moves, stride: size, start: 0, count };
}

/**
 * Writes a region of a noise at the start of a storage attribute, as `noise.fill` does into a buffer:
 * floats, or vectors for a gradient or a curl. On the WebGL2 back end it is `noise.sample`.
 *
 * @example
 * const heights = instancedArray(64 * 64, 'float');
 * fillNoise(renderer, simplexNoise({ seed: 'hills', frequency: 1 / 16 }), heights, { size: [64, 64] });
 */
export function fillNoise(
  renderer: Renderer,
  noise: NoiseField,
  target: FillTarget,
  region: NoiseRegion,
): void;
/**
 * The same into a `StorageTexture` or a `Storage3DTexture`, by default all of it, with the channels and the
 * rounding of `noise.fill`. Its format is one that {@link fillTexture} takes, or `RGFormat` with `FloatType`.
 */
export function fillNoise(
  renderer: Renderer,
  noise: NoiseField,
  target: TextureTarget,
  region?: NoiseTextureRegion,
): void;
export function fillNoise(
  renderer: Renderer,
  noise: NoiseField,
  target: FillTarget | TextureTarget,
  given?: NoiseTextureRegion,
): void {
  const where = 'fillNoise';
  const staging = stagingOf(where, renderer);
  if ((target as TextureTarget)?.isTexture) {
    return fillNoiseTexture(where, renderer, noise, target as TextureTarget, given ?? {});
  }
  const region = given as NoiseRegion;
  const { sizes } = fieldOf(where, 'noise', noise);
  checkOptions(where, region, REGION_OPTIONS);
  const { count, components } = checkRegion(where, region, sizes);
  const items = checkFillTarget(where, 'target', target, Boolean(staging));
  checkRoom(where, 'target', count, items.count);
  const copy = floatsInto(where, items, components, count);
  if (!staging) return uploadFromCpu(renderer, copy, noise.sample(region));
  uploadOnGpu(where, staging, [copy], (buffer) => noise.fill(staging.device, buffer, region));
}

/** A region, and where its count goes. */
export interface FillPointsOptions extends PoissonDiskRegion {
  /** Takes the number of points written: an `IndirectStorageBufferAttribute`, or any array of `uint`. */
  countTarget: FillTarget;
  /** Which of its numbers takes it. Default 1 for an indirect attribute, its instance count; else 0. */
  countIndex?: number;
}

function countInto(where: string, options: FillPointsOptions, points: BufferAttribute): Copy {
  const { attribute, columns } = checkFillTarget(where, 'countTarget', options.countTarget, false);
  if (attribute === points || columns.some(({ kind }) => kind !== 'u')) {
    throw new TypeError(`${where}: countTarget must be an array of uint, apart from target`);
  }
  const { countIndex = 'isIndirectStorageBufferAttribute' in attribute ? 1 : 0 } = options;
  const count = attribute.array.length;
  const start = checkInteger(where, 'countIndex', countIndex, 0, count - 1);
  return {
    target: { attribute, columns, stride: 1, count },
    moves: [[0, 0]],
    stride: 1,
    start,
    count: 1,
  };
}

/**
 * Writes the points of a region into an array of `vec2`, or `vec3` in 3D, and their number into `countTarget`, for
 * `geometry.setIndirect`. Nothing is read back. `points.maxBytes(region) / 8` items always suffice (/ 12 in 3D); a
 * smaller array gets the first points, and the count is of those. Items past the count become 0.
 *
 * The WebGL2 back end has no indirect draws. There the points come from the CPU, and their number is
 * also returned, to be set as the object's `count`.
 */
export function fillPoints(
  renderer: Renderer,
  points: PoissonDisk,
  target: FillTarget,
  options: FillPointsOptions,
): number | undefined {
  const where = 'fillPoints';
  const staging = stagingOf(where, renderer);
  checkIsScatter(where, points);
  checkRegionOptions(where, options, ['countTarget', 'countIndex']);
  const region = { min: options.min, max: options.max };
  const items = checkFillTarget(where, 'target', target, Boolean(staging));
  const { dimensions } = points;
  const copy = floatsInto(where, items, dimensions, items.count);
  const countCopy = countInto(where, options, items.attribute);
  if (!staging) {
    const found = points.points(region).subarray(0, dimensions * items.count);
    const all = new Float32Array(dimensions * items.count);
    all.set(found);
    uploadFromCpu(renderer, copy, all);
    uploadFromCpu(renderer, countCopy, Uint32Array.of(found.length / dimensions));
    return found.length / dimensions;
  }

  // The size of this buffer is what limits the count.
  const { device } = staging;
  const create = (size: number): GPUBuffer =>
    device.createBuffer({ size, usage: STORAGE | COPY_SRC });
  const [buffer, countBuffer] = [create(4 * dimensions * items.count), create(4)];
  try {
    points.fill(device, buffer, { ...region, countBuffer });
    uploadOnGpu(where, staging, [copy], copyOf(device, buffer));
    uploadOnGpu(where, staging, [countCopy], copyOf(device, countBuffer));
  } finally {
    buffer.destroy();
    countBuffer.destroy();
  }
  return undefined;
}
