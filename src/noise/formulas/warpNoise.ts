import { checkNumber, checkOptions } from '../../core/check.js';
import { rounded } from '../../core/math/rounded.js';
import { checkVector, type Vector } from '../../core/vectors.js';
import { fieldOf, type NoiseField } from '../field.js';
import { floatRow, type Part, type Twin } from '../parts/part.js';
import { setFixed } from '../parts/reader.js';
import { addSlope, formula } from './formula.js';

export interface WarpNoiseOptions {
  /** Each axis is moved by an independent copy of this field. None of them is `by` itself. */
  by: NoiseField;
  /**
   * How far a value of 1 moves a position, in units of position, up to 2^30 either way. Give one for
   * each axis to move some less; a missing axis, such as time, is not moved.
   */
  amplitude: number | Vector;
}

const MAX_OFFSET = 2 ** 30;

/** Copies of `by` are numbered as in a tree, so that no two axes or copies of the warp share one. */
function warpTwin(field: Part, by: Part, amplitudes: number[], copy: number): Twin {
  const read = field.twin(copy);
  const movers: Twin[] = [];
  const moved = new Int32Array(8);
  const moves = amplitudes.map(() => new Float64Array(4));
  const there = new Float64Array(4);
  return (place, size, slope) => {
    for (let axis = 0; axis < size; axis++) {
      const mover = (movers[axis] ??= by.twin(4 * copy + 4 + axis));
      const offset = rounded(amplitudes[axis]! * mover(place, size, slope && moves[axis]));
      setFixed(moved, axis, place[2 * axis]!, Math.min(Math.max(offset, -MAX_OFFSET), MAX_OFFSET));
      const fraction = (moved[2 * axis + 1]! >>> 0) + (place[2 * axis + 1]! >>> 0);
      moved[2 * axis]! += Number(fraction > 0xffffffff);
      moved[2 * axis + 1] = fraction;
    }
    const value = read(moved, size, slope && there);
    slope?.set(there);
    for (let axis = 0; slope && axis < size; axis++) {
      addSlope(slope, rounded(amplitudes[axis]! * there[axis]!), moves[axis]!, size);
    }
    return value;
  };
}

/**
 * Bends a field, for winding coasts, marble and smoke: it reads `noise` at `p + amplitude * by(p)`.
 * The move is added in fixed point, so it keeps its detail far from the origin. If both fields have a
 * period, so has the result. A sample reads `by` once for each axis.
 *
 * Formulas (`warpNoise`, `sumNoise`, `mixNoise` and `mapNoise`) take any fields, formulas included, and
 * have true gradients. They have the same bits everywhere, since they read a `GradientNoise` in its
 * `exact` form. One may nest 16 deep, hold 64 noises and steps, counting each use, and read 1024 octaves
 * a sample. It takes the lengths of position that all its noises take.
 *
 * @example
 * const land = gradientNoise({ seed: 'land', octaves: 5, frequency: 1 / 256 });
 * const swirl = gradientNoise({ seed: 'swirl', octaves: 2, frequency: 1 / 64 });
 * const coast = warpNoise(land, { by: swirl, amplitude: 40 });
 */
export function warpNoise(noise: NoiseField, options: WarpNoiseOptions): NoiseField {
  const where = 'warpNoise';
  const field = fieldOf(where, 'noise', noise);
  checkOptions(where, options, ['by', 'amplitude']);
  const by = fieldOf(where, 'by', options.by);
  const amplitude =
    typeof options.amplitude === 'object' && options.amplitude
      ? checkVector(where, 'amplitude', options.amplitude, [1, 2, 3, 4], -MAX_OFFSET, MAX_OFFSET)
      : checkNumber(where, 'amplitude', options.amplitude, -MAX_OFFSET, MAX_OFFSET);
  const amplitudes = [0, 1, 2, 3].map((axis) =>
    rounded(typeof amplitude === 'number' ? amplitude : (amplitude[axis] ?? 0)),
  );
  return formula(where, {
    inputs: [field.part, by.part],
    rows: [floatRow(amplitudes)],
    cost: (size) => field.part.cost + size * by.part.cost,
    body: (size, rows, [read, mover]) => `var warp = rng_warp_start(place);
var axis = 0u;
loop {
  warp = rng_warp_move(warp, ${mover}(place, 4u * copy + 4u + axis), ${rows.at(0)}, axis);
  axis += 1u;
  continuing { break if axis == ${size}u; }
}
return rng_warp_sample(warp, ${read}(warp.place, copy), ${rows.at(0)}, ${size}u);`,
    twin: (copy) => warpTwin(field.part, by.part, amplitudes, copy),
    save: () => ({
      noise: field.save(),
      by: by.save(),
      amplitude: typeof amplitude === 'number' ? amplitude : [...amplitude],
    }),
  });
}
