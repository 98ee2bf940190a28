// Checks that a noise's tiles meet.
import { checkInteger } from '../core/check.js';
import { checkVector } from '../core/vectors.js';
import { cutFrequency, MIN_FREQUENCY } from './lattice.js';

const MAX_PERIOD = 2 ** 24;
const MAX_CELLS = 65536;
/** In cells. The frequency is rounded, so a tile may end this far from a point of the lattice. */
const MAX_SEAM = 2 ** -10;
/** How many frequencies an error tries, for one to advise. */
const TRIES = 64;

/** Why tiles of this period would not meet, if they would not. */
function faultOf(period: number, frequency: number): string | undefined {
  if (period === 0) return undefined;
  const cells = period * frequency;
  const whole = Math.min(Math.max(Math.round(cells), 1), MAX_CELLS);
  // The margin admits a frequency that has been through an f32.
  if (Math.abs(cells - whole) > whole * 2 ** -23) {
    return `is ${cells}; a tile must hold a whole number of cells, from 1 to ${MAX_CELLS}`;
  }
  const rounded = period * cutFrequency(frequency);
  if (Math.abs(rounded - whole) <= MAX_SEAM) return undefined;
  return `is ${rounded} once frequency is rounded, which would leave a seam between tiles`;
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

function adviceFor(periods: readonly number[], frequency: number): string {
  const unit = periods.reduce(gcd);
  const most = Math.floor((MAX_CELLS * unit) / Math.max(...periods));
  const nearest = Math.min(Math.max(Math.round(unit * frequency), 1), most);
  for (let i = 0; i < TRIES; i++) {
    const cells = nearest + (i % 2 ? (i + 1) / 2 : -i / 2);
    const other = cells / unit;
    if (other >= MIN_FREQUENCY && periods.every((period) => !faultOf(period, other))) {
      return `Use frequency: ${cells} / ${unit}`;
    }
  }
  return 'Make each period and the frequency a power of two';
}

/** The period of each axis that a position of these sizes may have. */
export function checkPeriods(
  where: string,
  period: unknown,
  frequencies: readonly number[],
  sizes: readonly number[],
): number[] {
  const given = typeof period === 'object' && checkVector(where, 'period', period, sizes);
  const nameOf = (axis: number): string => (given ? `period[${axis}]` : 'period');
  const periods = Array.from({ length: Math.max(...sizes) }, (_, axis) =>
    checkInteger(where, nameOf(axis), given ? (given[axis] ?? 0) : period, 0, MAX_PERIOD),
  );
  periods.forEach((each, axis) => {
    const frequency = frequencies[axis]!;
    const fault = faultOf(each, frequency);
    if (!fault) return;
    const shared = frequencies.every((other) => other === frequency);
    const advice = shared
      ? adviceFor(periods, frequency)
      : `${adviceFor([each], frequency)} on that axis`;
    throw new RangeError(`${where}: ${nameOf(axis)} * frequency ${fault}. ${advice}`);
  });
  return periods;
}

/** `frequencies` has a list for each octave, of which the first is known to tile. */
export function checkLaterPeriods(
  where: string,
  periods: Int32Array,
  frequencies: number[][],
): void {
  frequencies.forEach((list, octave) => {
    const fault = list.map((frequency, axis) => faultOf(periods[axis]!, frequency)).find(Boolean);
    if (!fault) return;
    throw new RangeError(
      `${where}: period * frequency * lacunarity^${octave} ${fault}. Use lacunarity: 2, or octaves: ${octave}, or no period`,
    );
  });
}
