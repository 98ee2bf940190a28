import { checkChoice, checkNumber } from '../../../core/check.js';
import { type Declared, checkValues } from '../../../core/parameters.js';
import type { Method } from '../parts/method.js';

/** How an image is read, and what a value holds. */
export interface ImageSettings {
  /** The image is a panorama, and values are unit directions and not (u, v). Default false. */
  equirectangular?: boolean;
  /** Each value ends with its density. Default false. */
  density?: boolean;
  /**
   * Brightness is multiplied by the fourth channel, if there is one. Set false for premultiplied
   * colours. Default true, but false for what `EXRLoader` gives.
   */
  alpha?: boolean;
}

export const CHANNELS = ['luminance', 'red', 'green', 'blue', 'alpha'] as const;

/** How stored pixels become brightness. */
export interface ImageReading {
  /** What gives a pixel's brightness. Default 'luminance'. */
  channel?: 'luminance' | 'red' | 'green' | 'blue' | 'alpha';
  /** The bottom row is stored first, so v is 0 and +y is at the last row. Default false. */
  flipY?: boolean;
}

export interface CeilingOption {
  /**
   * The greatest linear value of a colour channel. A brighter one, even an infinite one, is clamped to
   * it, and NaN counts as 0. Default none.
   */
  ceiling?: number;
}

export interface ImageShape extends Required<ImageSettings>, Method {
  width: number;
  height: number;
}

const SIDE = { whole: true, min: 1, max: 2 ** 15 } as const;

export const SHAPE = {
  width: SIDE,
  height: SIDE,
  equirectangular: { default: false },
  density: { default: false },
  alpha: { default: true },
} as const satisfies Declared<Omit<ImageShape, 'method'>>;
export const READING = {
  channel: { default: 'luminance', choices: CHANNELS },
  flipY: { default: false },
} as const satisfies Declared<ImageReading>;

/** From the least normal f32, since a smaller colour counts as 0. */
export const CEILING = { defaultText: 'none', min: 1.2e-38 } as const;

export const SHAPE_OPTIONS = /* @__PURE__ */ Object.keys(SHAPE);
export const READING_OPTIONS = ['encoding', 'ceiling', .../* @__PURE__ */ Object.keys(READING)];

/** At 12 bytes a pixel, the largest power of two that fits WebGPU's default 128 MiB binding. */
export const MAX_PIXELS = 2 ** 23;
/** A larger image is pooled into cells, up to this size. */
export const MAX_POOLED = 2 ** 27;

export function checkShape(
  where: string,
  options: ImageSettings & { width: number; height: number },
  most = MAX_PIXELS,
): ImageShape {
  const shape = checkValues(where, options, SHAPE);
  const { width, height } = shape;
  if (width * height > most) {
    throw new RangeError(
      `${where}: width and height give ${width * height} pixels, and the most is ${most}; use a smaller copy of the image`,
    );
  }
  return shape;
}

export function checkReading(
  where: string,
  options: ImageReading & CeilingOption & { encoding?: string },
  encodings: readonly string[],
): Required<ImageReading> & CeilingOption & { encoding: string } {
  const { encoding = 'linear', ceiling } = options;
  return {
    encoding: checkChoice(where, 'encoding', encoding, encodings),
    ...checkValues(where, options, READING),
    ...(ceiling !== undefined && { ceiling: checkNumber(where, 'ceiling', ceiling, CEILING.min) }),
  };
}
