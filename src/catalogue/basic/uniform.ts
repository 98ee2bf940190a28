import shader from '../../../shaders/distributions/uniform.wgsl';
import type { BoundedSpec } from '../../core/bounds.js';
import { checkNumber, checkOptions, checkReach, F32_TINY } from '../../core/check.js';
import { below, toF32 } from '../../core/math/f32.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { checkExact, type ExactOption } from '../../core/exactOption.js';
import { exactUniform } from './exactUniform.js';

export interface UniformOptions extends ExactOption {
  /** Included. Default 0. */
  min?: number;
  /** Excluded, unless it equals `min`: then every value is that. Default 1. */
  max?: number;
}

/** In [0, 1), with no rounding anywhere. */
export function unit(word: number): number {
  return (word >>> 8) * 2 ** -24;
}

/** Floats spread evenly over [min, max), in 2^24 steps. Both ends are rounded to f32 first. */
export function uniform(
  options: UniformOptions = {},
): Scalar<Float32Array, Required<UniformOptions>> {
  checkOptions('uniform', options, ['min', 'max', 'exact']);
  const { min: givenMin = 0, max: givenMax = 1 } = options;
  const min = checkNumber('uniform', 'min', givenMin);
  const max = checkNumber('uniform', 'max', givenMax);
  const parameters = { min, max, exact: checkExact('uniform', options) };
  const low = toF32(min);
  const high = toF32(max);
  if (low > high) {
    throw new RangeError(`uniform: max is ${max}; it must be at least min, which is ${min}`);
  }
  checkReach('uniform', 'max - min', high - low);
  const width = toF32(high - low);
  const top = Math.max(low, below(high));
  if (parameters.exact)
    return new Distribution('uniform', parameters, exactUniform(low, high, top));
  // The floor allows for products that a GPU flushes to 0.
  const scale = Math.max(-low, high, F32_TINY * 2 ** 23);
  const valueOf = (word: number): number => Math.min(low + width * unit(word), top);

  const sampler: BoundedSpec = {
    words: 1,
    array: Float32Array,
    shader,
    entry: width && width < 2 ** -90 ? 'rng_uniform_from' : 'rng_wide_uniform_from',
    args: [low, width, top],
    bounds: [[low, top]],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) out[to] = valueOf(words[at]!);
    },
    agreement: low === 0 && high === 1 ? undefined : { tolerance: 5e-7, scale: () => scale },
  };
  return new Distribution('uniform', parameters, sampler);
}
