import { checkOptions, F32_MAX, wrongType } from '../../../core/check.js';
import { pixelWeights, rowWeights } from './brightness.js';
import { sharesOf, writeProbabilities } from '../alias/shares.js';
import { sweep } from '../alias/sweep.js';
import { checkFloats, checkArray } from '../../../core/checkArrays.js';
import { imageProbabilities, imageSampler, imageTableWords, pixelArea } from './imageSampler.js';
import { checkShape, type ImageSettings, type ImageShape, SHAPE_OPTIONS } from './imageShape.js';
import { Distribution } from '../../../core/distribution.js';

export interface OnImageOptions extends ImageSettings {
  width: number;
  height: number;
  /** Row after row, with 1 (grey), 3 (RGB) or 4 (RGBA) numbers a pixel, on any scale. */
  data: ArrayLike<number>;
}

export class OnImage extends Distribution<Float32Array, Required<OnImageOptions>, Float32Array> {
  readonly #shape: ImageShape;
  readonly #probabilities: Float32Array;

  /** @internal */
  constructor(shape: ImageShape, data: ArrayLike<number>, weights: Float32Array) {
    const table = new Uint32Array(imageTableWords(shape));
    const probabilities = imageProbabilities(shape, table);
    const shares = sharesOf(weights);
    writeProbabilities(shares, probabilities);
    table.set(sweep(shares));
    table.set([shape.width, shape.height], table.length - 2);
    super('onImage', { ...shape, data }, imageSampler(shape, table));
    this.#shape = shape;
    this.#probabilities = probabilities;
    Object.freeze(this);
  }

  /** The density at (u, v), or per steradian in a direction (x, y, z) if equirectangular. */
  density(point: ArrayLike<number>): number {
    const { width, height, equirectangular } = this.#shape;
    const length = equirectangular ? 3 : 2;
    const given = Array.from({ length }, (_, i) => point?.[i]);
    if (!given.every(Number.isFinite)) {
      throw wrongType('density', 'point', point, `an array of ${length} finite numbers`);
    }
    const [x, y, z] = given as [number, number, number];
    const u = equirectangular ? Math.atan2(z, x) / (2 * Math.PI) + 0.5 : x;
    const v = equirectangular ? Math.atan2(Math.hypot(x, z), y) / Math.PI : y;
    if (u < 0 || u > 1 || v < 0 || v > 1) return 0;
    const row = Math.min(Math.floor(v * height), height - 1);
    const column = Math.min(Math.floor(u * width), width - 1);
    return this.#probabilities[row * width + column]! / pixelArea(this.#shape, row);
  }
}

/**
 * Points (u, v) on an image, or directions in a panorama, in proportion to brightness. It takes an
 * `ImageData` as it is. A pixel is picked by alias table, and the point is uniform within it.
 */
export function onImage(options: OnImageOptions): OnImage {
  const where = 'onImage';
  checkOptions(where, options, ['data', ...SHAPE_OPTIONS]);
  if ('createView' in options) {
    throw new TypeError(`${where}: options is a GPUTexture; use createImageTable for textures`);
  }
  const shape = checkShape(where, options);
  const given = checkArray(where, 'data', options.data);
  const pixels = shape.width * shape.height;
  const channels = given.length / pixels;
  if (![1, 3, 4].includes(channels)) {
    throw new RangeError(
      `${where}: data has ${given.length} numbers; it must have 1, 3 or 4 for each of ${pixels} pixels`,
    );
  }
  // A colour outside the gamut has a negative channel, which counts as 0.
  const data = checkFloats(where, 'data', given, channels === 1 ? 0 : -F32_MAX);
  const rows = rowWeights(shape.height, shape.equirectangular);
  const weights = pixelWeights(data, channels, shape.alpha, rows);
  if (!weights.some((weight) => weight > 0)) {
    const fix = channels === 4 && shape.alpha ? ', or set alpha: false to ignore transparency' : '';
    throw new RangeError(`${where}: data is all black; give it a pixel that is not${fix}`);
  }
  return new OnImage(shape, data, weights);
}
