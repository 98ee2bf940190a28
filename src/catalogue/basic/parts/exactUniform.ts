import shader from '../../../../shaders/distributions/exactUniform.wgsl';
import { exactBetween } from '../../../core/math/exactUnit.js';
import type { SamplerSpec } from '../../../core/sampler.js';

/** 2^24 steps over [low, high) in integers. All three are f32s, and `top` is the one below `high`. */
export function exactUniform(low: number, high: number, top: number): SamplerSpec<Float32Array> {
  return {
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_exact_uniform_from',
    args: [low, high, top],
    bounds: [[low, top]],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        out[to] = exactBetween(low, high, top, [(words[at]! >>> 8) * 64, 0]);
      }
    },
  };
}
