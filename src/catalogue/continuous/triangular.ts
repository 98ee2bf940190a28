import shader from '../../../shaders/distributions/triangular.wgsl';
import type { BoundedSpec } from '../../core/bounds.js';
import { checkNumber, checkOptions, F32_TINY } from '../../core/check.js';
import { toF32 } from '../../core/math/f32.js';
import { tailProbability } from '../../core/math/probability.js';
import { Distribution, type Scalar } from '../../core/distribution.js';

export interface TriangularOptions {
  /** Default 0. */
  min?: number;
  /** The peak, which may be at either end. Default halfway. */
  mode?: number;
  /** Default 1. */
  max?: number;
}

const LIMIT = 1e37;

/** The triangular distribution on [min, max], by inverse CDF. Both ends are rounded to f32 first. */
export function triangular(
  options: TriangularOptions = {},
): Scalar<Float32Array, Required<TriangularOptions>> {
  checkOptions('triangular', options, ['min', 'mode', 'max']);
  const { min: givenMin = 0, max: givenMax = 1 } = options;
  const min = checkNumber('triangular', 'min', givenMin, -LIMIT, LIMIT);
  const max = checkNumber('triangular', 'max', givenMax, -LIMIT, LIMIT);
  const low = toF32(min);
  const high = toF32(max);
  const width = Math.max(high - low, F32_TINY);
  if (max < min) {
    throw new RangeError(`triangular: max is ${max}; it must be at least min, which is ${min}`);
  }
  const { mode: givenMode = (min + max) / 2 } = options;
  const parameters = { min, mode: checkNumber('triangular', 'mode', givenMode, min, max), max };
  const mode = toF32(parameters.mode);
  const scale = Math.max(-low, high, 1e-30);

  const sampler: BoundedSpec = {
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_triangular_from',
    args: [low, mode, high],
    bounds: [[low, high]],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        const from = words[at]! < 2 ** 31 ? low : high;
        const towards = words[at]! < 2 ** 31 ? high : low;
        const near = Math.abs(mode - from) / width;
        const far = Math.abs(mode - towards) / width;
        const tail = tailProbability(words[at]!);
        const past = (near + tail * far) / (1 + Math.sqrt((1 - tail) * far));
        out[to] = from + (towards - from) * (tail < near ? Math.sqrt(tail * near) : past);
      }
    },
    agreement: { tolerance: 2e-6, scale: () => scale },
  };
  return new Distribution('triangular', parameters, sampler);
}
