// The sRGB transfer function, from IEC 61966-2-1.
import { unitOf } from '../parts/storedNumbers.js';

/** A float canvas goes past white, but not this far. */
const BRIGHTEST = 16;

const toLinear = (x: number): number => (x <= 0.04045 ? x / 12.92 : ((x + 0.055) / 1.055) ** 2.4);

/** The linear value of each byte. The GPU reads this table too, and so gets the same bits. */
export const srgbBytes = (): Float32Array<ArrayBuffer> =>
  Float32Array.from({ length: 256 }, (_, byte) => toLinear(byte / 255));

/** What stands for white. Other than in an array of integers, that is 1 unless all are bytes. */
export function whiteOf(
  where: string,
  stored: ArrayLike<number>,
  values: ArrayLike<number>,
): number {
  const unit = unitOf(stored);
  if (unit && unit <= 65535) return unit;
  let [largest, bytes] = [0, true];
  for (let i = 0; i < values.length; i++) {
    const value = Math.fround(values[i]!);
    if (!Number.isFinite(value)) continue;
    largest = Math.max(largest, value);
    bytes &&= value === (value & 255);
  }
  if (largest > 1 && bytes) return 255;
  if (largest <= BRIGHTEST) return 1;
  throw new RangeError(
    `${where}: encoding is "srgb", but the scale of data is unclear; give bytes, a Uint16Array, or floats on which white is 1`,
  );
}

/** Decodes colours in place. Alpha is linear already. */
export function decodeSrgb(values: Float32Array, channels: number, white: number): void {
  const bytes = white === 255 ? srgbBytes() : undefined;
  for (let i = 0; i < values.length; i++) {
    if (channels === 4 && i % 4 === 3) continue;
    values[i] = bytes ? bytes[values[i]!]! : toLinear(values[i]! / white);
  }
}
