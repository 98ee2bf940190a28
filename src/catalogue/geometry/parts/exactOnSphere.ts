import shader from '../../../../shaders/distributions/exactOnSphere.wgsl';
import { type Exact, mul, normalise, place, unpack } from '../../../core/math/exact.js';
import { exactCos, exactSqrt } from '../../../core/math/exactFunctions.js';
import { exactUnit } from '../../../core/math/exactUnit.js';
import type { SamplerSpec } from '../../../core/sampler.js';

/** The cylindrical map to a sphere, in integers. The numbers are checked, and `center` has three. */
export function exactOnSphere(sphere: {
  radius: number;
  center: readonly number[];
}): SamplerSpec<Float32Array> {
  const radius = unpack(sphere.radius);
  const [x, y, z] = sphere.center.map(unpack) as [Exact, Exact, Exact];
  return {
    words: 2,
    dimensions: 3,
    array: Float32Array,
    shader,
    entry: 'rng_exact_on_sphere_from',
    args: [radius, x, y, z],
    transform(words, at, end, out, to) {
      for (; at < end; at += 2, to += 3) {
        const word = words[at]!;
        const height = (1073741823 - (word >>> 1)) | 1;
        const u = exactUnit(word);
        const v = exactUnit(~word >>> 0);
        const square = normalise(mul(u[0], v[0]), u[1] + v[1] + 2);
        const size = exactSqrt(
          radius,
          square[1] > 0 ? 1073741823 : square[0],
          Math.min(square[1], 0),
        );
        out[to] = place(x, size, exactCos(words[at + 1]!));
        out[to + 1] = place(y, size, exactCos(words[at + 1]! - 1073741824));
        out[to + 2] = place(z, radius, height);
      }
    },
  };
}
