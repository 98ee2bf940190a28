// The octaves of an exact basis as a part: the twin of shaders/noise/fractal.wgsl.
import fractalShader from '../../../shaders/noise/fractal.wgsl';
import { mul, round, unpack } from '../../core/math/exact.js';
import type { ExactBasis } from '../basis.js';
import { enter, placeFixed, slopes } from '../cpu/cursor.js';
import { sumGrid, type Summing } from '../cpu/grid.js';
import { gradient, heightOf, value } from '../cpu/octaves.js';
import { copyOf, isPlain, type Noise, powersOf } from '../settings.js';
import { axesCode, octaveLoop } from '../shader.js';
import { floatRow, type Part, type Rows, type Twin } from './part.js';

/** Where a noise's constants are. A fractal's weights follow, and then its later frequencies. */
const KEY = 0;
const PERIOD = 1;
const FREQUENCIES = 2;
const SETTINGS = 3;
const WEIGHTS = 4;

const SIDES = { sum: 0, ridged: -1, billow: 1 };

const frequencyRow = ({ scales }: Noise, octave: number): number[] =>
  floatRow(scales.subarray(4 * octave, 4 * octave + 4));

const firstRows = (noise: Noise): number[][] => [
  [...noise.key],
  [...noise.period],
  frequencyRow(noise, 0),
];

const axesAt = (size: number, rows: Rows, frequencies: string): string =>
  axesCode(
    size,
    (axis) => `rng_fractal_axis(place.${axis}, ${frequencies}.${axis}, ${rows.at(PERIOD)}.${axis})`,
  );

const firstOctave = (rows: Rows, octaves: string, axes: string): string =>
  `let frequencies = ${rows.at(FREQUENCIES)};
let first = rng_noise_start(rng_noise_layer(${rows.at(KEY)}, 16u * copy), ${octaves}, bitcast<f32>(frequencies.x), ${axes});
`;

function placeOctave(noise: Noise, place: Int32Array, size: number, octave: number): void {
  for (let axis = 0; axis < size; axis++) {
    placeFixed(noise, axis, place[2 * axis]!, place[2 * axis + 1]!, octave);
  }
}

type Sum = Pick<Part, 'shape' | 'rows' | 'body'> & Summing & { twin(copy: Noise): Twin };

/** The sum that a plain noise has on its own. */
function plainSum(noise: Noise, { name, unit }: ExactBasis): Sum {
  const single = noise.octaves === 1;
  return {
    shape: single ? `${name} once` : name,
    rows: [...firstRows(noise), [noise.octaves, 0, 0, 0]],
    body: (size, rows) =>
      `${firstOctave(rows, `${rows.at(SETTINGS)}.x`, axesAt(size, rows, 'frequencies'))}${octaveLoop('RngExactNoiseSum', `rng_exact_noise_add(sum, rng_${name}${size}(at), at.index)`, single)}
return RngFieldSample(rng_exact_noise_height(sum.value, first, ${unit}u), rng_exact_noise_rates(sum.slope, first, ${unit}u));`,
    term: (height, octave) => height >> octave,
    finish: (sum) => heightOf(sum, noise.norm) * 2 ** -24,
    twin: (copy) => (place, size, slope) => {
      placeOctave(copy, place, size, 0);
      slope?.set(gradient(copy, size));
      return value(copy, size);
    },
  };
}

const total = (numbers: number[]): number => numbers.reduce((sum, x) => sum + x);

/** Each octave's weights as fractions, and what turns each axis's sum of slopes into a derivative. */
function weigh({
  gain,
  lacunarity,
  octaves,
  scales,
  basis,
}: Noise): Record<'values' | 'slopes' | 'rates', number[]> {
  const heights = powersOf(gain, octaves);
  const steepness = powersOf(gain * lacunarity, octaves);
  const [height, steep] = [total(heights), total(steepness)];
  return {
    // Products come out a little low, so these are cut to keep the sum from passing -1.
    values: heights.map((x) => Math.max(Math.floor((2 ** 37 * x) / height / basis.unit) - 16, 0)),
    slopes: steepness.map((x) => Math.floor((2 ** 30 * x) / steep)),
    rates: [...scales.subarray(0, 4)].map((x) => (4096 * x * steep) / height / basis.unit),
  };
}

function weightedSum(noise: Noise, basis: ExactBasis): Sum {
  const { octaves, fractal } = noise;
  const weights = weigh(noise);
  const rates = weights.rates.map(unpack);
  const side = SIDES[fractal];
  const one = basis.unit << 20;
  // A cell's number is known only modulo 2^32, so it cannot be scaled by just any lacunarity.
  const doubles = noise.lacunarity === 2;
  const sums = new Int32Array(4);
  const factorOf = (height: number): number => (height < 0 ? -2 : 2) * side || 1;
  const term = (height: number, octave: number): number =>
    mul(height * factorOf(height) - side * one, weights.values[octave]!);
  const finish = (sum: number): number => Math.fround(sum) * 2 ** -27;
  return {
    term,
    finish,
    shape: `${basis.name} ${fractal} ${octaves}${doubles ? '' : ' placed'}`,
    rows: [
      ...firstRows(noise),
      floatRow(weights.rates),
      ...weights.values.map((weight, octave) => [weight, weights.slopes[octave]!, 0, 0]),
      ...(doubles ? [] : weights.values.map((_, octave) => frequencyRow(noise, octave))),
    ],
    body(size, rows) {
      const octave = `rng_${basis.name}${size}(at)`;
      const folded = side ? `rng_fractal_fold(${octave}, ${side}, ${one})` : octave;
      const add = `rng_fractal_add(sum, ${folded}, ${rows.among(WEIGHTS, octaves, 'at.index')})`;
      const move = doubles
        ? ''
        : `let own = ${rows.among(WEIGHTS + octaves, octaves, 'at.index')};
  at = rng_fractal_move(at, ${axesAt(size, rows, 'own')});
  `;
      return `${firstOctave(rows, `${octaves}u`, axesAt(doubles ? size : 0, rows, 'frequencies'))}${octaveLoop('RngExactNoiseSum', add, octaves === 1, move)}
return rng_fractal_sample(sum, ${rows.at(SETTINGS)});`;
    },
    twin: (copy) => (place, size, slope) => {
      let sum = 0;
      if (slope) sums.fill(0);
      for (let octave = 0; octave < octaves; octave++) {
        const placed = octave === 0 || !doubles;
        if (placed) placeOctave(copy, place, size, octave);
        enter(placed ? 0 : octave, size);
        const height = basis.value(copy, octave, size);
        sum += term(height, octave);
        if (!slope) continue;
        basis.slopes(copy, octave, size);
        for (let axis = 0; axis < size; axis++) {
          sums[axis]! += mul(slopes[axis]! * factorOf(height), weights.slopes[octave]!);
        }
      }
      for (let axis = 0; slope && axis < size; axis++) {
        const [m, e] = rates[axis]!;
        slope[axis] = round(mul(sums[axis]!, m), e);
      }
      return finish(sum);
    },
  };
}

/** The basis of `noise` is exact. */
export function fractalPart(noise: Noise): Part {
  const basis = noise.basis as ExactBasis;
  const sum = (isPlain(noise) ? plainSum : weightedSum)(noise, basis);
  return {
    ...sum,
    sizes: noise.sizes,
    cost: noise.octaves,
    inputs: [],
    imports: [basis.shader, fractalShader],
    twin: (copy) => sum.twin(copyOf(noise, copy)),
    grid: (axes, out) => sumGrid(noise, sum, axes, out),
  };
}
