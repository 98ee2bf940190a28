import shader from '../../../shaders/distributions/inBox.wgsl';
import { checkOptions, checkReach } from '../../core/check.js';
import { below, toF32 } from '../../core/math/f32.js';
import { Distribution } from '../../core/distribution.js';
import { checkVector, componentsOf, type Vector } from '../../core/vectors.js';
import { agreementWithin, type Points, withoutFlag } from './geometry.js';
import { unit } from '../basic/uniform.js';

export interface InBoxOptions {
  /** Two or three coordinates, included. Default all 0. */
  min?: Vector;
  /** Excluded, except on an axis where it equals `min`. Default all 1. */
  max?: Vector;
}

/**
 * Points spread evenly through a box, or over a rectangle, whose sides lie along the axes. A `Box2` or
 * `Box3` of three.js serves as the options.
 */
export function inBox(options: InBoxOptions = {}): Points<{ min: number[]; max: number[] }> {
  checkOptions('inBox', withoutFlag(options, /^isBox[23]$/), ['min', 'max']);
  const { min: givenMin = componentsOf(options.max)?.length === 2 ? [0, 0] : [0, 0, 0] } = options;
  const min = checkVector('inBox', 'min', givenMin, [2, 3]);
  const dimensions = min.length;
  const { max: givenMax = min.map(() => 1) } = options;
  const max = checkVector('inBox', 'max', givenMax, [dimensions]);
  const low = min.map(toF32);
  const high = max.map(toF32);
  const width = low.map((start, d) => {
    if (max[d]! < min[d]!) {
      throw new RangeError(
        `inBox: max[${d}] is ${max[d]}; it must be at least min[${d}], which is ${min[d]}`,
      );
    }
    checkReach('inBox', 'max - min', high[d]! - start);
    return toF32(high[d]! - start);
  });
  const top = low.map((start, d) => Math.max(start, below(high[d]!)));

  return new Distribution(
    'inBox',
    { min, max },
    {
      words: dimensions,
      dimensions,
      array: Float32Array,
      shader,
      entry: dimensions === 2 ? 'rng_in_box2_from' : 'rng_in_box_from',
      args: [low, high],
      transform(words, at, end, out, to) {
        for (; at < end; at += dimensions, to += dimensions) {
          for (let d = 0; d < dimensions; d++) {
            out[to + d] = Math.min(low[d]! + width[d]! * unit(words[at + d]!), top[d]!);
          }
        }
      },
      agreement: agreementWithin(Math.max(...low.map(Math.abs), ...high.map(Math.abs))),
    },
  );
}
