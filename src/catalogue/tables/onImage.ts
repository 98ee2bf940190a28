import { checkOptions, wrongType } from '../../core/check.js';
import { pixelWeights, rowWeights } from './image/brightness.js';
import { componentsOf, type Vector } from '../../core/vectors.js';
import { defined, type Foreign, isObject, refuseOthers } from './parts/storedNumbers.js';
import { addLight, defaultAlpha, type Light, noLight, warnOfGuess } from './image/alpha.js';
import { findImage, type Found, type ImageSource } from './image/imageSource.js';
import { type PixelReader, pixelReader } from './image/pixels.js';
import { cellsOf, pool } from './image/pool.js';
import { densityAt, imageProbabilities } from './image/imageDensity.js';
import { imageSampler } from './image/imageSampler.js';
import { buildImageTable } from './image/imageTable.js';
import { checkMethod, METHOD, type MethodOption } from './parts/method.js';
import {
  CEILING,
  type CeilingOption,
  checkShape,
  type ImageReading,
  type ImageSettings,
  type ImageShape,
  MAX_PIXELS,
  MAX_POOLED,
  READING,
  SHAPE,
} from './image/imageShape.js';
import { Distribution } from '../../core/distribution.js';
import type { Declared } from '../../core/parameters.js';
import { component, type Definition } from '../../core/definition.js';
import { ramp } from './parts/examples.js';

export interface OnImageOptions extends ImageSettings {
  /** The pixels in a row. */
  width: number;
  /** The number of rows. */
  height: number;
  /** Row after row, with 1 (grey), 3 (RGB) or 4 (RGBA) numbers a pixel, on any scale. */
  data: ArrayLike<number>;
}

/** How `onImage` reads pixels. Each overrides what a canvas or a texture says of itself. */
export interface OnImageSettings extends ImageSettings, ImageReading {
  /**
   * 'linear' takes numbers as they are, 'srgb' decodes colours as a canvas holds them, and 'float16'
   * reads a `Uint16Array` as half floats. Default 'linear' for an array or an `ImageData`, 'srgb' for
   * a canvas, and for a texture what its type and colour space say.
   */
  encoding?: 'linear' | 'srgb' | 'float16';
  /** From the start of one row to the next, if rows are padded as in a copy from the GPU. */
  bytesPerRow?: number;
  /** The numbers in a pixel, for where `bytesPerRow` leaves that open. */
  channels?: 1 | 3 | 4;
}

const PARAMETERS = {
  data: { accepts: 'the pixels row by row, with 1, 3 or 4 numbers each' },
  ...SHAPE,
  encoding: {
    defaultText: "what the source says, or 'linear'",
    choices: ['linear', 'srgb', 'float16'],
  },
  ...READING,
  bytesPerRow: { defaultText: 'no padding', accepts: 'the bytes from one row to the next' },
  channels: { defaultText: 'what the length of data gives', accepts: '1, 3 or 4' },
  ceiling: CEILING,
  method: METHOD,
} as const satisfies Declared<OnImageOptions & OnImageSettings & CeilingOption & MethodOption>;
const OPTIONS = /* @__PURE__ */ Object.keys(PARAMETERS);
const OTHER_NAMES = {
  colorSpace: "set encoding to 'srgb' or 'linear'",
  stride: 'use bytesPerRow for padded rows, and channels for the numbers in a pixel',
  format: "use channels for the numbers in a pixel, and encoding: 'float16' for half floats",
  invertY: 'use flipY',
};

export class OnImage extends Distribution<Float32Array, Required<OnImageOptions>, Float32Array> {
  readonly #shape: ImageShape;
  readonly #probabilities: Float32Array;

  /** @internal */
  constructor(shape: ImageShape, data: ArrayLike<number>, weights: Float32Array) {
    const table = buildImageTable(shape, weights);
    super('onImage', { ...shape, data }, imageSampler(shape, table));
    this.#shape = shape;
    this.#probabilities = imageProbabilities(shape, table);
    Object.freeze(this);
  }

