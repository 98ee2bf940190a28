import shader from '../../../shaders/distributions/bits.wgsl';
import { checkOptions } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import type { Law } from '../statistics/law.js';
import { formulas as integerFormulas } from './integer.js';

/** Raw random bits, for seeds, hashes or a sampler of your own: the engine's 32-bit words. */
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
      short: true,
      args: [],
      transform(words, at, end, out, to) {
        // A view costs more than a few words do.
        if (end - at > 32) out.set(words.subarray(at, end), to);
        else while (at < end) out[to++] = words[at++]!;
      },
    },
  );
}

export function formulas(): Law {
  return integerFormulas({ min: 0, max: 2 ** 32 - 1 });
}

export function definition(): Definition<object> {
  return {
    parameters: {},
    examples: [{ options: {}, plot: [0, 2 ** 32 - 1] }],
  };
}
