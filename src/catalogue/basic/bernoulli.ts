import shader from '../../../shaders/distributions/bernoulli.wgsl';
import { checkNumber, checkOptions } from '../../core/check.js';
import { Distribution, type Scalar } from '../../core/distribution.js';

export interface BernoulliOptions {
  /** The probability of a 1. Default 0.5. */
  p?: number;
}

/** 1 with probability p, and otherwise 0. The probability is p rounded down to a multiple of 2^-64. */
export function bernoulli(
  options: BernoulliOptions = {},
): Scalar<Uint32Array, Required<BernoulliOptions>> {
  checkOptions('bernoulli', options, ['p']);
  const { p: given = 0.5 } = options;
  const p = checkNumber('bernoulli', 'p', given, 0, 1);
  const high = (p * 2 ** 32) >>> 0;
  const low = (((p * 2 ** 32) % 1) * 2 ** 32) >>> 0;
  const certain = Number(p === 1);

  return new Distribution(
    'bernoulli',
    { p },
    {
      words: 2,
      array: Uint32Array,
      shader,
      entry: 'rng_bernoulli_from',
      args: [[high, low], certain],
      transform(words, at, end, out, to) {
        for (; at < end; at += 2, to++) {
          out[to] = Number(words[at] === high ? words[at + 1]! < low : words[at]! < high) | certain;
        }
      },
    },
  );
}
