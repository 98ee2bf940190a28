// Twin of shaders/kernels/brightness.wgsl. It works on the bits of f32 values in integers, so that
// an array and a texture give the same weights.
import { sinTurn } from '../../../core/math/trig.js';
import { mulHigh } from '../../../core/math/wide.js';

/** Rec. 709's 0.2126, 0.7152 and 0.0722, times 2^32. */
const RED = 913110047;
const GREEN = 3071760610;
const BLUE = 310096638;
const ONE = 0x3f800000;

/** With the leading 1 at the top of the word. 0 for zero, subnormal and negative values. */
const mantissa = (bits: number): number => (bits < 0x800000 ? 0 : (bits << 8) | 0x80000000);

const part = (bits: number, factor: number, top: number): number =>
  mulHigh(mantissa(bits), factor) >>> Math.min(top - (bits >> 23), 31);

/** Luminance * alpha * row. All are the bits of finite f32 values, as signed integers. */
function brightness(red: number, green: number, blue: number, alpha: number, row: number): number {
  const top = Math.max(red, green, blue) >> 23;
  const luminance = part(red, RED, top) + part(green, GREEN, top) + part(blue, BLUE, top);
  const product = mulHigh(mulHigh(luminance | 0, mantissa(alpha)), mantissa(row));
  const zeros = Math.clz32(product);
  const exponent = top + (alpha >> 23) + (row >> 23) - 252 - zeros;
  if (product === 0 || exponent < 1) return 0;
  return Math.min(exponent * 0x800000 + (((product << zeros) >>> 8) & 0x7fffff), 0x7f7fffff);
}

/** sin(pi t) for t from 0 to 1/2. The angle is rounded to a word, and then corrected. */
export function sinPi(t: number): number {
  const word = Math.round(t * 2 ** 31);
  return sinTurn(word) + sinTurn(2 ** 30 - word) * Math.PI * (t - word * 2 ** -31);
}

/** The sine of the polar angle at the middle of a row of an equirectangular image. */
export function rowSine(row: number, height: number): number {
  return sinPi((Math.min(row, height - 1 - row) + 0.5) / height);
}

/** What each row's pixels are multiplied by: in proportion to their solid angle, or 1. */
export function rowWeights(height: number, equirectangular: boolean): Float32Array<ArrayBuffer> {
  return Float32Array.from({ length: height }, (_, y) =>
    equirectangular ? rowSine(y, height) : 1,
  );
}

/** The weight of each pixel. `channels` is 1, 3 or 4. */
export function pixelWeights(
  data: Float32Array,
  channels: number,
  useAlpha: boolean,
  rows: Float32Array,
): Float32Array {
  const values = new Int32Array(data.buffer);
  const rowBits = new Int32Array(rows.buffer);
  const weights = new Int32Array(data.length / channels);
  const width = weights.length / rows.length;
  const step = channels === 1 ? 0 : 1;
  for (let y = 0, i = 0; y < rows.length; y++) {
    for (let x = 0; x < width; x++, i++) {
      const at = i * channels;
      const alpha = useAlpha && channels === 4 ? values[at + 3]! : ONE;
      const row = rowBits[y]!;
      weights[i] = brightness(values[at]!, values[at + step]!, values[at + 2 * step]!, alpha, row);
    }
  }
  return new Float32Array(weights.buffer);
}
