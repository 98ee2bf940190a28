import shader from '../../../shaders/distributions/bernoulli.wgsl';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Law, Numbers } from '../statistics/law.js';

export interface BernoulliOptions {
  /** The probability of a 1. Default 0.5. */
  p?: number;
}

const PARAMETERS = {
  p: { default: 0.5, min: 0, max: 1 },
} as const satisfies Declared<BernoulliOptions>;

/**
 * A coin toss: 1 with probability `p`, and otherwise 0.
 *
 * `p` is rounded down to a multiple of 2^-64.
 *
 * @example
 * console.log(cpuRandom({ seed: 42 }).sample(bernoulli({ p: 0.25 }), 8)); // 0,1,0,0,0,0,0,0
 */
export function bernoulli(
  options: BernoulliOptions = {},
): Scalar<Uint32Array, Required<BernoulliOptions>> {
  const { p } = checkParameters('bernoulli', options, PARAMETERS);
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

export function formulas({ p }: Numbers<'p'>): Law {
  return {
    discrete: true,
    support: [0, 1],
    mean: p,
    variance: p * (1 - p),
    pdf: (k) => (k ? p : 1 - p),
    cdf: () => 1 - p,
  };
}

export function definition(): Definition<BernoulliOptions> {
  return {
    parameters: PARAMETERS,
    examples: [{ options: { p: 0.3 }, plot: [0, 1] }],
  };
}
