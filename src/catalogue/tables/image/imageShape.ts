import { checkBoolean, checkChoice, checkInteger } from '../../../core/check.js';

/** How an image is read, and what a value holds. */
export interface ImageSettings {
  /** The image is a panorama, and values are unit directions and not (u, v). Default false. */
  equirectangular?: boolean;
  /** Each value ends with its density. Default false. */
  density?: boolean;
  /** Brightness is multiplied by the fourth channel, if there is one. Default true. */
  alpha?: boolean;
}

export const CHANNELS = ['luminance', 'red', 'green', 'blue', 'alpha'] as const;

/** How stored pixels become brightness. */
export interface ImageReading {
  /** What gives a pixel's brightness. Default 'luminance', by Rec. 709. */
  channel?: 'luminance' | 'red' | 'green' | 'blue' | 'alpha';
  /** The bottom row is stored first, so v is 0 and +y is at the last row. Default false. */
  flipY?: boolean;
}

export interface ImageShape extends Required<ImageSettings> {
  width: number;
  height: number;
}

export const SHAPE_OPTIONS = ['width', 'height', 'equirectangular', 'density', 'alpha'];

export const READING_OPTIONS = ['encoding', 'channel', 'flipY'];

const MAX_SIDE = 2 ** 15;
/** At 12 bytes a pixel, the largest power of two that fits WebGPU's default 128 MiB binding. */
const MAX_PIXELS = 2 ** 23;

export function checkShape(
  where: string,
  options: ImageSettings & { width: number; height: number },
): ImageShape {
  const { equirectangular = false, density = false, alpha = true } = options;
  const width = checkInteger(where, 'width', options.width, 1, MAX_SIDE);
  const height = checkInteger(where, 'height', options.height, 1, MAX_SIDE);
  if (width * height > MAX_PIXELS) {
    throw new RangeError(
      `${where}: width and height give ${width * height} pixels, and the most is ${MAX_PIXELS}; use a smaller copy of the image`,
    );
  }
  return {
    width,
    height,
    equirectangular: checkBoolean(where, 'equirectangular', equirectangular),
    density: checkBoolean(where, 'density', density),
    alpha: checkBoolean(where, 'alpha', alpha),
  };
}

export function checkReading(
  where: string,
  options: ImageReading & { encoding?: string },
  encodings: readonly string[],
): Required<ImageReading> & { encoding: string } {
  const { encoding = 'linear', channel = 'luminance', flipY = false } = options;
  return {
    encoding: checkChoice(where, 'encoding', encoding, encodings),
    channel: checkChoice(where, 'channel', channel, CHANNELS),
    flipY: checkBoolean(where, 'flipY', flipY),
  };
}
