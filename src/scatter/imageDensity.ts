// Twin of shaders/scatter/image.wgsl.
import shader from '../../shaders/scatter/image.wgsl';
import { pixelWeights, rowWeights } from '../catalogue/tables/image/brightness.js';
import {
  checkShape,
  READING_OPTIONS,
  SHAPE_OPTIONS,
} from '../catalogue/tables/image/imageShape.js';
import { findImage } from '../catalogue/tables/image/imageSource.js';
import { readPixels } from '../catalogue/tables/image/pixels.js';
import {
  arrayKind,
  defined,
  type Foreign,
  halfValue,
  isObject,
  unitOf,
  warnOnce,
} from '../catalogue/tables/parts/storedNumbers.js';
import { checkOptions, F32_MAX, wrongType } from '../core/check.js';
import { checkArray } from '../core/checkArrays.js';
import { mulHigh } from '../core/math/wide.js';
import { checkVector } from '../core/vectors.js';
import { type Density, FULL } from './density.js';
import { type Lattice, REACH } from './lattice.js';

/**
 * The table starts with these words for x and then for y: the image's start and span in units, a shift
 * and a factor that turn units into 256ths of a pixel, and its pixels. Then each pixel has its density.
 */
const AXIS_WORDS = 5;
const HEAD = 2 * AXIS_WORDS;

/** A negative pixel counts as 0, as a negative noise does. The data is copied only if it has one. */
function withoutNegatives(where: string, { data, encoding }: Foreign): ArrayLike<number> {
  const stored = checkArray(where, 'data', data) as number[];
  const halves = encoding === 'float16' && arrayKind(stored) !== 'Float16Array';
  const isNegative = (x: number): boolean => (halves ? halfValue(x) : x) < 0;
  return stored.some(isNegative) ? stored.map((x) => (isNegative(x) ? 0 : x)) : stored;
}

/** The table with no head yet, and the image's width and height. */
function readImage(where: string, image: unknown, settings: Foreign): [Int32Array, number, number] {
  if (!isObject(image) || Symbol.iterator in image) {
    throw wrongType(
      where,
      'density.image',
      image,
      'a canvas, a texture or { width, height, data }',
    );
  }
  const found = findImage(where, image);
  // A mask is painted in the numbers that it stores, so mid grey is a half even on a canvas.
  const stored = found.options.encoding === 'srgb' && { encoding: 'linear' };
  const options: Foreign = { ...found.options, ...stored, ...defined(settings) };
  checkOptions(where, options, [
    ...SHAPE_OPTIONS,
    'data',
    'channels',
    'bytesPerRow',
    ...READING_OPTIONS,
  ]);
  const shape = checkShape(where, options as { width: number; height: number });
  options.data = withoutNegatives(where, options);
  const white = options.encoding === 'float16' ? 1 : (unitOf(options.data) ?? 1);
  // The ceiling is a density, and only sRGB is scaled to that before it is clamped.
  if (typeof options.ceiling === 'number' && options.ceiling > 0 && options.encoding !== 'srgb') {
    options.ceiling = Math.min(options.ceiling * white, F32_MAX);
  }
  const { data, channels } = readPixels(where, options, shape, found.pair);

  const decoded = options.encoding === 'srgb' && options.channel !== 'alpha';
  for (let i = 0; i < data.length; i++) {
    if (!decoded || (channels === 4 && i % 4 === 3)) data[i]! /= white;
  }
  const weights = pixelWeights(data, channels, shape.alpha, rowWeights(shape.height, false));
  if (weights.some((x) => x > 16) && data.every(Number.isInteger)) {
    warnOnce(
      `${where}: density.image has whole numbers far above 1, and all from 1 up count as 1. If they are bytes, pass them in a Uint8Array`,
    );
  }
  const table = new Int32Array(HEAD + weights.length);
  weights.forEach((weight, i) => (table[HEAD + i] = Math.round(Math.min(weight, 1) * FULL)));
  return [table, shape.width, shape.height];
}

/** In 256ths of a pixel from the middle of the first one. */
function placeOf(table: Int32Array, head: number, at: number): number {
  const along = Math.min(Math.max(at - table[head]!, 0), table[head + 1]!) << table[head + 2]!;
  return Math.max(mulHigh(along, table[head + 3]!) - 128, 0);
}

export function imageDensity(where: string, given: Foreign, { spacing, unit }: Lattice): Density {
  checkOptions(where, given, ['image', 'min', 'max', 'alpha', ...READING_OPTIONS]);
  const { image, min: low, max: high, ...settings } = given;
  const reach = REACH * spacing;
  const min = checkVector(where, 'density.min', low, [2], -reach, reach);
  const max = checkVector(where, 'density.max', high, [2], -reach, reach);
  if (min.some((from, axis) => max[axis]! - from < spacing)) {
    throw new RangeError(
      `${where}: density.max is [${max.join(', ')}]; it must be a spacing or more above density.min each way. To turn the image over, set flipY`,
    );
  }
  const [table, width, height] = readImage(where, image, settings);
  [width, height].forEach((pixels, axis) => {
    const start = Math.round(min[axis]! / unit);
    const span = Math.round(max[axis]! / unit) - start;
    const shift = Math.clz32(span);
    const factor = Math.round((pixels * 2 ** 40) / ((span << shift) >>> 0));
    table.set([start, span, shift, factor, pixels], axis * AXIS_WORDS);
  });

  const alongRow = (row: number, x: number): number => {
    const first = HEAD + Math.min(row, height - 1) * width;
    const left = table[first + Math.min(x >> 8, width - 1)]!;
    const right = table[first + Math.min((x >> 8) + 1, width - 1)]!;
    return left * (256 - (x & 255)) + right * (x & 255);
  };
  return {
    at(x, y) {
      const u = placeOf(table, 0, x);
      const v = placeOf(table, AXIS_WORDS, y);
      return (
        (alongRow(v >> 8, u) * (256 - (v & 255)) + alongRow((v >> 8) + 1, u) * (v & 255)) >>> 16
      );
    },
    label: 'image',
    shaders: () => [shader],
    table: new Uint32Array(table.buffer),
    save() {
      // Five digits tell apart all the densities that the table can hold.
      const data = Array.from(table.subarray(HEAD), (x) => Math.round((x / FULL) * 1e5) / 1e5);
      return { image: { width, height, data }, min: [...min], max: [...max] };
    },
  };
}
