import { checkChoice, checkInteger, checkNumber, checkSavedOptions } from '../core/check.js';
import type { CheckedSeed } from '../core/source.js';
import { checkVector, type Vector } from '../core/vectors.js';
import { deriveKey, PURPOSES } from '../engines/keys.js';
import { checkSeed, keyOf, type Seed } from '../engines/seed.js';
import type { Basis } from './basis.js';
import {
  cutFrequency,
  type Lattice,
  layerHashes,
  layerKey,
  LAYERS,
  MAX_OCTAVES,
  MIN_FREQUENCY,
} from './lattice.js';
import { checkLaterPeriods, checkPeriods } from './period.js';

/** The options of every kind of noise. */
export interface NoiseOptions {
  /** Any seed that a generator takes, such as `rng.split('hills').seed`. */
  seed: Seed | { integer: string };
  /**
   * Cells of the first octave in one unit of position, from 2^-20 to 65536. A hill is about one cell
   * wide. Give one for each axis to stretch the noise; a position then has at most that many numbers.
   * Default 1.
   */
  frequency?: number | Vector;
  /** How many layers of detail are added up: 1 to 16. The sum is scaled to the range of one. Default 1. */
  octaves?: number;
  /** Each octave's height over that of the one before, from 0 to 16. More is rougher. Default 0.5. */
  gain?: number;
  /**
   * Each octave's frequency over that of the one before. It may be any number that keeps them all
   * from 2^-20 to 2^30. The default, 2, is the quickest.
   */
  lacunarity?: number;
  /**
   * What each octave `v` adds: `'sum'` adds `v`; `'ridged'` adds `1 - 2|v|`, for sharp crests; and
   * `'billow'` adds `2|v| - 1`, for round lumps with creases between them. Default `'sum'`.
   */
  fractal?: 'sum' | 'ridged' | 'billow';
  /**
   * The noise repeats after this many units of position: an integer up to 2^24, or one for each axis.
   * 0 or a missing axis means no repeat. `period * frequency` must be whole, from 1 to 65536. With a
   * `lacunarity` other than 2, so must that of every octave. Default 0.
   */
  period?: number | Vector;
}

/** Checked options, and what follows from them. */
export interface Noise extends Lattice {
  readonly basis: Basis;
  /** Those of the basis for which there is a frequency. */
  readonly sizes: readonly number[];
  readonly seed: CheckedSeed;
  readonly octaves: number;
  readonly frequency: number | readonly number[];
  readonly gain: number;
  readonly lacunarity: number;
  readonly fractal: NonNullable<NoiseOptions['fractal']>;
  readonly period: Int32Array;
  /** The frequencies as they are used: for each octave, one for each of four axes. */
  readonly scales: Float64Array;
  /** `rng_noise_norm` or `rng_exact_noise_norm`. */
  readonly norm: number;
  readonly key: Uint32Array;
}

export const NOISE_OPTIONS = ['seed', 'octaves', 'frequency', 'period'];
export const FRACTAL_OPTIONS = ['gain', 'lacunarity', 'fractal'];
const MAX_FREQUENCY = 65536;

/** Takes a saved noise of this `kind` too. `own` are options that only it has, and `unsaved` likewise. */
export function checkNoiseOptions(
  kind: string,
  options: object,
  own: readonly string[] = [],
  unsaved: readonly string[] = [],
): void {
  const { kind: saved } = (options ?? {}) as { kind?: unknown };
  const others = saved === undefined ? unsaved : [...unsaved, 'kind'];
  if (saved !== undefined) checkChoice(kind, 'kind', saved, [kind]);
  checkSavedOptions(kind, options, [...NOISE_OPTIONS, ...FRACTAL_OPTIONS, ...own], others);
}

/** 1, x, x^2 and so on. `**` may differ between JavaScript engines. */
export function powersOf(x: number, count: number): number[] {
  const powers = [1];
  while (powers.length < count) powers.push(powers.at(-1)! * x);
  return powers;
}

