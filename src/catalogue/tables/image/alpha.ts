// Whether alpha dims a pixel. An EXR's colours hold their alpha already, and may glow where it is 0.
import { warnOnce } from '../parts/storedNumbers.js';
import type { Found } from './imageSource.js';
import type { Pixels } from './pixels.js';

/** Sums over an image. shaders/kernels/alphaShare.wgsl gives them for each row of a texture. */
export interface Light {
  /** Of luminance. */
  all: number;
  /** Of luminance times alpha. */
  shown: number;
  /** The greatest alpha. */
  opaque: number;
}

export const noLight = (): Light => ({ all: 0, shown: 0, opaque: 0 });

/** Alpha that reaches 2 counts bytes or other integers, which no EXR holds. */
const losesMuch = ({ all, shown, opaque }: Light): boolean =>
  opaque < 2 && shown < 0.9 * all * opaque;

/** For an image that is multiplied by its alpha because nothing says otherwise. */
export function warnIfDimmed(where: string, light: Light): void {
  if (!losesMuch(light)) return;
  warnOnce(
    `${where}: alpha removes over a tenth of this image's light. If its colours are premultiplied, as an EXR's are, set alpha: false; if not, set alpha: true`,
  );
}

/** Adds that of some rows of RGBA pixels to `light`, and gives it. */
export function addLight(light: Light, data: Float32Array, rows: Float32Array): Light {
  const length = data.length / rows.length;
  let { all, shown, opaque } = light;
  for (let y = 0, at = 0; y < rows.length; y++) {
    for (const end = at + length; at < end; at += 4) {
      const luminance =
        0.2126 * Math.max(data[at]!, 0) +
        0.7152 * Math.max(data[at + 1]!, 0) +
        0.0722 * Math.max(data[at + 2]!, 0);
      const alpha = Math.max(data[at + 3]!, 0);
      all += rows[y]! * luminance;
      shown += rows[y]! * luminance * alpha;
      if (alpha > opaque) opaque = alpha;
    }
  }
  return Object.assign(light, { all, shown, opaque });
}

/** An alpha that is the same everywhere changes no probability. */
function isEven(data: Float32Array): boolean {
  let at = 3;
  while (data[at] === data[3]) at += 4;
  return at > data.length && data[3]! > 0;
}

/** For a caller who left `alpha` out, which is then applied unless the image is an EXR. */
export function warnOfGuess(where: string, light: Light, exr: Found['exr']): void {
  if (!exr) warnIfDimmed(where, light);
  else if (exr === 'likely' && losesMuch(light)) {
    warnOnce(
      `${where}: the texture has the settings of EXRLoader, so its colours are taken as premultiplied, and its alpha is ignored. If they are, set alpha: false; if not, set alpha: true`,
    );
  }
}

/** The option `alpha`, for a caller who left it out. */
export function defaultAlpha(
  where: string,
  { data, channels }: Pixels,
  rows: Float32Array,
  exr: Found['exr'],
): boolean {
  if (channels !== 4 || isEven(data)) return true;
  warnOfGuess(where, addLight(noLight(), data, rows), exr);
  return !exr;
}
