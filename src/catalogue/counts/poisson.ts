import shader from '../../../shaders/distributions/poisson.wgsl';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Agreement } from '../../core/sampler.js';
import { type Law, type Numbers, POSITIVE } from '../statistics/law.js';
import { gammaTails, poissonTerm } from '../statistics/special.js';
import { type Counter, SMALL_MEAN, smallCount } from './parts/smallCount.js';
import { largeCount, staircase } from './parts/staircase.js';

export interface PoissonOptions {
  /** The expected number of events. */
  mean: number;
}

const PARAMETERS = {
  mean: { min: 0, max: 1e9 },
} as const satisfies Declared<PoissonOptions>;

/** Poisson and binomial candidates are the same everywhere; only a comparison of floats can differ. */
export const countAgreement: Agreement = { tolerance: 0, scale: () => 1, flipRate: 5e-7 };

/** Twin of `rng_poisson_from`. The staircase is that of the nearest f32, as in a user's shader. */
export function poissonCounter(mean: number): Counter {
  const rounded = Math.fround(mean);
  if (rounded < SMALL_MEAN) return smallCount(1, 0, mean);
  return largeCount(staircase(Math.floor(256 * rounded), 0), mean);
}

/**
 * How many events come in a time step or a cell, such as births, photons or decays. It is exact at
 * any mean, with no normal approximation.
 *
 * A shader's parameters are f32, which is a slightly different distribution at large counts. To
 * match a shader, give the twin `Math.fround(mean)`.
 *
 * It draws by inversion below a mean of 4, and by rejection under a staircase from there: four
 * words a value. The staircase is built in integers, so no large count is skipped or favoured. Its
 * test uses the saddle-point deviance as a series, which does not cancel, and has the log
 * probability within 1e-6 max(1, its size). Inversion sums from the tail and compares 64 bits, so a
 * mean of 1e-10 keeps its rate. A GPU's values equal the twin's, except for a flip rate of 5e-7.
 *
 * @example
 * console.log(cpuRandom({ seed: 42 }).sample(poisson({ mean: 4 }), 5)); // 2,8,4,2,5
 */
export function poisson(options: PoissonOptions): Scalar<Uint32Array, PoissonOptions> {
  const { mean } = checkParameters('poisson', options, PARAMETERS);
  const count = poissonCounter(mean);

  return new Distribution(
    'poisson',
    { mean },
    {
      words: 4,
      array: Uint32Array,
      shader,
      entry: 'rng_poisson_from',
      rejects: true,
      args: [toF32(mean), mean - toF32(mean)],
      transform(words, at, end, out, to) {
        for (; at < end; at += 4, to++) out[to] = count(words, at);
      },
      agreement: countAgreement,
    },
  );
}

export function formulas({ mean }: Numbers<'mean'>): Law {
  return {
    discrete: true,
    support: POSITIVE,
    mean,
    variance: mean,
    pdf: (k) => poissonTerm(k, mean),
    cdf: (k) => gammaTails(k + 1, mean)[1],
  };
}

export function definition(): Definition<PoissonOptions> {
  return {
    parameters: PARAMETERS,
    examples: [
      { options: { mean: 12 }, plot: [0, 25] },
      { label: 'by inversion', options: { mean: 0.5 }, edge: true },
      { label: 'least by rejection', options: { mean: 4 }, edge: true },
      { label: 'largest', options: { mean: 1e9 }, edge: true },
    ],
  };
}
