import shader from '../../../shaders/distributions/gamma.wgsl';
import { checkNumber, checkOptions } from '../../core/check.js';
import { gammaParts } from './gammaParts.js';
import { toF32 } from '../../core/math/f32.js';
import { heldProduct } from '../../core/math/limits.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { checkShape, gammaAgreement } from './gammaFamily.js';

export interface GammaOptions {
  /** From 0 to 1e6. */
  shape: number;
  /** The mean is shape * scale. If either is 0, so is every value. Default 1. */
  scale?: number;
}

/** Twin of `rng_gamma_from`. */
export function gammaFrom(words: Uint32Array, at: number, shape: number, scale: number): number {
  const { factor, power } = gammaParts(words, at, shape);
  return shape && scale && heldProduct(factor * scale, power);
}

/**
 * The gamma distribution, by Marsaglia and Tsang's rejection method: four words a value. A value
 * below 2^-126 is raised to that. A GPU's values are within a relative 1.2e-4 of the twin's at
 * shape 0.001, 4.2e-5 at 1 and 5e-7 at 1e6, but for a flip rate of 5e-7. The bound widens, as the
 * inverse cube root, for values below a thousandth of the mean.
 */
export function gamma(options: GammaOptions): Scalar<Float32Array, Required<GammaOptions>> {
  checkOptions('gamma', options, ['shape', 'scale']);
  const { scale: givenScale = 1 } = options;
  const parameters = {
    shape: checkShape('gamma', 'shape', options.shape),
    scale: checkNumber('gamma', 'scale', givenScale, 0),
  };
  const shape = toF32(parameters.shape);
  const scale = toF32(parameters.scale);

  return new Distribution('gamma', parameters, {
    words: 4,
    array: Float32Array,
    shader,
    entry: 'rng_gamma_from',
    args: [shape, scale],
    transform(words, at, end, out, to) {
      for (; at < end; at += 4, to++) out[to] = gammaFrom(words, at, shape, scale);
    },
    agreement: gammaAgreement(shape, scale),
  });
}
