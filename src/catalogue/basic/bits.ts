import shader from '../../../shaders/distributions/bits.wgsl';
import { checkOptions } from '../../core/check.js';
import { Distribution, type Scalar } from '../../core/distribution.js';

/** The engine's 32-bit words. */
export function bits(options: Record<string, never> = {}): Scalar<Uint32Array> {
  checkOptions('bits', options, []);
  return new Distribution(
    'bits',
    {},
    {
      words: 1,
      array: Uint32Array,
      shader,
      entry: 'rng_bits_from',
      cheap: true,
      args: [],
      transform(words, at, out, to) {
        out[to] = words[at]!;
      },
      transformAll: (words, out, to) => out.set(words, to),
    },
  );
}
