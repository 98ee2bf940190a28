import type { Shader } from '../core/shader/link.js';
import type { Lattice } from './lattice.js';

/**
 * The twin of a basis reads the octave's `cells` and `fractions` from cpu/cursor.ts. `layer` picks the
 * octave's key among the lattice's, and `size` is the number of axes.
 */
type Octave<Result> = (lattice: Lattice, layer: number, size: number) => Result;

interface AnyBasis {
  /**
   * For each size N, `shader` has `fn rng_<name>N(at: RngOctave)`, which gives the value and gradient as
   * an `RngExactNoiseSum`, or in floats as an `RngNoiseSum`.
   */
  readonly name: string;
  readonly shader: Shader;
  /** How many numbers a position may have: 2 and 3, and perhaps 1 and 4. */
  readonly sizes: readonly number[];
  /** The value that stands for 1: from 128 to 444. Only a distance passes it, and none passes 444. */
  readonly unit: number;
  /** Writes the gradient to the cursor's `slopes`. */
  readonly slopes: Octave<void>;
}

/** In integers, with the units of shaders/noise/exactSum.wgsl. */
export interface ExactBasis extends AnyBasis {
  readonly exact: true;
  readonly value: Octave<number>;
  /**
   * A quicker `value` for a row of 2D samples. `columns` has the cell and the fraction of each along x,
   * and the cursor has those of y.
   */
  readonly row2?: (lattice: Lattice, layer: number, columns: Float64Array, out: Int32Array) => void;
}

export interface FloatBasis extends AnyBasis {
  readonly exact: false;
  /** Adds the value, times `total[1]`, to the cursor's `total[0]`. A returned double would be allocated. */
  readonly add: Octave<void>;
}

/** One octave of a kind of noise. Octaves, positions, periods, regions, fills and shaders take any. */
export type Basis = ExactBasis | FloatBasis;
