// Turns stored pixels into what onImage keeps: linear f32 values, packed, with the top row first.
import { checkInteger, F32_MAX, wrongNumber } from '../../../core/check.js';
import { checkArray, checkFloats } from '../../../core/checkArrays.js';
import { arrayKind, type Foreign, halfValue, warnOnce } from '../parts/storedNumbers.js';
import { checkFinite, clampColours, madeFinite } from './ceiling.js';
import { CHANNELS, checkReading, type ImageShape } from './imageShape.js';
import type { Found } from './imageSource.js';
import { decodeSrgb, whiteOf } from './srgb.js';

const ENCODINGS = ['linear', 'srgb', 'float16'] as const;
/** WebGPU pads each row of a copy to a multiple of this many bytes. */
const ROW_ALIGNMENT = 256;

export interface Pixels {
  data: Float32Array;
  /** 1, 3 or 4. */
  channels: number;
}

/** A checked copy of the rows from `start` up to `end`, counted from the top. */
export type PixelReader = (start: number, end: number) => Pixels;

interface Rows {
  channels: number;
  /** Numbers from the start of one row to the next. */
  pitch: number;
}

function packedRows(where: string, length: number, shape: ImageShape, stated?: number): Rows {
  const pixels = shape.width * shape.height;
  const channels = length / pixels;
  if (stated ? channels === stated : [1, 3, 4].includes(channels)) {
    return { channels, pitch: channels * shape.width };
  }
  throw new RangeError(
    `${where}: data has ${length} numbers; it must have ${stated ?? '1, 3 or 4'} for each of ${pixels} pixels. If its rows are padded, set bytesPerRow`,
  );
}

function paddedRows(
  where: string,
  { data, bytesPerRow, channels: stated }: Foreign,
  shape: ImageShape,
): Rows {
  const { width, height } = shape;
  const bytes = data.BYTES_PER_ELEMENT;
  if (!bytes)
    throw new TypeError(
      `${where}: data is a plain array; with bytesPerRow it must be a typed array`,
    );
  checkInteger(where, 'bytesPerRow', bytesPerRow, width * (stated ?? 1) * bytes);
  if (bytesPerRow % bytes)
    throw new RangeError(
      `${where}: bytesPerRow is ${bytesPerRow}; it must be a multiple of ${bytes}`,
    );
  const fits = [1, 4].filter((each) => {
    const padding = bytesPerRow - width * each * bytes;
    return padding >= 0 && padding < ROW_ALIGNMENT;
  });
  if (!stated && fits.length !== 1) {
    throw new RangeError(
      `${where}: bytesPerRow leaves open how many numbers a pixel has; set channels to 1, 3 or 4`,
    );
  }
  const channels = stated ?? fits[0];
  const pitch = bytesPerRow / bytes;
  if (data.length < pitch * (height - 1) + width * channels || data.length > pitch * height) {
    throw new RangeError(
      `${where}: data has ${data.byteLength} bytes, which is not ${height} rows with bytesPerRow ${bytesPerRow}`,
    );
  }
  return { channels, pitch };
}

/** The rows without their padding, with half floats decoded. */
function gather(
  stored: ArrayLike<number>,
  { channels, pitch }: Rows,
  shape: Pick<ImageShape, 'width' | 'height'>,
  half: boolean,
): ArrayLike<number> {
  const length = channels * shape.width;
  if (!half && pitch === length) return stored;
  const values = new Float32Array(length * shape.height);
  for (let y = 0, to = 0; y < shape.height; y++) {
    for (let at = y * pitch; at < y * pitch + length; at++) {
      values[to++] = half ? halfValue(stored[at]!) : stored[at]!;
    }
  }
  return values;
}

/** It copies only a part of a plain array. */
function sliceOf(stored: ArrayLike<number>, from: number, to: number): ArrayLike<number> {
  if (from === 0 && to >= stored.length) return stored;
  return Array.isArray(stored)
    ? stored.slice(from, to)
    : (stored as Float32Array).subarray(from, to);
}

function flipRows(data: Float32Array, height: number): void {
  const length = data.length / height;
  for (let top = 0, bottom = data.length - length; top < bottom; top += length, bottom -= length) {
    const row = data.slice(top, top + length);
    data.copyWithin(top, bottom, bottom + length).set(row, bottom);
  }
}

/** New pixels whose channels are these of the old ones. -1 gives 0. */
function swizzle({ data, channels }: Pixels, from: number[]): Pixels {
  const result = new Float32Array((data.length / channels) * from.length);
  for (let at = 0, to = 0; at < data.length; at += channels) {
    for (const channel of from) result[to++] = channel < 0 ? 0 : Math.max(data[at + channel]!, 0);
  }
  return { data: result, channels: from.length };
}

