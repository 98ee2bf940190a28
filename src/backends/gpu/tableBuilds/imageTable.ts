import brightness from '../../../../shaders/kernels/brightness.wgsl';
import { checkDevice, checkInteger, checkOptions, wrongType } from '../../../core/check.js';
import { WORKGROUP } from '../fillKernels.js';
import type { KernelSpec } from '../kernels.js';
import { checkEncoder } from '../target.js';
import { rowWeights } from '../../../catalogue/tables/image/brightness.js';
import { Builder, builderKernels, buildKernel } from './builder.js';
import { GpuTable } from './gpuTable.js';
import { imageSampler, imageTableWords } from '../../../catalogue/tables/image/imageSampler.js';
import {
  checkShape,
  type ImageSettings,
  type ImageShape,
  SHAPE_OPTIONS,
} from '../../../catalogue/tables/image/imageShape.js';
import { LiveTable } from './liveTable.js';

export interface ImageTableOptions extends ImageSettings {
  width: number;
  height: number;
}

export interface ImageBuildOptions {
  /** The level to read, which must have the table's width and height. Default 0. */
  mipLevel?: number;
  /** Records into this encoder, which the caller submits. Without one the work is submitted at once. */
  encoder?: GPUCommandEncoder;
}

const TEXTURE_BINDING = 0x4;

function checkTexture(where: string, texture: GPUTexture, level: number, shape: ImageShape): void {
  if (typeof texture?.createView !== 'function') {
    throw wrongType(where, 'texture', texture, 'a GPUTexture');
  }
  const { label, usage, format, dimension, depthOrArrayLayers, sampleCount } = texture;
  const subject = `${where}: texture${label ? ` "${label}"` : ''}`;
  if (!(usage & TEXTURE_BINDING)) {
    throw new TypeError(
      `${subject} lacks GPUTextureUsage.TEXTURE_BINDING; add it where the texture is created`,
    );
  }
  if (/int$|depth|stencil/.test(format)) {
    throw new TypeError(`${subject} is ${format}; it must have a float, unorm or snorm format`);
  }
  if (dimension !== '2d' || depthOrArrayLayers > 1 || sampleCount > 1) {
    throw new TypeError(`${subject} must be 2D, with one layer and one sample a pixel`);
  }
  checkInteger(where, 'mipLevel', level, 0, texture.mipLevelCount - 1);
  const [width, height] = [texture.width, texture.height].map((side) => side >> level || 1);
  if (width !== shape.width || height !== shape.height) {
    throw new RangeError(
      `${subject} is ${width} by ${height} at mipLevel ${level}, but the table is ${shape.width} by ${shape.height}; create a table of that size`,
    );
  }
}

export class ImageTable extends GpuTable<Float32Array, Float32Array> {
  readonly #shape: ImageShape;
  readonly #live: LiveTable;
  readonly #builder: Builder;
  readonly #kernel: KernelSpec;
  readonly #weights: GPUBuffer;
  readonly #rows: GPUBuffer;
  /** By mip level. The same view finds the same bind group. */
  readonly #views = new WeakMap<GPUTexture, GPUTextureView[]>();

  /** @internal */
  constructor(device: GPUDevice, shape: ImageShape) {
    const { width, height } = shape;
    const count = width * height;
    const kernel = buildKernel('brightness', brightness);
    const kernels = [kernel, ...Object.values(builderKernels())];
    const live = new LiveTable(device, 4 * imageTableWords(shape), kernels);
    super('imageTable', shape, imageSampler(shape, live), live);
    this.#shape = shape;
    this.#live = live;
    this.#builder = new Builder(live, count, this.statusBuffer);
    this.#kernel = kernel;
    this.#weights = live.create('brightness', 4 * count);
    this.#rows = live.create('rows', 4 * height);
    device.queue.writeBuffer(this.#rows, 0, rowWeights(height, shape.equirectangular));
    device.queue.writeBuffer(this.buffer, this.buffer.size - 8, Uint32Array.of(width, height));
    Object.freeze(this);
  }

  /** Builds the table from a texture of its size, in place of what it held. */
  build(texture: GPUTexture, options: ImageBuildOptions = {}): void {
    const where = 'build';
    this.#live.checkAlive(where);
    checkOptions(where, options, ['mipLevel', 'encoder']);
    const { mipLevel = 0, encoder } = options;
    checkEncoder(where, encoder);
    checkTexture(where, texture, mipLevel, this.#shape);

    const views = this.#views.get(texture) ?? [];
    this.#views.set(texture, views);
    // On Dawn, a view that also covers a level that was never written can read as all zero.
    const view = (views[mipLevel] ??= texture.createView({
      baseMipLevel: mipLevel,
      mipLevelCount: 1,
    }));
    const { width, height, alpha } = this.#shape;
    const grey = /^(r\d|bc4|eac-r11)/.test(texture.format);
    const bytes = /8unorm$/.test(texture.format);
    const job = Uint32Array.from([width, grey, alpha && !grey, bytes], Number);
    const buffer = this.#weights;
    this.#live.build(encoder, (recorder) => {
      const resources = [{ buffer }, { buffer: this.#rows }, view];
      recorder.dispatch(this.#kernel, job, resources, [Math.ceil(width / WORKGROUP), height]);
      this.#builder.record(recorder, { buffer, byteOffset: 0, byteStride: 4 });
    });
  }
}

/** `onImage` for a texture: its table is built on the GPU, as often as the texture changes. */
export function createImageTable(device: GPUDevice, options: ImageTableOptions): ImageTable {
  const where = 'createImageTable';
  checkDevice(where, device);
  checkOptions(where, options, SHAPE_OPTIONS);
  return new ImageTable(device, checkShape(where, options));
}
