import { checkInteger, checkNumber } from '../core/check.js';
import type { CheckedSeed } from '../core/source.js';
import { deriveKey, PURPOSES } from '../engines/keys.js';
import { checkSeed, keyOf } from '../engines/seed.js';
import type { Basis } from './basis.js';
import {
  cutFrequency,
  type Lattice,
  layerHashes,
  LAYERS,
  MAX_OCTAVES,
  MIN_FREQUENCY,
} from './lattice.js';
import { checkPeriods } from './period.js';

/** Checked options, and what follows from them. */
export interface Noise extends Lattice {
  readonly basis: Basis;
  readonly seed: CheckedSeed;
  readonly octaves: number;
  readonly frequency: number;
  readonly period: Int32Array;
  /** The frequency as it is used. */
  readonly scale: number;
  /** `rng_noise_norm` or `rng_exact_noise_norm`. */
  readonly norm: number;
  readonly key: Uint32Array;
}

/** The options of every kind of noise. */
export const NOISE_OPTIONS = ['seed', 'octaves', 'frequency', 'period'] as const;

type NoiseOptions = { readonly [Name in (typeof NOISE_OPTIONS)[number]]?: unknown };

function normOf({ exact, unit }: Basis, octaves: number): number {
  const last = Math.floor(2 ** 36 / unit);
  const whole = 1 << octaves;
  return exact ? last + Math.floor(last / (whole - 1)) : whole / (2 * unit * (whole - 1));
}

export function checkNoise(where: string, basis: Basis, options: NoiseOptions): Noise {
  const { octaves: count = 1, frequency: rate = 1, period: given = 0 } = options;
  const seed = checkSeed(where, options.seed);
  const octaves = checkInteger(where, 'octaves', count, 1, MAX_OCTAVES);
  const frequency = checkNumber(where, 'frequency', rate, MIN_FREQUENCY, 65536);
  const period = new Int32Array(4);
  period.set(checkPeriods(where, given, frequency, basis.sizes));
  const scale = cutFrequency(frequency);
  const key = deriveKey(keyOf(seed), PURPOSES.noise, 0, 0n);
  return {
    basis,
    seed,
    octaves,
    frequency,
    period,
    scale,
    cells: period.map((each) => Math.round(each * scale)),
    norm: normOf(basis, octaves),
    key,
    hashes: layerHashes(key),
    memory: new Int32Array(32 * LAYERS),
  };
}
