// Where the sample in hand lies in the lattice: the twin of `RngOctave` in shaders/noise/lattice.wgsl.
// It lives in typed arrays so that a sample allocates nothing.
import { mulHigh } from '../../core/math/wide.js';
import type { Noise } from '../settings.js';

/** The cell and the fraction in the first octave, before its shift. The `place` functions set them. */
const firstCells = /* @__PURE__ */ new Int32Array(4);
const firstFractions = /* @__PURE__ */ new Float64Array(4);

/** The cell and the fraction in the octave that was entered last. */
export const cells = /* @__PURE__ */ new Int32Array(4);
export const fractions = /* @__PURE__ */ new Float64Array(4);

/** A fraction in units of 2^-30, as an exact basis takes it. */
export const fractionOf = (axis: number): number => (fractions[axis]! * 0x40000000) | 0;

/** The gradient of that octave. */
export const slopes = /* @__PURE__ */ new Float64Array(4);
/** The sum of the octaves' values so far, and the weight of that octave. */
export const total = /* @__PURE__ */ new Float64Array(2);

/** Places a position with all the precision of its doubles. Its cells are left in its fractions. */
export function placeNear({ period, scales }: Noise, p: Float64Array, dimensions: number): void {
  for (let axis = 0; axis < dimensions; axis++) {
    const x = p[axis]!;
    const tile = period[axis]!;
    firstCells[axis] = 0;
    firstFractions[axis] = (tile === 0 ? x : x - Math.floor(x / tile) * tile) * scales[axis]!;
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
    const place = Math.floor(units * noise.scales[axis]! * 0.5) * 2 ** -30;
    const cell = Math.floor(place);
    firstCells[axis] = cell;
    firstFractions[axis] = place - cell;
  }
}

/**
 * Places the coordinate whole + part / 2^32, as `rng_noise_axis` does. Both are held as i32. With an
 * `octave`, that one stands for the first.
 */
export function placeFixed(
  noise: Noise,
  axis: number,
  whole: number,
  part: number,
  octave = 0,
): void {
  const period = noise.period[axis]!;
  const wrapped = period === 0 ? whole : ((whole % period) + period) % period;
  const scale = noise.scales[4 * octave + axis]!;
  const high = scale | 0;
  const low = ((scale - high) * 2 ** 32) | 0;
  const rest =
    (Math.imul(wrapped, low) >>> 0) + (Math.imul(part, high) >>> 0) + (mulHigh(part, low) >>> 0);
  const carry = Math.floor(rest * 2 ** -32) + (high && mulHigh(part, high));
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
    const x = noise.basis.exact ? Math.fround(fraction[axis]!) : fraction[axis]!;
    const whole = x | 0;
    const rest = ((x - whole) * 2 ** 31) | 0;
    placeFixed(noise, axis, (cell[axis]! + whole + (rest >> 31)) | 0, rest << 1);
  }
}

function enterAxis(octave: number, axis: number, shift: number): void {
  const sum = (octave === 0 ? firstFractions[axis]! : 2 * fractions[axis]!) + shift;
  const carry = Math.floor(sum);
  cells[axis] = (octave === 0 ? firstCells[axis]! : cells[axis]! << 1) + carry;
  fractions[axis] = sum - carry;
}

/**
 * Moves to an octave. Octaves go in order from 0. Each is shifted along the axes by the fractions of
 * √2, √3, √5 and √7 cells, to 30 bits. A loop over the axes is slower.
 */
export function enter(octave: number, dimensions: number): void {
  enterAxis(octave, 0, 0.4142135614529252);
  if (dimensions > 1) enterAxis(octave, 1, 0.7320508072152734);
  if (dimensions > 2) enterAxis(octave, 2, 0.2360679768025875);
  if (dimensions > 3) enterAxis(octave, 3, 0.6457513105124235);
}
