import type { Shader } from '../../core/shader/link.js';

/**
 * One copy of a part on the CPU. `place` holds each axis's whole part, and its fraction in units of
 * 2^-32. It gives the value, and writes the gradient to `slope` if there is one.
 */
export type Twin = (place: Int32Array, size: number, slope?: Float64Array) => number;

/** Gives a part the code of its own constants, which a fill binds and a user's shader has written in. */
export interface Rows {
  /** A `vec4u`. */
  at(row: number): string;
  /** The row `first + index`, where `index` is the code of a `u32` below `count`. */
  among(first: number, count: number, index: string): string;
}

/**
 * A noise or a step of a formula, with the same bits everywhere. It has any number of independent
 * copies, for warps and curls; copy 0 is the field itself.
 */
export interface Part {
  /** Differs whenever the code does, with that of the inputs. */
  readonly shape: string;
  /** How many numbers a position may have. */
  readonly sizes: readonly number[];
  /** The most octaves that one sample reads. */
  readonly cost: number;
  readonly inputs: readonly Part[];
  /** Its constants, four words to a row. */
  readonly rows: readonly (readonly number[])[];
  /** What its body uses. */
  readonly imports: readonly Shader[];
  /**
   * The body of its function, as shaders/noise/field.wgsl describes it. `inputs` are their functions'
   * names. Compilers inline every call, so a body calls each only once, in a loop if need be.
   */
  body(size: number, rows: Rows, inputs: readonly string[]): string;
  twin(copy: number): Twin;
  /** A quicker way to the values of a region, as `sumGrid` takes it. */
  grid?(axes: Int32Array[], out: Float32Array): void;
}

/** A row that holds the bits of up to four f32s. */
export function floatRow(numbers: ArrayLike<number>): number[] {
  const floats = new Float32Array(4);
  floats.set(numbers);
  return [...new Uint32Array(floats.buffer)];
}