/** Whether its octaves can be summed with shifts, and scaled by one frequency. */
export const isPlain = ({ gain, lacunarity, fractal, frequency }: Noise): boolean =>
  gain === 0.5 &&
  lacunarity === 2 &&
  fractal === 'sum' &&
  (typeof frequency === 'number' || frequency.every((each) => each === frequency[0]));

function normOf({ exact, unit }: Basis, octaves: number): number {
  const last = Math.floor(2 ** 36 / unit);
  const whole = 1 << octaves;
  return exact ? last + Math.floor(last / (whole - 1)) : whole / (2 * unit * (whole - 1));
}

const keyed = (key: Uint32Array): Pick<Noise, 'key' | 'hashes' | 'memory'> => ({
  key,
  hashes: layerHashes(key),
  memory: new Int32Array(32 * LAYERS),
});

/** An independent noise with the same settings, as `rng_noise_other` gives. Copy 0 is the noise itself. */
export const copyOf = (noise: Noise, copy: number): Noise =>
  copy === 0 ? noise : { ...noise, ...keyed(layerKey(noise.key, MAX_OCTAVES * copy)) };

/** The same noise on another basis. */
export const withBasis = (noise: Noise, basis: Basis): Noise => ({
  ...noise,
  basis,
  norm: normOf(basis, noise.octaves),
});

/** `frequencies` has a list for each octave. */
function checkLacunarity(where: string, frequencies: number[][]): void {
  const stray = frequencies.findIndex((list) => list.some((x) => x < MIN_FREQUENCY || x > 2 ** 30));
  if (stray < 0) return;
  throw new RangeError(
    `${where}: lacunarity takes the frequency of octave ${stray + 1} outside 2^-20 to 2^30; use one nearer to 1, or octaves: ${stray}`,
  );
}

export function checkNoise(where: string, basis: Basis, options: NoiseOptions): Noise {
  const { octaves: count = 1, frequency: rate = 1, period: given = 0 } = options;
  const { gain = 0.5, lacunarity = 2, fractal = 'sum' } = options;
  const seed = checkSeed(where, options.seed);
  const octaves = checkInteger(where, 'octaves', count, 1, MAX_OCTAVES);
  const frequency =
    typeof rate === 'object' && rate
      ? checkVector(where, 'frequency', rate, basis.sizes, MIN_FREQUENCY, MAX_FREQUENCY)
      : checkNumber(where, 'frequency', rate, MIN_FREQUENCY, MAX_FREQUENCY);
  checkNumber(where, 'lacunarity', lacunarity, 2 ** -50, 2 ** 50);
  const firsts =
    typeof frequency === 'number'
      ? Array<number>(Math.max(...basis.sizes)).fill(frequency)
      : frequency;
  const sizes = basis.sizes.filter((size) => size <= firsts.length);
  const frequencies = powersOf(lacunarity, octaves).map((power) => firsts.map((x) => x * power));
  if (lacunarity !== 2) checkLacunarity(where, frequencies);
  const period = new Int32Array(4);
  period.set(checkPeriods(where, given, firsts, sizes));
  if (lacunarity !== 2) checkLaterPeriods(where, period, frequencies);

  const scales = new Float64Array(4 * MAX_OCTAVES);
  frequencies.forEach((list, octave) => scales.set(list.map(cutFrequency), 4 * octave));
  const cellsAt = (i: number): number => Math.round(period[i & 3]! * scales[i]!);
  return {
    basis,
    sizes,
    seed,
    octaves,
    frequency,
    gain: checkNumber(where, 'gain', gain, 0, 16),
    lacunarity,
    fractal: checkChoice(where, 'fractal', fractal, ['sum', 'ridged', 'billow']),
    period,
    scales,
    cells: Int32Array.from(scales, (_, i) =>
      lacunarity === 2 ? cellsAt(i & 3) << (i >> 2) : cellsAt(i),
    ),
    norm: normOf(basis, octaves),
    ...keyed(deriveKey(keyOf(seed), PURPOSES.noise, 0, 0n)),
  };
}
