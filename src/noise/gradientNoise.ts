import { checkBoolean, checkSavedOptions } from '../core/check.js';
import type { ExactOption } from '../core/exactOption.js';
import type { Vector } from '../core/vectors.js';
import { keyOf, saveSeed, type Seed } from '../engines/seed.js';
import { exactPerlin } from './bases/exactGradient.js';
import { perlin } from './bases/gradient.js';
import { basisField, PlainReader } from './basisField.js';
import { NoiseField } from './field.js';
import { fractalPart } from './parts/fractal.js';
import {
  checkNoise,
  checkNoiseOptions,
  FRACTAL_OPTIONS,
  type Noise,
  NOISE_OPTIONS,
  type NoiseOptions,
  withBasis,
} from './settings.js';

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

/** The last four arguments of each `rng_gradient_noise` function of WGSL, in their order. */
export interface NoiseShaderArguments {
  /** A `vec2u`. */
  seed: [number, number];
  /** A `u32`. */
  octaves: number;
  /** An `f32`. */
  frequency: number;
  /** A `vec3u`. The 2D functions take its first two numbers. */
  period: [number, number, number];
}

function save({ seed, octaves, frequency, period, basis }: Noise): SavedGradientNoise {
  return {
    version: 1,
    seed: saveSeed(seed),
    octaves,
    frequency: frequency as number,
    period: [...period.subarray(0, 3)],
    exact: basis.exact,
  };
}

/**
 * An immutable field of gradient noise. A position of 2 numbers reads its 2D field, and one of 3 its
 * 3D field; the two are unrelated. Coordinates may be up to 2^31 - 128 either way. Values have
 * mean 0. One octave has a standard deviation of 0.30 in 2D and 0.22 in 3D; many have 0.17 and 0.13.
 *
 * Positions are used with all the precision of a double. With `exact: true` they are first rounded to
 * f32, as a shader holds them, so far from the origin use the `At` methods.
 */
export class GradientNoise extends NoiseField {
  readonly #noise: Noise;

  /** @internal */
  constructor(noise: Noise) {
    super(new PlainReader(noise, fractalPart(withBasis(noise, exactPerlin)), () => save(noise)));
    this.#noise = noise;
    Object.freeze(this);
  }

  /** For a shader that takes the settings as uniforms, and so need not be compiled for each seed. */
  get shaderArguments(): NoiseShaderArguments {
    const { seed, octaves, scales, period } = this.#noise;
    const [x = 0, y = 0, z = 0] = period;
    return { seed: keyOf(seed), octaves, frequency: scales[0]!, period: [x, y, z] };
  }

  /** Whether a shader must call the `rng_exact_` functions to match. */
  get exact(): boolean {
    return this.#noise.basis.exact;
  }

  /** `gradientNoise` and `noiseFromJSON` open the result. */
  override toJSON(): SavedGradientNoise {
    return save(this.#noise);
  }
}

/**
 * Smooth noise in 2D and 3D, for terrain, clouds and flows: Perlin's gradient noise with a keyed hash
 * in place of his table. Without a period, each octave repeats only after 2^32 of its own cells.
 *
 * @example
 * const hills = gradientNoise({ seed: 'world', octaves: 5, frequency: 1 / 64 });
 * const height = hills.value([310, 42]);
 * const chunk = hills.sample({ origin: [256, 0], size: [64, 64] });
 */
export function gradientNoise(
  options: GradientNoiseOptions & { gain?: undefined; lacunarity?: undefined; fractal?: undefined },
): GradientNoise;
/**
 * With `gain`, `lacunarity`, `fractal` or a frequency for each axis, it is a `NoiseField` like any other.
 * It then always has the same bits everywhere, whatever `exact` says, and has no `shaderArguments`.
 *
 * @example
 * const peaks = gradientNoise({ seed: 'world', octaves: 6, fractal: 'ridged', gain: 0.45 });
 */
export function gradientNoise(options: NoiseOptions & ExactOption): NoiseField;
// `ReturnType` and `Parameters` see only the last form.
export function gradientNoise(options: GradientNoiseOptions): GradientNoise;
export function gradientNoise(options: NoiseOptions & ExactOption): NoiseField {
  const where = 'gradientNoise';
  const given = Object(options) as Record<string, unknown>;
  const general =
    typeof given.frequency === 'object' ||
    [...FRACTAL_OPTIONS, 'kind'].some((name) => given[name] !== undefined);
  if (general) checkNoiseOptions(where, options, [], ['exact']);
  else checkSavedOptions(where, options as object, [...NOISE_OPTIONS, 'exact'], FRACTAL_OPTIONS);
  const { exact = false } = options;
  const basis = checkBoolean(where, 'exact', exact) ? exactPerlin : perlin;
  if (general) return new NoiseField(basisField(where, exactPerlin, options));
  return new GradientNoise(checkNoise(where, basis, options));
}
