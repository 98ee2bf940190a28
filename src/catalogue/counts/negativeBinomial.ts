import shader from '../../../shaders/distributions/negativeBinomial.wgsl';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { NEG_LOG_MAX } from '../../core/math/log.js';
import { checkParameters, type Declared, FOR_ELEMENTS } from '../../core/parameters.js';
import type { Agreement } from '../../core/sampler.js';
import { gammaFrom } from '../gamma/gamma.js';
import { gammaError, SHAPE } from '../gamma/parts/gammaFamily.js';
import { gammaCentre } from '../gamma/parts/gammaParts.js';
import { type Law, type Numbers, pointMass, POSITIVE } from '../statistics/law.js';
import { betaTails, binomialTerm } from '../statistics/special.js';
import { constantCount, U32_MAX } from './parts/constantCount.js';
import { poissonCounter } from './poisson.js';

export interface NegativeBinomialOptions {
  /** How many successes to wait for, whole or not. */
  successes: number;
  /** The probability of success. At 0 every value is the largest u32, unless `successes` is 0. Default 0.5. */
  p?: number;
}

const PARAMETERS = {
  successes: SHAPE,
  p: { default: 0.5, min: 0, max: 1, least: 1e-9 },
} as const satisfies Declared<NegativeBinomialOptions>;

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

/** The failures when nothing can succeed. */
const withNoChance = (successes: number): number => (toF32(successes) ? U32_MAX : 0);

function agreement(successes: number, mean: number): Agreement {
  const tolerance = gammaError(successes);
  return {
    tolerance,
    scale: (x) => (x < ROUGH_FROM ? 1 : x + 1 / tolerance),
    flipRate: 1e-6 + 2e-7 * Math.min(mean, ROUGH_FROM) + 6e-8 * Math.sqrt(mean),
  };
}

/**
 * Counts that vary more than those of `poisson`: how many tries fail before `successes` of them
 * succeed.
 *
 * It draws a Poisson value whose mean is a gamma value: eight words a value. A GPU's values equal
 * the twin's below 256, and from there are within 1 plus the relative error of `gamma`, except for a
 * flip rate of 1e-6 + 2e-7 min(mean, 256) + 6e-8 sqrt(mean).
 */
export function negativeBinomial(
  options: NegativeBinomialOptions,
): Scalar<Uint32Array, Required<NegativeBinomialOptions>> {
  const { successes, p } = checkParameters('negativeBinomial', options, PARAMETERS);
  if (p === 0) {
    return new Distribution(
      'negativeBinomial',
      { successes, p },
      constantCount(8, withNoChance(successes)),
    );
  }
  const shape = toF32(successes);
  // `perElement` cannot refuse, so there the mean is clamped, as in a shader.
  if (p < leastP(shape) && !(FOR_ELEMENTS in options)) {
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
      rejects: true,
      args: [shape, odds],
      transform(words, at, end, out, to) {
        for (; at < end; at += 8, to++) {
          const mean = Math.min(gammaFrom(words, at, shape, odds), MAX_MEAN);
          out[to] = poissonCounter(mean)(words, at + 4);
        }
      },
      agreement: agreement(shape, shape * odds),
    },
  );
}

export function formulas({ successes, p }: Numbers<'successes' | 'p'>): Law {
  if (p === 0) return pointMass(withNoChance(successes));
  const mean = (successes * (1 - p)) / p;
  // Nothing is left of the law this far out, and counts near 1e308 would overflow the formulas.
  const held = (k: number): number => Math.min(k, 2 ** 53);
  return {
    discrete: true,
    support: POSITIVE,
    mean,
    variance: mean / p,
    pdf: (k) => (successes / (successes + k)) * binomialTerm(successes, held(k), p, 1 - p),
    cdf: (k) => betaTails(successes, held(k) + 1, p, 1 - p)[0],
  };
}

export function definition(): Definition<NegativeBinomialOptions> {
  return {
    parameters: PARAMETERS,
    jointLimit: `Values must fit a u32, so the least p above 0 is ${leastP(4)} for 4 successes and ${leastP(SHAPE.max)} for ${SHAPE.max}.`,
    examples: [
      { options: { successes: 4, p: 0.3 }, plot: [0, 25] },
      { label: 'no chance', options: { successes: 4, p: 0 }, edge: true },
    ],
  };
}
