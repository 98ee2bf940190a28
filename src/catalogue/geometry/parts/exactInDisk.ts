import shader from '../../../../shaders/distributions/exactInDisk.wgsl';
import { align, type Exact, mul, normalise, place, unpack } from '../../../core/math/exact.js';
import { exactCos, exactSqrt } from '../../../core/math/exactFunctions.js';
import { exactUnit } from '../../../core/math/exactUnit.js';
import type { SamplerSpec } from '../../../core/sampler.js';

/** inner^2 + (outer^2 - inner^2) * u, normalised, with 2^outer[1] as the unit of length. */
function ringSquare(inner: Exact, outer: Exact, u: Exact): Exact {
  const hole: Exact = [mul(inner[0], inner[0]), 2 * (inner[1] - outer[1])];
  const width = Math.max(mul(outer[0], outer[0]) - align(hole, 0), 0);
  const part: Exact = [mul(width, u[0]), u[1]];
  const e = Math.max(hole[1], part[1]);
  return normalise(align(hole, e) + align(part, e), e);
}

/** The polar map to a disk, in integers. The numbers are checked, and `center` has two. */
export function exactInDisk(disk: {
  innerRadius: number;
  radius: number;
  center: readonly number[];
}): SamplerSpec<Float32Array> {
  const radius = unpack(disk.radius);
  const [x, y] = disk.center.map(unpack) as [Exact, Exact];
  const inner = unpack(disk.innerRadius);
  const hollow = inner[0] > 0;
  const unit = hollow ? 1073741824 : radius[0];
  const shrunk: Exact = [unit - (unit >> 21), radius[1]];
  return {
    words: 2,
    dimensions: 2,
    array: Float32Array,
    shader,
    entry: 'rng_exact_in_disk_placed',
    args: [disk.innerRadius, disk.radius, disk.center],
    transform(words, at, end, out, to) {
      for (; at < end; at += 2, to += 2) {
        const u = exactUnit(words[at]!);
        const square = hollow ? ringSquare(inner, radius, u) : u;
        const size = exactSqrt(shrunk, square[0], square[1]);
        out[to] = place(x, size, exactCos(words[at + 1]!));
        out[to + 1] = place(y, size, exactCos(words[at + 1]! - 1073741824));
      }
    },
  };
}