/** Grey pixels from one channel. A colour keeps its alpha. */
function selectChannel(where: string, pixels: Pixels, channel: (typeof CHANNELS)[number]): Pixels {
  const at = CHANNELS.indexOf(channel) - 1;
  if (channel === 'alpha' && pixels.channels !== 4) {
    throw new RangeError(
      `${where}: channel is "alpha", but the pixels have no fourth channel; leave channel out`,
    );
  }
  if (channel === 'luminance' || pixels.channels === 1) return pixels;
  return swizzle(pixels, channel === 'alpha' || pixels.channels === 3 ? [at] : [at, at, at, 3]);
}

/** True if `stored` holds the bits of half floats, and not their values. */
function holdsHalves(where: string, stored: ArrayLike<number>, encoding: unknown): boolean {
  const kind = arrayKind(stored);
  if (encoding === undefined && kind === 'Uint16Array') {
    warnOnce(
      `${where}: data is a Uint16Array, and is read as whole numbers. If it holds half floats, set encoding: 'float16'; if not, set encoding: 'linear'`,
    );
  }
  if (encoding !== 'float16' || kind === 'Float16Array') return false;
  if (kind === 'Uint16Array') return true;
  if (!kind && (stored as number[]).every((x) => x === (x & 0xffff))) return true;
  throw new TypeError(
    `${where}: encoding is "float16", but data does not hold 16-bit words; give it as a Uint16Array, or leave encoding out`,
  );
}

/** A canvas's bytes are often handled as one word a pixel, in which an opaque one starts with 0xff. */
function warnIfPacked(where: string, stored: ArrayLike<number>, encoding: unknown): void {
  if (encoding !== undefined || arrayKind(stored) !== 'Uint32Array') return;
  if (!(stored as Uint32Array).some((word) => word >>> 24 === 0xff)) return;
  warnOnce(
    `${where}: data is a Uint32Array, and is read as whole numbers. If each packs a pixel's RGBA, pass new Uint8Array(data.buffer, data.byteOffset, data.byteLength); if not, set encoding: 'linear'`,
  );
}

/** Checks the layout of the pixels that `options` describe, and gives what reads them. */
export function pixelReader(
  where: string,
  options: Foreign,
  shape: ImageShape,
  pair: Found['pair'],
): PixelReader {
  const { encoding, channel, flipY, ceiling } = checkReading(where, options, ENCODINGS);
  const stored = checkArray(where, 'data', options.data);
  if (typeof stored[0] === 'object' && stored[0]) {
    throw new TypeError(
      `${where}: data is a list of rows or pixels; pass all their numbers in one array, such as data.flatMap((row) => [...row].flat())`,
    );
  }
  warnIfPacked(where, stored, options.encoding);
  if (!pair && ![undefined, 1, 3, 4].includes(options.channels)) {
    throw wrongNumber(where, 'channels', options.channels, '1, 3 or 4');
  }
  const rows =
    options.bytesPerRow === undefined
      ? packedRows(where, stored.length, shape, options.channels)
      : paddedRows(where, options, shape);
  const { channels, pitch } = rows;
  const { width, height } = shape;
  const half = holdsHalves(where, stored, options.encoding);
  const alpha = channels === 4 || pair === 'grey-alpha' ? channels - 1 : -1;
  let white: number | undefined;

  return (start, end) => {
    const from = (flipY ? height - end : start) * pitch;
    const band = sliceOf(stored, from, from + (end - start) * pitch);
    const name = from ? `data.slice(${from})` : 'data';
    let values: ArrayLike<unknown> = gather(band, rows, { width, height: end - start }, half);
    if (ceiling === undefined) checkFinite(where, name, values);
    else {
      // An infinite alpha is opaque, and an infinite sRGB colour is white.
      values = madeFinite(values, (i) =>
        i % channels === alpha || encoding === 'srgb' ? 1 : F32_MAX,
      );
    }
    // A colour outside the gamut has a negative channel, which counts as 0.
    let pixels = {
      data: checkFloats(where, name, values, channels === 1 ? 0 : -F32_MAX),
      channels,
    };
    if (pair) pixels = swizzle(pixels, pair === 'red-green' ? [0, 1, -1] : [0, 0, 0, 1]);
    const { data } = pixels;
    if (encoding === 'srgb') {
      white ??= whiteOf(where, stored, end - start === height ? data : stored);
      decodeSrgb(data, pixels.channels, white);
    }
    if (ceiling !== undefined) clampColours(data, pixels.channels, ceiling);
    if (flipY) flipRows(data, end - start);
    return selectChannel(where, pixels, channel);
  };
}

/** A checked copy of all the pixels. */
export function readPixels(
  where: string,
  options: Foreign,
  shape: ImageShape,
  pair: Found['pair'],
): Pixels {
  return pixelReader(where, options, shape, pair)(0, shape.height);
}
