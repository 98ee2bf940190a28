// Where the sample in hand lies in the lattice: the twin of an "axis" in lattice.wgsl, for all
// three axes. It lives in typed arrays so that a sample allocates nothing.
import { mulHigh } from '../../core/math/wide.js';
import { cubeAt, squareAt } from './corners.js';
import { SHIFTS } from '../lattice.js';
import type { Noise } from '../settings.js';

/** The cell and the fraction in the first octave, before its shift. The `place` functions set them. */
export const firstCells = /* @__PURE__ */ new Int32Array(3);
export const firstFractions = /* @__PURE__ */ new Float64Array(3);
const cells = /* @__PURE__ */ new Int32Array(3);

/** The fractions in the octave that was entered last. */
export const fractions = /* @__PURE__ */ new Float64Array(3);

/** The value at the cursor. A double that a function returned would have to be allocated. */
export const result = /* @__PURE__ */ new Float64Array(1);

/** Places a position with all the precision of its doubles. Its cells are left in its fractions. */
export function placeNear({ period, scale }: Noise, p: Float64Array, dimensions: number): void {
  for (let axis = 0; axis < dimensions; axis++) {
    const x = p[axis]!;
    const tile = period[axis]!;
    firstCells[axis] = 0;
    firstFractions[axis] = (tile === 0 ? x : x - Math.floor(x / tile) * tile) * scale;
  }
}

/** Places a position as an exact shader does. */
export function placeExactly(noise: Noise, p: Float64Array, dimensions: number): void {
  for (let axis = 0; axis < dimensions; axis++) {
    const units = Math.trunc(Math.fround(p[axis]!) * 2 ** 31);
    if (noise.period[axis] !== 0) {
      placeFixed(noise, axis, Math.floor(units * 2 ** -31) | 0, units << 1);
      continue;
    }
    // A quicker way to the same result: a double holds the product of two f32s exactly.
    const place = Math.floor(units * noise.scale * 0.5) * 2 ** -30;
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
  firstCells[axis] =
    Math.imul(wrapped, high) + mulHigh(wrapped, low) - (low & (wrapped >> 31)) + carry;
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

/**
 * Moves to an octave of the field that starts at layer `field`, and tells where the picks of its
 * corners start. Octaves go in order from 0.
 */
export function enter(noise: Noise, field: number, octave: number, dimensions: number): number {
  for (let axis = 0; axis < dimensions; axis++) {
    const sum = (octave === 0 ? firstFractions[axis]! : 2 * fractions[axis]!) + SHIFTS[axis]!;
    const carry = Math.floor(sum);
    cells[axis] = (octave === 0 ? firstCells[axis]! : cells[axis]! << 1) + carry;
    fractions[axis] = sum - carry;
  }
  return dimensions === 2
    ? squareAt(noise, octave, cells[0]!, cells[1]!)
    : cubeAt(noise, field + octave, cells[0]!, cells[1]!, cells[2]!);
}
