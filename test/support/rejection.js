import fc from 'fast-check';
import * as library from 'webgpu-random';
import { gpuRandom } from './gpu.js';
import { evaluateEach, linkedTo, withInputs } from './evaluate.js';

export const MOST_TRIALS = 2 ** 31 - 1;
export const TINY = 2 ** -126;
export const LARGEST = 3.4028234663852886e38;

/** Ordinary parameters for each distribution. */
export const TYPICAL = {
  gamma: { shape: 0.5, scale: 3 },
  chiSquared: { df: 3 },
  beta: { alpha: 2, beta: 5 },
  studentT: { df: 7 },
  fisherF: { df1: 5, df2: 9 },
  poisson: { mean: 12 },
  binomial: { trials: 50, p: 0.75 },
  negativeBinomial: { successes: 4, p: 0.3 },
};
export const NAMES = Object.keys(TYPICAL);

export const make = ({ name, params = TYPICAL[name] }) => library[name](params);

export async function draw(distribution, count = 1e6) {
  const rng = await gpuRandom();
  const values = await rng.sample(distribution, count);
  rng.destroy();
  return values;
}

/** Numbers spread evenly over the orders of magnitude from `low` to `high`, and often those two. */
export function spread(low, high) {
  const inside = fc.noBias(fc.integer({ min: 1, max: 1e9 - 1 }));
  return fc.oneof(
    { weight: 1, arbitrary: fc.constantFrom(low, high) },
    { weight: 5, arbitrary: inside.map((i) => low * (high / low) ** (i / 1e9)) },
  );
}

/** A probability that is often very near 0 or 1. */
export const probability = fc
  .tuple(spread(1e-12, 0.5), fc.boolean())
  .map(([p, mirrored]) => (mirrored ? 1 - p : p));

/** The 32 bits that `body`, WGSL that returns a u32, gives for each `i` below `count`. */
export const evaluate = (shaders, body, count, inputs = new Uint32Array(1)) =>
  evaluateEach('u32', `_ = inputs[0]; ${body}`, count, {
    ...withInputs('u32', inputs),
    edit: linkedTo(shaders),
  });
