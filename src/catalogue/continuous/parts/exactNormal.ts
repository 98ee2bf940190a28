import shader from '../../../../shaders/distributions/exactNormal.wgsl';
import { place, unpack } from '../../../core/math/exact.js';
import { exactCos, exactNegLog, exactSqrt } from '../../../core/math/exactFunctions.js';
import type { SamplerSpec } from '../../../core/sampler.js';

/** Box-Muller in integers. */
export function exactNormal(givenMean: number, givenStddev: number): SamplerSpec<Float32Array> {
  const mean = unpack(givenMean);
  const stddev = unpack(givenStddev);
  return {
    words: 2,
    values: 2,
    array: Float32Array,
    shader,
    entry: 'rng_exact_normal_from',
    args: [mean, stddev],
    transform(words, at, end, out, to) {
      for (; at < end; at += 2, to += 2) {
        const log = exactNegLog(words[at]!);
        const size = exactSqrt(stddev, log[0], log[1] + 1);
        out[to] = place(mean, size, exactCos(words[at + 1]!));
        out[to + 1] = place(mean, size, exactCos(words[at + 1]! - 1073741824));
      }
    },
  };
}
