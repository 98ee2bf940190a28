import shader from '../../../shaders/distributions/geometric.wgsl';
import { wrongNumber } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { negLog } from '../../core/math/log.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import { type Law, type Numbers, pointMass, POSITIVE } from '../statistics/law.js';
import { constantCount, U32_MAX } from './parts/constantCount.js';

export interface GeometricOptions {
  /** The probability of success. At 0 every value is the largest u32. Default 0.5. */
  p?: number;
}

/** Much below this, the largest values would not fit a u32. */
const LEAST_P = 1e-8;
const CHANCES = `a number from ${LEAST_P} to 1, so that values fit a u32, or 0`;

function checkP(where: string, name: string, p: unknown): number {
  if (typeof p === 'number' && (p === 0 || (p >= LEAST_P && p <= 1))) return p + 0;
  throw wrongNumber(where, name, p, CHANCES);
}

const PARAMETERS = {
  p: { default: 0.5, min: 0, max: 1, least: LEAST_P, accepts: CHANCES, check: checkP },
} as const satisfies Declared<GeometricOptions>;

/**
 * How many tries fail before the first success, such as the frames until a rare event. Values reach
 * 22.9 / p.
 *
 * It draws by inverse CDF. A GPU's values equal the twin's, except for a flip rate of
 * min(5e-7 / p, 2e-4).
 */
export function geometric(
  options: GeometricOptions = {},
): Scalar<Uint32Array, Required<GeometricOptions>> {
  const { p } = checkParameters('geometric', options, PARAMETERS);
  if (p === 0) return new Distribution('geometric', { p }, constantCount(2, U32_MAX));
  // The first word counts blocks of 2^bits failures, and the second gives the rest.
  let bits = 0;
  while (Math.fround(p) * 2 ** bits < 2 ** -8) bits++;
  const block = 2 ** bits;
  const rate = Math.min(-Math.log1p(-p), 87) * block;
  const withinBlock = -Math.expm1(-rate);

  return new Distribution(
    'geometric',
    { p },
    {
      words: 2,
      array: Uint32Array,
      shader,
      entry: 'rng_geometric_from',
      args: [rate, bits],
      transform(words, at, end, out, to) {
        for (; at < end; at += 2, to++) {
          const blocks = Math.floor(negLog(~words[at]! >>> 0) / rate);
          const rest =
            bits && -Math.log1p((words[at + 1]! + 0.5) * -(2 ** -32) * withinBlock) / rate;
          out[to] = blocks * block + Math.floor(rest * block);
        }
      },
      agreement: { tolerance: 0, scale: () => 1, flipRate: Math.min(5e-7 / p, 2e-4) },
    },
  );
}

export function formulas({ p }: Numbers<'p'>): Law {
  if (p === 0) return pointMass(U32_MAX);
  return {
    discrete: true,
    support: POSITIVE,
    mean: (1 - p) / p,
    variance: (1 - p) / p ** 2,
    pdf: (k) => p * Math.exp(k * Math.log1p(-p)),
    cdf: (k) => (k ? -Math.expm1((k + 1) * Math.log1p(-p)) : p),
  };
}

export function definition(): Definition<GeometricOptions> {
  return {
    parameters: PARAMETERS,
    examples: [
      { options: { p: 0.2 }, plot: [0, 15] },
      { label: 'no chance', options: { p: 0 }, edge: true },
    ],
  };
}
