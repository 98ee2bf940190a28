import shader from '../../../shaders/distributions/piecewiseConstant.wgsl';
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
  name: 'piecewiseConstant',
  weighs: 'interval',
  shader,
  entry: 'rng_piecewise_constant_from',
  table: 'rng_histogram_table',
  own: (_weights, _i, count) => 1 / count,
  value(lookup, word) {
    const piece = lookup.find(word);
    return lookup.value(piece, (word - lookup.data[piece]! + 0.5) * lookup.floats[piece + 3]!);
  },
};

/**
 * Draws from a histogram, such as one of measured data, as `std::piecewise_constant_distribution`
 * does. An interval's probability is in proportion to its weight, whatever its width, and values
 * are even within it. One word gives one value.
 *
 * An interval of no width is a single value. An interval's probability is rounded to a multiple of
 * 2^-32, and one with no weight is never drawn. A GPU's value is within 4e-6 of the larger end of
 * its interval.
 *
 * @example
 * const ages = piecewiseConstant({ boundaries: [0, 18, 65, 100], weights: [22, 60, 18] });
 * const age = cpuRandom({ seed: 42 }).next(ages);
 */
export function piecewiseConstant(options: PiecewiseOptions = {}): Piecewise {
  return piecewise(shape, options);
}

/** `count` equal intervals over [min, max), each with the weight that `fn` gives at its midpoint. */
piecewiseConstant.fromFunction = piecewiseFromFunction.bind(undefined, shape);

// Kept apart, as a bundler takes the assignment of `fromFunction` for a side effect, and would give
// `statistics` this file's shader.
export { piecewiseConstantFormulas as formulas } from './curves/trapezoids.js';

export function definition(): Definition<PiecewiseOptions> {
  return piecewiseDefinition(shape, [1, 6, 2]);
}
