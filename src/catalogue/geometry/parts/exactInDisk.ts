import shader from '../../../../shaders/distributions/exactInDisk.wgsl';
import { type Exact, place, unpack } from '../../../core/math/exact.js';
import { exactCos, exactSqrt } from '../../../core/math/exactFunctions.js';
import { exactUnit } from '../../../core/math/exactUnit.js';
import type { SamplerSpec } from '../../../core/sampler.js';

/** The polar map to a disk, in integers. The numbers are checked, and `center` has two. */
export function exactInDisk(disk: {
  radius: number;
  center: readonly number[];
}): SamplerSpec<Float32Array> {
  const radius = unpack(disk.radius);
  const [x, y] = disk.center.map(unpack) as [Exact, Exact];
  const inner: Exact = [radius[0] - (radius[0] >> 21), radius[1]];
  return {
    words: 2,
    dimensions: 2,
    array: Float32Array,
    shader,
    entry: 'rng_exact_in_disk_from',
    args: [radius, x, y],
    transform(words, at, end, out, to) {
      for (; at < end; at += 2, to += 2) {
        const u = exactUnit(words[at]!);
        const size = exactSqrt(inner, u[0], u[1]);
        out[to] = place(x, size, exactCos(words[at + 1]!));
        out[to + 1] = place(y, size, exactCos(words[at + 1]! - 1073741824));
      }
    },
  };
}