  /**
   * The density at (u, v), or per steradian in a direction (x, y, z) if equirectangular. A direction
   * that was drawn never has density 0, though rounding may have put it just inside a black pixel.
   */
  density(point: Vector): number {
    const length = this.#shape.equirectangular ? 3 : 2;
    const list = componentsOf(point) ?? (point as ArrayLike<unknown>);
    const given = Array.from({ length }, (_, i) => list?.[i]);
    if (!given.every(Number.isFinite)) {
      throw wrongType(
        'density',
        'point',
        point,
        `an array of ${length} finite numbers, or a vector`,
      );
    }
    return densityAt(this.#shape, this.#probabilities, given as number[]);
  }
}

const isLit = (weights: Float32Array): boolean => weights.some((weight) => weight > 0);

/** Advises only what would work on pixels with this light, which those without alpha lack. */
function allBlack(where: string, light?: Light): RangeError {
  let fix = '';
  if (light?.all) fix = ', or set alpha: false to ignore transparency';
  else if (light?.opaque) fix = ", or set channel: 'alpha' to draw from what is opaque";
  return new RangeError(`${where}: data is all black; give it a pixel that is not${fix}`);
}

/** `guess` is there if the caller left `alpha` out. */
function fromPixels(where: string, read: PixelReader, shape: ImageShape, guess?: Found): OnImage {
  const pixels = read(0, shape.height);
  const { data, channels } = pixels;
  const rows = rowWeights(shape.height, shape.equirectangular);
  const alpha = guess ? defaultAlpha(where, pixels, rows, guess.exr) : shape.alpha;
  const weights = pixelWeights(data, channels, alpha, rows);
  if (isLit(weights)) return new OnImage({ ...shape, alpha }, data, weights);
  throw allBlack(where, channels === 4 ? addLight(noLight(), data, rows) : undefined);
}

/** The same for an image that has to be pooled. */
function fromCells(where: string, read: PixelReader, shape: ImageShape, guess?: Found): OnImage {
  const cells = cellsOf(shape);
  const { data, light } = pool(read, { ...shape, alpha: guess ? !guess.exr : shape.alpha }, cells);
  if (guess) warnOfGuess(where, light, guess.exr);
  if (!isLit(data)) throw allBlack(where, light);
  const rows = rowWeights(cells.height, cells.equirectangular);
  return new OnImage(cells, data, pixelWeights(data, 1, false, rows));
}

/**
 * Emits particles from a picture, or samples the light of an environment map.
 *
 * It gives points (u, v) on a canvas or a texture, or directions in a panorama, in proportion to
 * brightness. v is 0 at the first stored row. A panorama's +y is where the texture's own library
 * shows the top: for three.js, its `WebGPURenderer`. `WebGLRenderer` ignores a texture's `flipY` for an `ImageBitmap`,
 * so there pass `flipY: true`.
 *
 * A pixel is picked by alias table, and the point is uniform within it. With `method: 'stratified'`
 * a draw takes two words and not four: the second gives v, and the first u. Brightness is Rec. 709
 * luminance, in which a negative or subnormal channel counts as 0. Pixels are copied at the call. A
 * canvas, an `<img>`, a video and an `ImageBitmap` are sRGB unless `encoding` says otherwise,
 * arrays and an `ImageData` are linear, and a texture says which it is.
 *
 * An EXR's colours are premultiplied, so alpha is ignored in the result of `EXRLoader`, and in a float
 * texture that still has that loader's filters and colour space. Set `alpha` to say for yourself. An
 * infinite or NaN pixel is an error, unless there is a `ceiling`.
 *
 * An image of over 2^23 pixels, and up to 2^27, is pooled: it becomes a grey image of at most 2^21
 * cells, each the mean of the pixels that it touches. Densities, `parameters` and JSON are those of the
 * cells. Every lit pixel can still be drawn, and so can a black one that shares its cell.
 *
 * Where a guess about alpha moves over a tenth of a float image's light, it warns once.
 *
 * In a `mixture` of images with `density: true`, a value ends with the mixture's density. Every part
 * that has weight must be such an image; to add uniform draws, use one white pixel.
 *
 * Brave, and Firefox in private windows, add noise to the pixels that a page reads from a canvas, an
 * `<img>`, a video or an `ImageBitmap`. For the same points on each visit, pass an array.
 *
 * In a panorama +y is the first row, +x the middle column, and +z at u = 0.75. Within 1e-6 in u or
 * v of a lit pixel, a black one has that pixel's density. (u, v) has the same bits on every device,
 * and never rounds into a black neighbour. Directions and densities agree within 4e-6 max(1,
 * |value|).
 *
 * @example
 * const ramp = onImage({ width: 4, height: 1, data: [0, 1, 2, 5] });
 * const [u, v] = cpuRandom({ seed: 42 }).next(ramp);
 */
export function onImage(
  image: (OnImageOptions & OnImageSettings & CeilingOption & MethodOption) | ImageSource,
  settings?: OnImageSettings & CeilingOption & MethodOption,
): OnImage;
/** The same from an array of pixels or an `ImageData`. */
export function onImage(options: OnImageOptions): OnImage;
export function onImage(image: object, settings?: OnImageSettings): OnImage {
  const where = 'onImage';
  if (!isObject(image) || Symbol.iterator in image) checkOptions(where, image, OPTIONS);
  // Array.prototype.map passes an index.
  const overrides: OnImageSettings =
    settings === undefined || typeof settings === 'number' ? {} : settings;
  if (isObject(overrides)) refuseOthers(where, overrides, OTHER_NAMES);
  checkOptions(where, overrides, OPTIONS);
  const found = findImage(where, image);
  const options: Foreign = { ...found.options, ...defined(overrides) };
  refuseOthers(where, options, OTHER_NAMES);
  checkOptions(where, options, OPTIONS);
  const shape = {
    ...checkShape(where, options as OnImageOptions, MAX_POOLED),
    ...checkMethod(where, options),
  };
  if (found.bottomFirst && shape.equirectangular) options.flipY ??= true;

  const read = pixelReader(where, options, shape, found.pair);
  const make = cellsOf(shape) === shape ? fromPixels : fromCells;
  return make(where, read, shape, options.alpha === undefined ? found : undefined);
}

export function definition(): Definition<
  Record<string, unknown>,
  { width: number; data: number[] }
> {
  const image = { width: 8, height: 4, data: ramp(32) };
  return {
    parameters: PARAMETERS,
    jointLimit: `width * height must be at most ${MAX_POOLED}. Above ${MAX_PIXELS}, pixels are pooled into cells.`,
    projection({ width, data }) {
      const weights = new Array<number>(width).fill(0);
      data.forEach((brightness, i) => (weights[i % width]! += brightness));
      const boundaries = Array.from({ length: width + 1 }, (_, i) => i / width);
      return component(0, 'piecewiseConstant', { boundaries, weights });
    },
    examples: [
      { options: { width: 4, height: 1, data: [1, 6, 0, 3] }, plot: [0, 1] },
      { label: 'with density', options: { ...image, density: true }, edge: true },
      { label: 'panorama', options: { ...image, equirectangular: true }, edge: true },
      {
        label: 'panorama with density',
        options: { ...image, equirectangular: true, density: true },
        edge: true,
      },
      { label: 'stratified', options: { ...image, method: 'stratified' }, edge: true },
      {
        label: 'stratified panorama with density',
        options: { ...image, equirectangular: true, density: true, method: 'stratified' },
        edge: true,
      },
    ],
  };
}
