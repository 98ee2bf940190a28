import shader from '../../../shaders/distributions/uniform.wgsl';
import type { SamplerSpec } from '../../core/sampler.js';
import { checkReach, F32_TINY } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { EXACT, type ExactOption } from '../../core/exactOption.js';
import { below, toF32 } from '../../core/math/f32.js';
import { checkParameters, checkUpperEnd, type Declared } from '../../core/parameters.js';
import type { Law, Numbers } from '../statistics/law.js';
import { exactUniform } from './parts/exactUniform.js';

export interface UniformOptions extends ExactOption {
  /** Included. Default 0. */
  min?: number;
  /** Excluded, unless it equals `min`: then every value is that. Default 1. */
  max?: number;
}

const PARAMETERS = {
  min: { default: 0 },
  max: { default: 1, min: 'min', check: checkUpperEnd },
  exact: EXACT,
} as const satisfies Declared<UniformOptions>;

/** In [0, 1), with no rounding anywhere. */
export function unit(word: number): number {
  return (word >>> 8) * 2 ** -24;
}

/**
 * Floats spread evenly over [min, max), which is [0, 1) by default. In a shader the ends may be
 * reversed too.
 *
 * Both ends are rounded to f32 first, and there are 2^24 steps between them. On [0, 1) every device
 * gives the same bits. Otherwise a GPU's value is within 5e-7 of the larger end.
 *
 * @example
 * const angle = cpuRandom({ seed: 42 }).next(uniform({ min: 0, max: 360 }));
 * console.log(angle.toFixed(1)); // 220.7
 */
export function uniform(
  options: UniformOptions = {},
): Scalar<Float32Array, Required<UniformOptions>> {
  const parameters = checkParameters('uniform', options, PARAMETERS);
  const low = toF32(parameters.min);
  const high = toF32(parameters.max);
  checkReach('uniform', 'max - min', high - low);
  const width = toF32(high - low);
  const top = Math.max(low, below(high));
  if (parameters.exact)
    return new Distribution('uniform', parameters, exactUniform(low, high, top));
  // The floor allows for products that a GPU flushes to 0.
  const scale = Math.max(-low, high, F32_TINY * 2 ** 23);
  const valueOf = (word: number): number => Math.min(low + width * unit(word), top);
  const narrow = width > 0 && width < 2 ** -90;

  const sampler: SamplerSpec<Float32Array> = {
    words: 1,
    array: Float32Array,
    shader,
    entry: narrow ? 'rng_uniform_from' : 'rng_wide_uniform_from',
    short: !narrow,
    args: [low, width, top],
    bounds: [[low, top]],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) out[to] = valueOf(words[at]!);
    },
    simd: 'uniform',
    agreement: low === 0 && high === 1 ? undefined : { tolerance: 5e-7, scale: () => scale },
  };
  return new Distribution('uniform', parameters, sampler);
}

export function formulas({ min, max }: Numbers<'min' | 'max'>): Law {
  const width = max - min;
  return {
    support: [min, max],
    mean: (min + max) / 2,
    variance: width ** 2 / 12,
    pdf: () => 1 / width,
    cdf: (x) => (x - min) / width,
    quantile: (p) => min + p * width,
  };
}

export function definition(): Definition<UniformOptions> {
  return {
    parameters: PARAMETERS,
    jointLimit: 'max - min must be within the range of an f32.',
    examples: [
      { options: {}, plot: [-0.5, 1.5] },
      { label: 'exact', options: { min: -3, max: 0.7, exact: true } },
      { label: 'scaled', options: { min: -3, max: 0.7 }, edge: true },
      { label: 'narrow', options: { max: 1e-29 }, edge: true },
    ],
  };
}
