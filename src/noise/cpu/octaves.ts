// Sums the octaves of any basis at the cursor: the twin of shaders/noise/sum.wgsl and exactSum.wgsl.
import { mul, round, unpack } from '../../core/math/exact.js';
import { MAX_OCTAVES } from '../lattice.js';
import type { Noise } from '../settings.js';
import * as cursor from './cursor.js';

// As constants of this module, V8 need not check these at each use.
const enter = cursor.enter;
const total = cursor.total;
const slopes = cursor.slopes;

/** The summed slopes of up to three fields, four numbers apart. */
const sums = /* @__PURE__ */ new Float64Array(12);

/** `rng_exact_noise_height`, in units of 2^-24. */
export function heightOf(sum: number, norm: number): number {
  const height = mul(sum, norm >> 3);
  return height > 0x1000000 ? height & -4 : height;
}

/** Leaves the value in `total[0]`. */
function sumValues(noise: Noise, size: number): void {
  const { basis, octaves, norm } = noise;
  let sum = 0;
  total[0] = 0;
  total[1] = norm;
  for (let octave = 0; octave < octaves; octave++, total[1] *= 0.5) {
    enter(octave, size);
    if (basis.exact) sum += basis.value(noise, octave, size) >> octave;
    else basis.add(noise, octave, size);
  }
  if (basis.exact) total[0] = heightOf(sum, norm) * 2 ** -24;
}

export function value(noise: Noise, size: number): number {
  sumValues(noise, size);
  return total[0]!;
}

function sumSlopes(noise: Noise, field: number, size: number): void {
  const { basis } = noise;
  for (let axis = 0; axis < size; axis++) sums[4 * field + axis] = 0;
  for (let octave = 0; octave < noise.octaves; octave++) {
    enter(octave, size);
    basis.slopes(noise, MAX_OCTAVES * field + octave, size);
    for (let axis = 0; axis < size; axis++) {
      sums[4 * field + axis]! += basis.exact ? slopes[axis]! >> 3 : slopes[axis]!;
    }
  }
}

/** A sum of slopes as a derivative by position. */
function rate({ basis, norm, scales }: Noise, sum: number): number {
  const scale = scales[0]!;
  if (!basis.exact) return sum * norm * scale;
  const [m, e] = unpack(scale);
  return round(mul(sum | 0, mul(norm, m)), e + 8);
}

export function gradient(noise: Noise, size: number): number[] {
  sumSlopes(noise, 0, size);
  const rates = [];
  for (let axis = 0; axis < size; axis++) rates.push(rate(noise, sums[axis]!));
  return rates;
}

export function checkCurl(where: string, size: number): void {
  if (size < 2) throw new RangeError(`${where}: a curl needs a position of 2 numbers or more`);
}

/** A fourth axis, such as time, takes no part in a curl but to change it. */
export function curl(noise: Noise, size: number): number[] {
  checkCurl('curl', size);
  sumSlopes(noise, 0, size);
  if (size === 2) return [rate(noise, sums[1]!), rate(noise, -sums[0]!)];
  sumSlopes(noise, 1, size);
  sumSlopes(noise, 2, size);
  return [
    rate(noise, sums[9]! - sums[6]!),
    rate(noise, sums[2]! - sums[8]!),
    rate(noise, sums[4]! - sums[1]!),
  ];
}
