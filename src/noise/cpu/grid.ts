// The values of a region, with each column, row and slice placed only once in each octave.
import type { ExactBasis } from '../basis.js';
import type { Noise } from '../settings.js';
import * as cursor from './cursor.js';

// As constants of this module, V8 need not check these at each use.
const cells = cursor.cells;
const fractions = cursor.fractions;

/** How the values of an exact basis are added up. */
export interface Summing {
  /** What an octave adds to the sum, an i32. */
  term(value: number, octave: number): number;
  finish(sum: number): number;
}

/** For each octave, the cell and the fraction of each of the coordinates in `words`. */
function placeAxis(noise: Noise, words: Int32Array, axis: number): Float64Array[] {
  const tables = Array.from({ length: noise.octaves }, () => new Float64Array(words.length));
  for (let i = 0; i < words.length; i += 2) {
    for (let octave = 0; octave < noise.octaves; octave++) {
      const placed = octave === 0 || noise.lacunarity !== 2;
      if (placed) cursor.placeFixed(noise, axis, words[i]!, words[i + 1]!, octave);
      cursor.enter(placed ? 0 : octave, axis + 1);
      tables[octave]![i] = cells[axis]!;
      tables[octave]![i + 1] = fractions[axis]!;
    }
  }
  return tables;
}

/** One octave's values along x. The cursor is in place on the other axes. */
function readRow(
  noise: Noise,
  octave: number,
  size: number,
  columns: Float64Array,
  out: Int32Array,
): void {
  const basis = noise.basis as ExactBasis;
  if (size === 2 && basis.row2) return basis.row2(noise, octave, columns, out);
  for (let i = 0; i < out.length; i++) {
    cells[0] = columns[2 * i]!;
    fractions[0] = columns[2 * i + 1]!;
    out[i] = basis.value(noise, octave, size);
  }
}

/** `axes` holds the whole part and the fraction of each coordinate, for each axis of the region. */
export function sumGrid(
  noise: Noise,
  summing: Summing,
  axes: Int32Array[],
  out: Float32Array,
): void {
  const tables = axes.map((words, axis) => placeAxis(noise, words, axis));
  const size = axes.length;
  const width = axes[0]!.length / 2;
  const sums = new Int32Array(width);
  const values = new Int32Array(width);
  for (let row = 0; row * width < out.length; row++) {
    sums.fill(0);
    for (let octave = 0; octave < noise.octaves; octave++) {
      for (let axis = 1, rest = row; axis < size; axis++) {
        const table = tables[axis]![octave]!;
        const at = (2 * rest) % table.length;
        cells[axis] = table[at]!;
        fractions[axis] = table[at + 1]!;
        rest = ((2 * rest) / table.length) | 0;
      }
      readRow(noise, octave, size, tables[0]![octave]!, values);
      for (let i = 0; i < width; i++) sums[i]! += summing.term(values[i]!, octave);
    }
    for (let i = 0; i < width; i++) out[row * width + i] = summing.finish(sums[i]!);
  }
}
