// What a spacing follows. It is read in integers, so that every device gets the same radius.
import reader from '../../shaders/scatter/field.wgsl';
import type { Shader } from '../core/shader/link.js';
import type { NoiseField } from '../noise/field.js';
import { boundPart } from '../noise/parts/shader.js';

/** A density of 1. */
export const FULL = 2 ** 15;

export interface Density {
  /** From 0 to FULL, at a position in units. */
  at(x: number, y: number): number;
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

export function fieldDensity(where: string, field: NoiseField, unit: number): Density {
  if ('exact' in field && !field.exact) {
    throw new TypeError(
      `${where}: density is a noise that is not exact, so the points would differ by device; give gradientNoise the option exact: true`,
    );
  }
  const { shape, rows, shader } = boundPart(field.reader.part, 2, 4);
  const p = new Float64Array(2);
  return {
    at(x, y) {
      p[0] = clamp(clamp(x, 2 ** 29) * unit, 2 ** 30);
      p[1] = clamp(clamp(y, 2 ** 29) * unit, 2 ** 30);
      return Math.floor(Math.max(0, Math.min(field.value(p), 1)) * FULL);
    },
    label: shape,
    table: rows,
    shaders: () => [reader, shader()],
    save: () => field.toJSON(),
  };
}
