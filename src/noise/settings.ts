import {
  checkBoolean,
  checkInteger,
  checkNumber,
  checkOptions,
  checkVersion,
} from '../core/check.js';
import type { ExactOption } from '../core/exactOption.js';
import type { CheckedSeed } from '../core/source.js';
import type { Vector } from '../core/vectors.js';
import { deriveKey, PURPOSES } from '../engines/keys.js';
import { checkSeed, keyOf, type Seed } from '../engines/seed.js';
import { type Lattice, newMemory } from './cpu/corners.js';
import {
  cutFrequency,
  exactNormOf,
  layerHashes,
  MAX_OCTAVES,
  MIN_FREQUENCY,
  normOf,
} from './lattice.js';
import { checkPeriods } from './period.js';

/** A noise as plain JSON. Pass it to `gradientNoise` to open it. */
export interface SavedGradientNoise {
  version: 1;
  /** JSON has no 64-bit integers, so one is held as decimal text. */
  seed: { integer: string } | string | number[];
  octaves: number;
  frequency: number;
  period: number[];
  exact: boolean;
}

export interface GradientNoiseOptions extends ExactOption {
  /** Any seed that a generator takes, such as `rng.split('hills').seed`. */
  seed: Seed | SavedGradientNoise['seed'];
  /** How many layers, each of twice the frequency and half the height of the last: 1 to 16. Default 1. */
  octaves?: number;
  /**
   * Cells of the first octave in one unit of position, from 2^-20 to 65536. A hill is about one cell
   * wide. It is rounded to an f32, and then down to a multiple of 2^-31. Default 1.
   */
  frequency?: number;
  /**
   * The noise repeats after this many units of position: an integer up to 2^24, or one for each axis.
   * 0 or a missing z means no repeat. `period * frequency` must be whole, from 1 to 65536. Default 0.
   *
   * If `frequency` has to be rounded, a tile ends slightly off the lattice. The noise steps by that much
   * at the tile's edge, and below 0 a shader without `exact` differs from the twin by as much. More than
   * 2^-10 of a cell is refused. A power of two leaves none.
   */
  period?: number | Vector;
  /** Comes with the result of `toJSON()`. */
  version?: 1;
}

/** Checked options, and what follows from them. */
export interface Noise extends Lattice {
  readonly seed: CheckedSeed;
  readonly octaves: number;
  readonly frequency: number;
  readonly period: Int32Array;
  readonly exact: boolean;
  /** The frequency as it is used. */
  readonly scale: number;
  readonly norm: number;
  readonly exactNorm: number;
  readonly key: Uint32Array;
}

const SAVED_FIELDS = ['seed', 'octaves', 'frequency', 'period', 'exact'] as const;

/** The seed of options that were typed or saved. */
function seedOf(where: string, options: GradientNoiseOptions): unknown {
  if (options.version === undefined) return options.seed;
  const missing = SAVED_FIELDS.find((field) => options[field] === undefined);
  if (missing) throw new TypeError(`${where}: ${missing} is missing; the saved data is damaged`);
  const text = (options.seed as { integer?: unknown } | null)?.integer;
  return typeof text === 'string' && /^\d{1,20}$/.test(text) ? BigInt(text) : options.seed;
}

export function checkNoise(where: string, options: GradientNoiseOptions): Noise {
  if (options?.version !== undefined) checkVersion(where, options.version);
  checkOptions(where, options, [...SAVED_FIELDS, 'version']);
  const { octaves = 1, frequency = 1, period: given = 0, exact = false } = options;
  const seed = checkSeed(where, seedOf(where, options));
  checkInteger(where, 'octaves', octaves, 1, MAX_OCTAVES);
  checkNumber(where, 'frequency', frequency, MIN_FREQUENCY, 65536);
  const period = checkPeriods(where, given, frequency);
  const scale = cutFrequency(frequency);
  const key = deriveKey(keyOf(seed), PURPOSES.noise, 0, 0n);
  return {
    seed,
    octaves,
    frequency,
    period: Int32Array.from(period),
    exact: checkBoolean(where, 'exact', exact),
    scale,
    cells: Int32Array.from(period, (each) => Math.round(each * scale)),
    norm: normOf(octaves),
    exactNorm: exactNormOf(octaves),
    key,
    hashes: layerHashes(key),
    squares: newMemory(),
    cubes: newMemory(),
  };
}

export function saveNoise({ seed, octaves, frequency, period, exact }: Noise): SavedGradientNoise {
  const saved = typeof seed === 'object' ? [...seed] : seed;
  return {
    version: 1,
    seed: typeof saved === 'bigint' ? { integer: `${saved}` } : saved,
    octaves,
    frequency,
    period: [...period],
    exact,
  };
}
