import fc from 'fast-check';
import { cpuRandom, uniform } from 'webgpu-random';

export const METHODS = ['systematic', 'stratified', 'multinomial'];
export const twin = (options) => cpuRandom({ seed: 42, ...options });
export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Weights that span several orders of magnitude. */
export const uneven = (count) =>
  cpuRandom({ seed: count })
    .sample(uniform(), count)
    .map((x) => x ** 4);

/** Any f32 at all, or ones near to each other, where rounding shows. */
export const anyWeights = (length) =>
  fc.oneof(
    ...[
      fc.float(),
      fc.integer({ min: -99, max: 99 }).map((x) => x / 7),
      fc.integer({ min: 0, max: 2 ** 24 }).map((x) => x * 2 ** -149),
      fc.constantFrom(0, -0, NaN, Infinity, -Infinity, -1000, -1001.5, 3.4e38),
    ].map((weight) =>
      fc.array(weight, { minLength: length, maxLength: length }).map((x) => Float32Array.from(x)),
    ),
  );
