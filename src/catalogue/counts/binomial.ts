import shader from '../../../shaders/distributions/binomial.wgsl';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Law, Numbers } from '../statistics/law.js';
import { betaTails, binomialTerm } from '../statistics/special.js';
import { type Counter, SMALL_MEAN, smallCount } from './parts/smallCount.js';
import { largeCount, type Staircase, staircase } from './parts/staircase.js';
import { countAgreement } from './poisson.js';

export interface BinomialOptions {
  /** The number of tries. A value is how many of them succeed. */
  trials: number;
  /** The probability of success. Default 0.5. */
  p?: number;
}

export const TRIALS = { whole: true, min: 0, max: 0x7fff_ffff } as const;

const PARAMETERS = {
  trials: TRIALS,
  p: { default: 0.5, min: 0, max: 1 },
} as const satisfies Declared<BinomialOptions>;

/** The rarer outcome: its probability `exact`, and the f32 near that which shapes the staircase. */
export interface RareOutcome {
  exact: number;
  rare: number;
  mirrored: boolean;
}

/**
 * A user's shader has only the f32 nearest p. Sharing its staircase gives its values, and is safe
 * while the peak moves by under 0.004 sigma. Near p = 1 it can move further, so 1 - p is rounded instead.
 */
export function rareOutcome(trials: number, p: number): RareOutcome {
  const rounded = toF32(p);
  const mirrored = rounded > 0.5;
  if (!mirrored) return { exact: p, rare: rounded, mirrored };
  const shared = (trials + 1) * (rounded - p) ** 2 <= 0.004 ** 2 * p * (1 - p);
  return { exact: 1 - p, rare: shared ? 1 - rounded : toF32(1 - p), mirrored };
}

export function binomialStaircase(trials: number, rare: number): Staircase {
  // In 256ths. The product can have 55 bits, too many for a number.
  const peak = Number((BigInt(Math.floor(rare * 2 ** 64)) * BigInt(trials + 1)) >> 56n);
  return staircase(peak, Math.floor(rare * 2 ** 32));
}

export function binomialCounter(trials: number, { exact, rare }: RareOutcome): Counter {
  const stairs = binomialStaircase(trials, rare);
  if (stairs.whole < SMALL_MEAN) return smallCount(trials, 1, exact / (1 - exact));
  return largeCount(stairs, (trials + 1) * exact, trials, (trials + 1) * (1 - exact));
}

/**
 * How many of `trials` tries succeed, each with probability `p`: survivors, hits or decays.
 *
 * A shader's `p` is an f32. To match a shader, give the twin `Math.fround(p)`.
 *
 * It draws by inversion while the rarer outcome has a mean below about 4, and by rejection under an
 * integer staircase from there: four words a value. A GPU's values equal the twin's, except for a flip
 * rate of 5e-7.
 *
 * @example
 * console.log(cpuRandom({ seed: 42 }).sample(binomial({ trials: 100, p: 0.3 }), 4)); // 25,23,23,26
 */
export function binomial(options: BinomialOptions): Scalar<Uint32Array, Required<BinomialOptions>> {
  const { trials, p } = checkParameters('binomial', options, PARAMETERS);
  const outcome = rareOutcome(trials, p);
  const { exact, rare, mirrored } = outcome;
  const count = binomialCounter(trials, outcome);

  return new Distribution(
    'binomial',
    { trials, p },
    {
      words: 4,
      array: Uint32Array,
      shader,
      entry: 'rng_binomial_from',
      rejects: true,
      args: [trials, rare, exact - rare, Number(mirrored)],
      transform(words, at, end, out, to) {
        for (; at < end; at += 4, to++) {
          out[to] = mirrored ? trials - count(words, at) : count(words, at);
        }
      },
      agreement: countAgreement,
    },
  );
}

export function formulas({ trials, p }: Numbers<'trials' | 'p'>): Law {
  return {
    discrete: true,
    support: [0, trials],
    mean: trials * p,
    variance: trials * p * (1 - p),
    pdf: (k) => binomialTerm(k, trials - k, p, 1 - p),
    cdf: (k) => betaTails(trials - k, k + 1, 1 - p, p)[0],
  };
}

export function definition(): Definition<BinomialOptions> {
  return {
    parameters: PARAMETERS,
    examples: [
      { options: { trials: 50, p: 0.75 }, plot: [25, 50] },
      { label: 'by inversion', options: { trials: 10, p: 0.1 }, edge: true },
      { label: 'least by rejection', options: { trials: 7, p: 0.5 }, edge: true },
      { label: 'largest', options: { trials: 2 ** 31 - 1, p: 0.3 }, edge: true },
    ],
  };
}
