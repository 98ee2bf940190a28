import shader from '../../shaders/ports/listed.wgsl';
import type { Draw } from '../core/draw.js';
import { completeSampler } from '../core/sampler.js';
import { indices } from '../engines/counting.js';

/** A draw of up to 16 values that the CPU has made. They travel in the dispatch's uniform. */
export function listed(values: ArrayLike<number>): Draw<Float32Array> {
  const all = new Float32Array(16);
  all.set(values);
  return {
    source: indices,
    offset: 0n,
    count: values.length,
    sampler: completeSampler<Float32Array>({
      words: 1,
      array: Float32Array,
      shader,
      entry: 'rng_listed_from',
      args: [0, 4, 8, 12].map((at) => [...all.subarray(at, at + 4)]),
      transform(words, at, end, out, to) {
        while (at < end) out[to++] = all[words[at++]!]!;
      },
    }),
  };
}
