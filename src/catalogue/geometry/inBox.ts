import shader from '../../../shaders/distributions/inBox.wgsl';
import type { SamplerSpec } from '../../core/sampler.js';
import { checkReach } from '../../core/check.js';
import { type Definition, component } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { below, toF32 } from '../../core/math/f32.js';
import { checkDeclared, type Declared } from '../../core/parameters.js';
import { checkVector, componentsOf, type Vector } from '../../core/vectors.js';
import { unit } from '../basic/uniform.js';
import { agreementWithin, type Points, withoutFlag } from './parts/geometry.js';

export interface InBoxOptions {
  /** Two or three coordinates, included. Default all 0. */
  min?: Vector;
  /** Excluded, except on an axis where it equals `min`. Default all 1. */
  max?: Vector;
}

const PARAMETERS = {
  min: { defaultText: 'all 0', components: 3, accepts: 'a vector of 2 or 3 numbers' },
  max: {
    defaultText: 'all 1',
    components: 3,
    min: 'min',
    accepts: 'a vector as long as min, and nowhere below it',
  },
} as const satisfies Declared<InBoxOptions>;

/**
 * Points spread evenly through a box, or over a rectangle, whose sides lie along the axes. A `Box2`
 * or `Box3` of three.js serves as the options.
 *
 * A GPU's point is within 2e-6 of the corners' largest coordinate.
 *
 * @example
 * const room = inBox({ min: [-5, 0, -5], max: [5, 3, 5] });
 * const xyz = cpuRandom({ seed: 42 }).sample(room, 1000);
 */
export function inBox(options: InBoxOptions = {}): Points<{ min: number[]; max: number[] }> {
  checkDeclared('inBox', withoutFlag(options, /^isBox[23]$/), PARAMETERS);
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

  const sampler: SamplerSpec<Float32Array> = {
    words: dimensions,
    dimensions,
    array: Float32Array,
    shader,
    entry: dimensions === 2 ? 'rng_in_ordered_box2' : 'rng_in_ordered_box',
    args: [low, high],
    bounds: low.map((start, d) => [start, top[d]!]),
    transform(words, at, end, out, to) {
      for (; at < end; at += dimensions, to += dimensions) {
        for (let d = 0; d < dimensions; d++) {
          out[to + d] = Math.min(low[d]! + width[d]! * unit(words[at + d]!), top[d]!);
        }
      }
    },
    agreement: agreementWithin(Math.max(...low.map(Math.abs), ...high.map(Math.abs))),
  };
  return new Distribution('inBox', { min, max }, sampler);
}

export function definition(): Definition<InBoxOptions, { min: number[]; max: number[] }> {
  return {
    parameters: PARAMETERS,
    jointLimit: 'max - min must be within the range of an f32.',
    projection: ({ min, max }) => component(0, 'uniform', { min: min[0], max: max[0] }),
    examples: [
      { options: { min: [0, 0, 0], max: [4, 2, 1] }, plot: [0, 4] },
      { label: '2D', options: { min: [-1, 2], max: [0, 5] } },
    ],
  };
}
