import shader from '../../../../shaders/distributions/normalInverseCdf.wgsl';
import { gaussianQuantile, QUANTILE_MAX } from '../../../core/math/gaussian.js';
import { stretched } from './locationScale.js';
import type { SamplerSpec } from '../../../core/sampler.js';

/** One word a value, rising with the word, out to 6.34 sigma. The arguments are checked f32 values. */
export function inverseCdfNormal(mean: number, stddev: number): SamplerSpec<Float32Array> {
  const entry = 'rng_normal_inverse_cdf_from';
  return stretched(
    { shader, entry, reach: QUANTILE_MAX, quantile: gaussianQuantile },
    mean,
    stddev,
  );
}
