import type { Draw } from './draw.js';
import type { Sequence } from '../engines/index.js';
import type { SharedBuffer } from '../backends/gpu/uploads.js';
import type { Shader } from './shader/link.js';

/** The arrays that samples come in. */
export type Values = Float32Array | Uint32Array | Int32Array;

/** Data too large for a uniform. The shader declares a storage array of this name, unbound. */
export interface Table {
  readonly name: string;
  readonly data: Uint32Array | Float32Array | SharedBuffer;
}

/** How far a GPU's values may be from the twin's: `tolerance * scale(the twin's value)`. */
export interface Agreement {
  readonly tolerance: number;
  scale(expected: number): number;
  /** The share of values that may be further off, because an accept or floor decision flipped. */
  readonly flipRate?: number;
}

/** One draw's hold on a table that lives on a device, as the table was when the draw was asked for. */
export interface Lease {
  /** Makes the table available on this device, or with none, to the twin. */
  reach(device: GPUDevice | undefined): Promise<void>;
  /** Tells that this many values have been made, or have failed. */
  done(count: number): void;
}

/** The working part of a distribution: a pure function from `words` words to one group of values. */
export interface Sampler<T extends Values = Values> {
  readonly words: number;
  /** The values in a group. */
  readonly values: number;
  /** The components of a value. */
  readonly dimensions: number;
  readonly array: new (length: number) => T;

  /** The twin: reads the group's words from `at` on, and writes its components from `to` on. */
  transform(words: Uint32Array, at: number, out: T, to: number): void;
  /**
   * `transform` for every group of `words`. A loop that all samplers share cannot inline the call,
   * which costs as much as the quickest transforms do.
   */
  transformAll?(words: Uint32Array, out: T, to: number): void;

  /**
   * `entry` names a function of `shader`. It takes the words (a u32, vector or array) and then up to
   * twelve `args` (scalars or vectors), and returns the components (a scalar, vector or array).
   * It may use the constants RNG_WORDS, RNG_SCALARS and RNG_DIMENSIONS.
   */
  readonly shader: Shader;
  readonly entry: string;
  /** `entry` is so short that a kernel gains by repeating it for several tiles. */
  readonly cheap?: boolean;
  readonly args: readonly (number | readonly number[])[];
  readonly tables?: readonly Table[];
  /** Set by `redirect`, for draws that are read back. */
  readonly lease?: Lease;

  /** Absent when both back ends give the same bits. */
  readonly agreement?: Agreement;

  /**
   * For a sampler that needs the seed and position and not the words there, as Sobol does: the draw
   * to make in place of `draw`, with groups of the same shape. It may throw, and nothing then moves.
   */
  redirect?(where: string, draw: Draw<T>, sequence: Sequence): Draw<T>;
}

/** Fills in the usual case: one scalar value a group. */
export type SamplerSpec<T extends Values> = Omit<Sampler<T>, 'values' | 'dimensions'> &
  Partial<Pick<Sampler<T>, 'values' | 'dimensions'>>;
