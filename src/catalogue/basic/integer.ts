import shader from '../../../shaders/distributions/integer.wgsl';
import { checkInteger } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { scaleWhole } from '../../core/math/wide.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Law, Numbers } from '../statistics/law.js';

export interface IntegerOptions {
  /** Included. Default 0. */
  min?: number;
  /** Included. */
  max: number;
}

const PARAMETERS = {
  min: { default: 0, whole: true, min: -(2 ** 31), max: 2 ** 32 - 1 },
  max: {
    whole: true,
    min: 'min',
    max: 2 ** 32 - 1,
    check: (where, name, value, { min }) =>
      checkInteger(where, name, value, min, (min! < 0 ? 2 ** 31 : 2 ** 32) - 1),
  },
} as const satisfies Declared<IntegerOptions>;

/**
 * A die roll or a random index: equally likely integers from `min` to `max`, both included.
 *
 * They come in an `Int32Array` when `min` is negative and in a `Uint32Array` otherwise, and the
 * range must fit that type. Each takes 64 bits, so its probability is right to 1 part in 2^32.
 *
 * @example
 * console.log(cpuRandom({ seed: 42 }).sample(integer({ min: 1, max: 6 }), 5)); // 4,1,6,4,5
 */
export function integer(
  options: IntegerOptions,
): Scalar<Uint32Array | Int32Array, Required<IntegerOptions>> {
  const { min, max } = checkParameters('integer', options, PARAMETERS);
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

export function formulas({ min, max }: Numbers<'min' | 'max'>): Law {
  const size = max - min + 1;
  return {
    discrete: true,
    support: [min, max],
    mean: (min + max) / 2,
    variance: (size ** 2 - 1) / 12,
    pdf: () => 1 / size,
    cdf: (k) => (k - min + 1) / size,
  };
}

export function definition(): Definition<IntegerOptions> {
  return {
    parameters: PARAMETERS,
    jointLimit: 'With a negative min, max must fit an i32.',
    examples: [
      { options: { min: 1, max: 6 }, plot: [0, 7] },
      { label: 'signed', options: { min: -7, max: 7 } },
      { label: 'wide', options: { max: 3e9 }, edge: true },
    ],
  };
}
