import shader from '../../../shaders/distributions/integer.wgsl';
import { checkInteger, checkOptions } from '../../core/check.js';
import { scaleWhole } from '../../core/math/wide.js';
import { Distribution, type Scalar } from '../../core/distribution.js';

export interface IntegerOptions {
  /** Included. Default 0. */
  min?: number;
  /** Included. */
  max: number;
}

/**
 * Equally likely integers from min to max. They are i32 when min is negative and u32 otherwise, and
 * the range must fit that type. Each takes 64 bits, so its probability is right to 1 part in 2^32.
 */
export function integer(
  options: IntegerOptions,
): Scalar<Uint32Array | Int32Array, Required<IntegerOptions>> {
  checkOptions('integer', options, ['min', 'max']);
  const { min: givenMin = 0 } = options;
  const min = checkInteger('integer', 'min', givenMin, -(2 ** 31), 2 ** 32 - 1);
  const max = checkInteger('integer', 'max', options.max, min, (min < 0 ? 2 ** 31 : 2 ** 32) - 1);
  // A size of 0 stands for 2^32.
  const size = (max - min + 1) | 0;

  return new Distribution<Uint32Array | Int32Array, Required<IntegerOptions>, number>(
    'integer',
    { min, max },
    {
      words: 2,
      array: min < 0 ? Int32Array : Uint32Array,
      shader,
      entry: 'rng_integer_from',
      args: [min, size],
      transform(words, at, end, out, to) {
        for (; at < end; at += 2, to++) {
          out[to] = min + (size === 0 ? words[at]! : scaleWhole(words[at]!, words[at + 1]!, size));
        }
      },
    },
  );
}
