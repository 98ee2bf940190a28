import shader from '../../../../shaders/distributions/normalInverseCdf.wgsl';
import { gaussianQuantile } from '../../../core/math/gaussian.js';
import { spreadAgreement } from './spread.js';
import type { SamplerSpec } from '../../../core/sampler.js';

/** One word a value, rising with the word, out to 6.34 sigma. The arguments are checked f32 values. */
export function inverseCdfNormal(mean: number, stddev: number): SamplerSpec<Float32Array> {
  return {
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_normal_inverse_cdf_from',
    args: [mean, stddev],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) out[to] = mean + stddev * gaussianQuantile(words[at]!);
    },
    agreement: spreadAgreement(mean, stddev),
  };
}
