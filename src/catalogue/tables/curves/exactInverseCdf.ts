import { mul, normalise, unpack } from '../../../core/math/exact.js';
import { exactBetween } from '../../../core/math/exactUnit.js';
import type { Lookup } from './lookup.js';
import type { SamplerSpec } from '../../../core/sampler.js';

/** The lines between the knots, in integers. */
export function exactLines(lookup: Lookup): Pick<SamplerSpec<Float32Array>, 'entry' | 'transform'> {
  const { data, floats } = lookup;
  return {
    entry: 'rng_exact_inverse_cdf_from',
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        const piece = lookup.find(words[at]!);
        const offset = words[at]! - data[piece]!;
        const halved = offset >>> 31;
        const steps = normalise(offset >>> halved, 30 + halved);
        const each = unpack(floats[piece + 3]!);
        const top = floats[piece + 2]!;
        const share = [mul(steps[0], each[0]), steps[1] + each[1]] as const;
        out[to] = exactBetween(floats[piece + 1]!, top, top, share);
      }
    },
  };
}
