import shader from '../../../shaders/distributions/piecewiseLinear.wgsl';
import { slopeShare, tiltOf } from './curves/intervals.js';
import {
  piecewise,
  type Piecewise,
  piecewiseDefinition,
  piecewiseFromFunction,
  type PiecewiseOptions,
  type Shape,
} from './curves/piecewise.js';
import type { Definition } from '../../core/definition.js';

const shape: Shape = {
  name: 'piecewiseLinear',
  weighs: 'boundary',
  shader,
  entry: 'rng_piecewise_linear_from',
  table: 'rng_polyline_table',
  own: tiltOf,
  value(lookup, word) {
    const piece = lookup.find(word);
    const before = word - lookup.data[piece]! + 0.5;
    const after = ((lookup.data[piece + 4]! - word - 1) >>> 0) + 0.5;
    return lookup.value(piece, slopeShare(lookup.floats[piece + 3]!, before, after));
  },
};

/**
 * Draws from a curve of straight lines, such as a spectrum or an editor's ramp, as
 * `std::piecewise_linear_distribution` does. At each boundary the density is in proportion to that
 * boundary's weight. One word gives one value.
 *
 * An interval of no width is a jump in the density. An interval's probability is rounded to a
 * multiple of 2^-32, and one with no weight is never drawn. A GPU's value is within 4e-6 of the
 * larger end of its interval.
 */
export function piecewiseLinear(options: PiecewiseOptions = {}): Piecewise {
  return piecewise(shape, options);
}

/** `count` equal intervals over [min, max), with the weight that `fn` gives at each boundary. */
piecewiseLinear.fromFunction = piecewiseFromFunction.bind(undefined, shape);

// Kept apart, as a bundler takes the assignment of `fromFunction` for a side effect, and would give
// `statistics` this file's shader.
export { piecewiseLinearFormulas as formulas } from './curves/trapezoids.js';

export function definition(): Definition<PiecewiseOptions> {
  return piecewiseDefinition(shape, [0, 3, 1, 2]);
}
