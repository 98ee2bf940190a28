import shader from '../../../shaders/distributions/negativeBinomial.wgsl';
import { checkNumber, checkOptions } from '../../core/check.js';
import { gammaCentre } from '../gamma/gammaParts.js';
import { toF32 } from '../../core/math/f32.js';
import { NEG_LOG_MAX } from '../../core/math/log.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { gammaFrom } from '../gamma/gamma.js';
import { checkShape, gammaError } from '../gamma/gammaFamily.js';
import { poissonCounter } from './poisson.js';
import type { Agreement } from '../../core/sampler.js';

export interface NegativeBinomialOptions {
  /** From 0 to 1e6, whole or not. */
  successes: number;
  /**
   * The probability of success, up to 1. Values must fit a u32, so the least p is about 1e-8 for a
   * few successes, and 2.6e-4 for 1e6. Default 0.5.
   */
  p?: number;
}

/** The largest Poisson mean whose values fit a u32 with room to spare. */
const MAX_MEAN = 4e9;
/** From this count up, the error of the Poisson mean moves a value by one too often to call a flip. */
const ROUGH_FROM = 256;

/** The p at which the largest gamma value gives `MAX_MEAN`, rounded up to two digits. */
function leastP(successes: number): number {
  const d = gammaCentre(successes);
  const largest = d * (1 + Math.sqrt(NEG_LOG_MAX / (4.5 * d))) ** 3;
  const [digits, exponent] = (largest / MAX_MEAN).toExponential().split('e');
  return Number(`${Math.ceil(10 * Number(digits)) / 10}e${exponent}`);
}

function agreement(successes: number, mean: number): Agreement {
  const tolerance = gammaError(successes);
  return {
    tolerance,
    scale: (x) => (x < ROUGH_FROM ? 1 : x + 1 / tolerance),
    flipRate: 1e-6 + 2e-7 * Math.min(mean, ROUGH_FROM) + 6e-8 * Math.sqrt(mean),
  };
}

/**
 * The failures before that many successes, as a Poisson value whose mean is a gamma value: eight words
 * a value. A GPU's values equal the twin's below 256, and from there are within 1 plus the relative
 * error of `gamma`, but for a flip rate of 1e-6 + 2e-7 min(mean, 256) + 6e-8 sqrt(mean).
 */
export function negativeBinomial(
  options: NegativeBinomialOptions,
): Scalar<Uint32Array, Required<NegativeBinomialOptions>> {
  checkOptions('negativeBinomial', options, ['successes', 'p']);
  const { p: given = 0.5 } = options;
  const successes = checkShape('negativeBinomial', 'successes', options.successes);
  const shape = toF32(successes);
  const p = checkNumber('negativeBinomial', 'p', given, 0, 1);
  if (p < leastP(shape)) {
    throw new RangeError(
      `negativeBinomial: p is ${p}; with ${successes} successes it must be at least ${leastP(shape)}, or values would not fit a u32`,
    );
  }
  const odds = Math.fround((1 - p) / p);

  return new Distribution(
    'negativeBinomial',
    { successes, p },
    {
      words: 8,
      array: Uint32Array,
      shader,
      entry: 'rng_negative_binomial_from',
      args: [shape, odds],
      transform(words, at, end, out, to) {
        for (; at < end; at += 8, to++) {
          out[to] = poissonCounter(gammaFrom(words, at, shape, odds))(words, at + 4);
        }
      },
      agreement: agreement(shape, shape * odds),
    },
  );
}
