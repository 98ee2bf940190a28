// Where the sample in hand lies in the lattice: the twin of an "axis" in noiseLattice.wgsl, for all
// three axes. It lives in typed arrays so that a sample allocates nothing.
import { mulHigh } from '../../core/math/wide.js';
import { hashEnd } from './lattice.js';
import type { Noise } from './settings.js';

/** The cell and the fraction in the first octave, before its shift. `place` sets them. */
const firstCells = /* @__PURE__ */ new Int32Array(3);
const firstFractions = /* @__PURE__ */ new Float64Array(3);
const cells = /* @__PURE__ */ new Int32Array(3);

/** The fractions in the octave that was entered last. */
export const fractions = /* @__PURE__ */ new Float64Array(3);
/** The hashes of the two ends of its cell, for each axis. */
export const ends = /* @__PURE__ */ new Int32Array(6);

const SHIFTS = /* @__PURE__ */ Float64Array.from(
  [0x1a827999, 0x2ed9eba1, 0x0f1bbcdc],
  (shift) => shift / 2 ** 30,
);

/** Places a position with all the precision of its doubles. */
export function placeNear(noise: Noise, p: Float64Array, dimensions: number): void {
  for (let axis = 0; axis < dimensions; axis++) {
    const period = noise.period[axis]!;
    const x = p[axis]!;
    const place = (period === 0 ? x : x - Math.floor(x / period) * period) * noise.scale;
    const cell = Math.floor(place);
    firstCells[axis] = cell;
    firstFractions[axis] = place - cell;
  }
}

/** Places the coordinate whole + part / 2^32, as `rng_noise_axis` does. Both are held as i32. */
export function placeFixed(noise: Noise, axis: number, whole: number, part: number): void {
  const period = noise.period[axis]!;
  const wrapped = period === 0 ? whole : ((whole % period) + period) % period;
  const high = noise.scale | 0;
  const low = ((noise.scale - high) * 2 ** 32) | 0;
  // Each of these sums is below 2^53, so a double holds it exactly.
  const rest = (Math.imul(wrapped, low) >>> 0) + (part >>> 0) * high + (mulHigh(part, low) >>> 0);
  const carry = Math.floor(rest * 2 ** -32);
  firstCells[axis] = Math.imul(wrapped, high) + mulHigh(wrapped, low) - (low & (wrapped >> 31)) + carry;
  firstFractions[axis] = (rest >>> 2) * 2 ** -30;
}

/** Places cell + fraction, as `rng_noise_axis_at` does. */
export function placeAt(
  noise: Noise,
  cell: Float64Array,
  fraction: Float64Array,
  dimensions: number,
): void {
  for (let axis = 0; axis < dimensions; axis++) {
    const x = noise.exact ? Math.fround(fraction[axis]!) : fraction[axis]!;
    const whole = x | 0;
    const rest = ((x - whole) * 2 ** 31) | 0;
    placeFixed(noise, axis, (cell[axis]! + whole + (rest >> 31)) | 0, rest << 1);
  }
}

/** Moves to an octave of the field whose keys start at layer `field`. Octaves go in order from 0. */
export function enter(noise: Noise, field: number, octave: number, dimensions: number): void {
  const { keys } = noise;
  for (let axis = 0; axis < dimensions; axis++) {
    const sum = (octave === 0 ? firstFractions[axis]! : 2 * fractions[axis]!) + SHIFTS[axis]!;
    const carry = sum | 0;
    const period = noise.cells[axis]! << octave;
    let cell = ((octave === 0 ? firstCells[axis]! : cells[axis]! << 1) + carry) | 0;
    if (period !== 0 && cell >>> 0 >= period >>> 0) cell = (cell - period) | 0;
    const next = (cell + 1) | 0;
    cells[axis] = cell;
    fractions[axis] = sum - carry;
    ends[2 * axis] = hashEnd(keys, field + octave, axis, cell);
    ends[2 * axis + 1] = hashEnd(keys, field + octave, axis, next === period ? 0 : next);
  }
}
