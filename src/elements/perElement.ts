import { borrowBuffer } from '../backends/gpu/borrowedBuffer.js';
import type { Elements } from '../catalogue/elements/column.js';
import { PerElement } from '../catalogue/elements/distribution.js';
import type { Distribution } from '../core/distribution.js';
import type { Values } from '../core/sampler.js';

/** A distribution's options, in which each number or vector may be `Elements` instead. */
export type PerElementOptions<Options> = {
  [Name in keyof Options]:
    Options[Name] | (NonNullable<Options[Name]> extends string | boolean ? never : Elements);
};

/**
 * Gives each element its own parameters, from buffers or typed arrays: a rate for each cell, or a
 * cone's axis for each particle. It takes any distribution that has no table.
 *
 * Value i of a `fill` or `sample` uses element i. It is what `cpu.next(poisson({ mean: rates[i] }))`
 * would give next, within the distribution's stated error, and takes the same words. So a `normal`
 * takes two words a value. It can be a field of a `struct`, but `next`, `mixture` and `sobol` refuse it.
 *
 * Each call reads the numbers anew, and refuses a buffer or array that is too short. A fill reads
 * nothing back, and sees what earlier work in its encoder wrote. The twin takes typed arrays. For
 * three.js and TypeGPU, pass the `elementsOf` of their entries.
 *
 * - A buffer holds packed f32, or u32 for a whole number such as `trials`. The ends of `integer` are
 *   i32, unless `min` is a constant of 0 or more, or has the type u32. `ElementLayout` says otherwise.
 * - A typed array is always one value for each element. One vector for all is a plain array or an object.
 *   Each call copies up to 2^25 of its numbers, into a new buffer if they changed.
 * - `inBox` and `inTriangle` are 3D and a GGX `alpha` is one number, unless `components` says otherwise.
 * - A buffer must fit one binding, and each different one takes a binding. It needs `COPY_SRC` for
 *   `sample`, and to be filled while it holds parameters: both work from a copy.
 *
 * A GPU cannot throw, so bad numbers are made valid, in the same way on the twin. Every value is finite.
 *
 * - NaN counts as 0. Then each parameter, constants too, is rounded to f32 or toward a whole number,
 *   and clamped to its limits and to ±1e37.
 * - Where two must be in order, as `min` and `max`, one that varies yields to a constant. If both vary,
 *   `min` and `radius` stay.
 * - A direction of all zeros is +z, and weights of all zeros are all 1.
 *
 * @example
 * const rates = new Float32Array([0.5, 4, 1000]);
 * const counts = perElement(poisson, { mean: rates });
 * console.log(cpuRandom({ seed: 42 }).sample(counts, 3)); // 0,8,978
 */
export function perElement<
  Options extends object | undefined,
  T extends Values,
  V extends number | Values,
>(
  make: (options: Options) => Distribution<T, object, V>,
  options: NoInfer<PerElementOptions<NonNullable<Options>>>,
): PerElement<T, V> {
  return new PerElement(make, options as Record<string, unknown>, borrowBuffer);
}
