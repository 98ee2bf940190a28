import brightness from '../../../../shaders/kernels/brightness.wgsl';
import pool from '../../../../shaders/kernels/pool.wgsl';
import { checkDevice, checkInteger, checkOptions, wrongType } from '../../../core/check.js';
import { WORKGROUP } from '../fillKernels.js';
import type { KernelSpec } from '../kernels.js';
import { checkEncoder } from '../target.js';
import { rowWeights } from '../../../catalogue/tables/image/brightness.js';
import { alphaKernel, checkAlpha } from './alphaCheck.js';
import { Builder, builderKernels, buildKernel } from './builder.js';
import { CdfBuilder, cdfKernels } from './cdfBuilder.js';
import { GpuTable } from './gpuTable.js';
import { imageSampler } from '../../../catalogue/tables/image/imageSampler.js';
import { imageTableWords } from '../../../catalogue/tables/image/imageTable.js';
import {
  type CeilingOption,
  CHANNELS,
  checkReading,
  checkShape,
  type ImageReading,
  MAX_POOLED,
  READING_OPTIONS,
  type ImageSettings,
  type ImageShape,
  SHAPE_OPTIONS,
} from '../../../catalogue/tables/image/imageShape.js';
import { cellsOf } from '../../../catalogue/tables/image/pool.js';
import { checkMethod, type MethodOption } from '../../../catalogue/tables/parts/method.js';
import { srgbBytes } from '../../../catalogue/tables/image/srgb.js';
import { refuseOthers } from '../../../catalogue/tables/parts/storedNumbers.js';
import { LiveTable } from './liveTable.js';

export interface ImageTableOptions extends ImageSettings, ImageReading {
  width: number;
  height: number;
  /**
   * 'srgb' decodes an 8-bit texture, of an `-srgb` format or not, to the very values that `onImage`
   * does. Default 'linear': what a shader reads from the texture.
   */
  encoding?: 'linear' | 'srgb';
}

export interface ImageBuildOptions {
  /** The level to read, which must have the table's width and height. Default 0. */
  mipLevel?: number;
  /** Records into this encoder, which the caller submits. Without one the work is submitted at once. */
  encoder?: GPUCommandEncoder;
}

type Reading = ReturnType<typeof checkReading>;

const TEXTURE_BINDING = 0x4;

/** The fields of RngBrightnessJob. Refuses a format that cannot be read as asked. */
function jobOf(
  where: string,
  format: string,
  shape: ImageShape,
  cells: ImageShape,
  reading: Reading,
): Uint32Array<ArrayBuffer> {
  const { encoding, channel, flipY, ceiling = 0 } = reading;
  const grey = /^(r\d|bc4|eac-r11)/.test(format);
  const srgb = encoding === 'srgb';
  const decoded = srgb && /8unorm-srgb$/.test(format);
  const bytes = decoded || /8unorm$/.test(format);
  if (srgb && !bytes && !/srgb$/.test(format)) {
    throw new TypeError(
      `${where}: texture is ${format}, but encoding "srgb" is for 8-bit unorm and -srgb formats; leave encoding out`,
    );
  }
  if (channel === 'alpha' && !/rgba|bgra|a[12]unorm|bc[1237]|astc/.test(format)) {
    throw new TypeError(`${where}: texture is ${format}, which has no alpha; leave channel out`);
  }
  const useAlpha = shape.alpha && !grey && channel !== 'alpha';
  const chosen = grey ? 0 : CHANNELS.indexOf(channel);
  const fields = [shape.width, shape.height, grey, useAlpha, bytes, srgb, decoded, chosen, flipY];
  const job = Uint32Array.from([...fields, 0, cells.width, cells.height], Number);
  new Float32Array(job.buffer)[fields.length] = ceiling;
  return job;
}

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

/** The kernel that turns the texture into weights. */
function weightKernel(converts: boolean, pools: boolean): KernelSpec {
  const name = `${converts ? 'converted ' : ''}${pools ? 'pooled ' : ''}brightness`;
  const shader = {
    code: `const RNG_CONVERTS = ${converts};`,
    imports: [pools ? pool : brightness],
  };
  return buildKernel(name, shader, pools ? 'rng_pool' : 'rng_main');
}

export class ImageTable extends GpuTable<Float32Array, Float32Array> {
  /** Of the texture, and of the table. */
  readonly #shape: ImageShape;
  readonly #cells: ImageShape;
  readonly #reading: Reading;
  readonly #live: LiveTable;
  readonly #builder: Builder | CdfBuilder;
  readonly #kernel: KernelSpec;
  readonly #weights: GPUBuffer;
  readonly #rows: GPUBuffer;
  /** By mip level. The same view finds the same bind group. */
  readonly #views = new WeakMap<GPUTexture, GPUTextureView[]>();
  /** The caller left `alpha` out, and no float texture has been checked yet. */
  #alphaInDoubt: boolean;

