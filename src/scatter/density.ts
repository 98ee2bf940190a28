// What a spacing follows. It is read in integers, so that every device gets the same radius.
import reader from '../../shaders/scatter/field.wgsl';
import type { Shader } from '../core/shader/link.js';
import type { NoiseField } from '../noise/field.js';
import { setFixed } from '../noise/parts/reader.js';
import { boundPart } from '../noise/parts/shader.js';

/** A density of 1. */
export const FULL = 2 ** 15;

export interface Density {
  /** From 0 to FULL, at a position in units. */
  at(x: number, y: number): number;
  /** A quicker way to `at` for each x of each y. */
  readonly grid?: (xs: Int32Array, ys: Int32Array, out: Int32Array) => void;
  /** Differs whenever `shaders` do. */
  readonly label: string;
  /** They declare `rng_scatter_density`, the twin of `at`. */
  shaders(): Shader[];
  /** What the shaders bind. */
  readonly table: Uint32Array;
  /** As plain JSON. */
  save(): object;
}

/** A field is known by its shape, so that a set that has none bundles no noise. */
export const isField = (value: object): value is NoiseField =>
  'gradientAt' in value && 'reader' in value;

const clamp = (x: number, most: number): number => Math.max(-most, Math.min(x, most));
const densityOf = (value: number): number => (Math.max(0, Math.min(value, 1)) * FULL) | 0;

export function fieldDensity(where: string, field: NoiseField, unit: number): Density {
  if ('exact' in field && !field.exact) {
    throw new TypeError(
      `${where}: density is a noise that is not exact, so the points would differ by device; give gradientNoise the option exact: true`,
    );
  }
  const { part, sizes } = field.reader;
  if (!sizes.includes(2)) {
    throw new RangeError(
      `${where}: density takes no position of 2 numbers; give its noises one frequency, or one for each axis`,
    );
  }
  const { shape, rows, shader } = boundPart(part, 2, 4);
  const coordinate = (units: number): number => clamp(clamp(units, 2 ** 29) * unit, 2 ** 30);
  const fixed = (list: Int32Array): Int32Array => {
    const words = new Int32Array(2 * list.length);
    list.forEach((units, i) => setFixed(words, i, 0, Math.fround(coordinate(units))));
    return words;
  };
  const p = new Float64Array(2);
  return {
    at(x, y) {
      p[0] = coordinate(x);
      p[1] = coordinate(y);
      field.reader.place(p, 2);
      return densityOf(field.reader.value(2));
    },
    grid:
      part.grid &&
      ((xs, ys, out) => {
        const values = new Float32Array(out.buffer);
        part.grid!([fixed(xs), fixed(ys)], values);
        for (let i = 0; i < out.length; i++) out[i] = densityOf(values[i]!);
      }),
    label: shape,
    table: rows,
    shaders: () => [reader, shader()],
    save: () => field.toJSON(),
  };
}
