import shader from '../../../../shaders/math/constantCount.wgsl';
import type { SamplerSpec } from '../../../core/sampler.js';

export const U32_MAX = 0xffff_ffff;

/** A law at its limit. It takes the law's usual words, so that later draws stay where they were. */
export function constantCount(words: 2 | 8, count: number): SamplerSpec<Uint32Array> {
  return {
    words,
    array: Uint32Array,
    shader,
    entry: `rng_constant_count${words}`,
    args: [count],
    transform(_words, at, end, out, to) {
      out.fill(count, to, to + (end - at) / words);
    },
  };
}