  /** @internal */
  constructor(
    device: GPUDevice,
    shape: ImageShape,
    reading: Reading,
    alphaInDoubt: boolean,
    cells = cellsOf(shape),
  ) {
    const { width, height, method } = cells;
    const count = width * height;
    const { encoding, channel, flipY, ceiling } = reading;
    const plain = encoding === 'linear' && channel === 'luminance' && !flipY && !ceiling;
    const kernel = weightKernel(!plain, cells !== shape);
    const kernels = [
      kernel,
      ...(method ? cdfKernels(count, height) : builderKernels(device, count)),
    ];
    if (alphaInDoubt) kernels.push(alphaKernel());
    const live = new LiveTable(device, 4 * imageTableWords(cells), kernels);
    super('imageTable', plain ? shape : { ...shape, ...reading }, imageSampler(cells, live), live);
    this.#shape = shape;
    this.#cells = cells;
    this.#reading = reading;
    this.#alphaInDoubt = alphaInDoubt;
    this.#live = live;
    this.#builder = method
      ? new CdfBuilder(live, count, this.statusBuffer, { height })
      : new Builder(live, count, this.statusBuffer);
    this.#kernel = kernel;
    this.#weights = live.create('brightness', 4 * count);
    const linear = srgbBytes();
    this.#rows = live.create('rows', 4 * height + linear.byteLength);
    device.queue.writeBuffer(this.#rows, 0, linear);
    device.queue.writeBuffer(
      this.#rows,
      linear.byteLength,
      rowWeights(height, shape.equirectangular),
    );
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
    const job = jobOf(where, texture.format, this.#shape, this.#cells, this.#reading);

    const views = this.#views.get(texture) ?? [];
    this.#views.set(texture, views);
    // On Dawn, a view that also covers a level that was never written can read as all zero.
    const view = (views[mipLevel] ??= texture.createView({
      baseMipLevel: mipLevel,
      mipLevelCount: 1,
    }));
    if (this.#alphaInDoubt && /^rgba\d+float$/.test(texture.format)) {
      checkAlpha(this.#live, view, this.#shape, this.#reading.ceiling);
      this.#alphaInDoubt = false;
    }
    const { width, height } = this.#cells;
    const buffer = this.#weights;
    this.#live.build(encoder, (recorder) => {
      const resources = [{ buffer }, { buffer: this.#rows }, view, { buffer: this.#builder.sums }];
      recorder.dispatch(this.#kernel, job, resources, [Math.ceil(width / WORKGROUP), height]);
      this.#builder.record(recorder, { buffer, byteOffset: 0, byteStride: 4 });
    });
  }
}

/**
 * Draws points by the brightness of a GPU texture, such as a video frame or a changing sky. It is
 * `onImage` with a table that is built on the GPU, as often as the texture changes.
 *
 * It has the accuracy of `createAliasTable`, and takes about 29 bytes a pixel, or 33 if stratified. Above
 * 2^23 pixels it pools them as `onImage` does, and `status().total` is the sum over the cells. `build` reads a 2D
 * texture of one layer, with a float, unorm or snorm format. The table may have the size
 * of a mip level. Float textures and 8-bit unorm ones give the table of
 * `onImage`, as do `-srgb` ones with `encoding: 'srgb'`. Other formats depend on how the GPU
 * decodes them.
 *
 * An infinite or NaN pixel counts as black and shows in `status()`, unless there is a `ceiling`. For an
 * EXR, whose colours are premultiplied, set `alpha: false`. If `alpha` is left out, the first build from
 * an RGBA float texture reads it once more, and warns later if alpha removes much of its light.
 */
export function createImageTable(
  device: GPUDevice,
  options: ImageTableOptions & CeilingOption & MethodOption,
): ImageTable {
  const where = 'createImageTable';
  checkDevice(where, device);
  refuseOthers(where, options ?? {}, { colorSpace: "set encoding to 'srgb' or 'linear'" });
  checkOptions(where, options, [...SHAPE_OPTIONS, ...READING_OPTIONS, 'method']);
  const shape = { ...checkShape(where, options, MAX_POOLED), ...checkMethod(where, options) };
  const reading = checkReading(where, options, ['linear', 'srgb']);
  const alphaInDoubt = options.alpha === undefined && reading.channel !== 'alpha';
  return new ImageTable(device, shape, reading, alphaInDoubt);
}
