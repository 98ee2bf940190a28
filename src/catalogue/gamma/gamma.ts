import shader from '../../../shaders/distributions/gamma.wgsl';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { heldProduct } from '../../core/math/limits.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import {
  densityAtZero,
  type Law,
  type Numbers,
  pointMass,
  POSITIVE,
  stretch,
  vanishes,
} from '../statistics/law.js';
import { gammaTails, poissonTerm } from '../statistics/special.js';
import { gammaAgreement, SHAPE } from './parts/gammaFamily.js';
import { gammaParts } from './parts/gammaParts.js';

export interface GammaOptions {
  /** 1 is the exponential distribution, and more is closer to a bell. */
  shape: number;
  /** The mean is shape * scale. If either is 0, so is every value. Default 1. */
  scale?: number;
}

const PARAMETERS = {
  shape: SHAPE,
  scale: { default: 1, min: 0 },
} as const satisfies Declared<GammaOptions>;

/** Twin of `rng_gamma_from`. */
export function gammaFrom(words: Uint32Array, at: number, shape: number, scale: number): number {
  const { factor, power } = gammaParts(words, at, shape);
  return shape && scale && heldProduct(factor * scale, power);
}

/**
 * Positive amounts with a long right tail, such as rainfall or the wait for several events.
 *
 * A value below 2^-126 is raised to that. Small shapes put much of the distribution there: 92% at a
 * shape of 0.001. The power u^(1 / shape) stays a logarithm until the last step, so quotients such
 * as `beta` keep it.
 *
 * It draws by Marsaglia and Tsang's rejection method. The first attempt uses the value's own four
 * words w, and attempt n the Threefry-12 block with the key (w0, w1) and the counter (w2, w3, n,
 * 0). So the generator always moves by four words. `poisson` and `binomial` retry in the same way.
 * An attempt succeeds at least 95% of the time here, and 50% to 75% there. After 64 failures, which
 * come less than once in 2^64 values, the result is the middle of the distribution.
 *
 * A GPU's values are within a relative 1.2e-4 of the twin's at shape 0.001, 4.2e-5 at 1 and 5e-7 at
 * 1e6, except for a flip rate of 5e-7. The bound widens, as the inverse cube root, for values below a
 * thousandth of the mean.
 *
 * @example
 * const rain = cpuRandom({ seed: 42 }).sample(gamma({ shape: 2, scale: 5 }), 365);
 */
export function gamma(options: GammaOptions): Scalar<Float32Array, Required<GammaOptions>> {
  const parameters = checkParameters('gamma', options, PARAMETERS);
  const shape = toF32(parameters.shape);
  const scale = toF32(parameters.scale);

  return new Distribution('gamma', parameters, {
    words: 4,
    array: Float32Array,
    shader,
    entry: 'rng_gamma_from',
    rejects: true,
    args: [shape, scale],
    transform(words, at, end, out, to) {
      for (; at < end; at += 4, to++) out[to] = gammaFrom(words, at, shape, scale);
    },
    agreement: gammaAgreement(shape, scale),
  });
}

export function formulas({ shape, scale }: Numbers<'shape' | 'scale'>): Law {
  if (vanishes(shape)) return pointMass(0);
  const standard: Law = {
    support: POSITIVE,
    mean: shape,
    variance: shape,
    pdf: (z) => (z ? (shape * poissonTerm(shape, z)) / z : densityAtZero(shape, 1)),
    cdf: (z) => gammaTails(shape, z)[0],
  };
  return stretch(standard, 0, scale);
}

export function definition(): Definition<GammaOptions> {
  return {
    parameters: PARAMETERS,
    examples: [
      { options: { shape: 2.5 }, plot: [0, 10] },
      { label: 'tiny shape', options: { shape: 0.001 }, edge: true },
      { label: 'shape 1', options: { shape: 1 }, edge: true },
      { label: 'largest shape', options: { shape: 1e6 }, edge: true },
    ],
  };
}
