import type { Shader } from '../core/shader/link.js';
import type { Part } from './parts/part.js';
import type { Noise } from './settings.js';

/** A field as plain JSON. `noiseFromJSON` opens it. Its other members depend on its kind. */
export interface SavedNoise {
  version: 1;
  /** The name of the function that made it. A `GradientNoise` has none. */
  kind?: string;
}

/** How a `NoiseField` is read. On the CPU, a position is placed first. `size` is its number of axes. */
export interface Reader {
  /** How many numbers a position may have, in order. */
  readonly sizes: readonly number[];
  /** The field with the same bits everywhere, for formulas and kernels that take any. */
  readonly part: Part;
  /** If it is a plain noise, whose fills need no table. */
  readonly plain?: Noise;
  place(p: Float64Array, size: number): void;
  placeAt(cell: Float64Array, fraction: Float64Array, size: number): void;
  /** Places the coordinate whole + part / 2^32. Both are held as i32. */
  placeFixed(axis: number, whole: number, part: number): void;
  value(size: number): number;
  gradient(size: number): number[];
  curl(size: number): number[];
  /** Its functions, such as `<name>_value2`, with its settings written in. */
  shader(name: string): Shader;
  save(): SavedNoise;
}
