import shader from '../../../../shaders/distributions/exactExponential.wgsl';
import { type Exact, mul, round, unpack } from '../../../core/math/exact.js';
import { exactNegLog } from '../../../core/math/exactFunctions.js';
import type { SamplerSpec } from '../../../core/sampler.js';

/** 1 / x for a positive x, rounded down to 30 bits. For 0 it takes every value to the largest f32. */
export function reciprocal(x: number): Exact {
  const [m, e] = unpack(x);
  if (!m) return [2 ** 29, 170];
  return [Number((1n << 59n) / BigInt(m)), 1 - e];
}

/** The exponential's inverse CDF in integers. */
export function exactExponential(rate: number): SamplerSpec<Float32Array> {
  const mean = reciprocal(rate);
  return {
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_exact_exponential_from',
    args: [mean],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        const log = exactNegLog(words[at]!);
        out[to] = round(mul(log[0], mean[0]), log[1] + mean[1]);
      }
    },
  };
}
