// Twins of shaders/ports/curandValues.wgsl.
import shader from '../../../shaders/ports/curandValues.wgsl';
import { checkReach, F32_MAX } from '../../core/check.js';
import { toF32 } from '../../core/math/f32.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkValues } from '../../core/parameters.js';
import { completeSampler, type Sampler } from '../../core/sampler.js';

/** The parameters of 'normal'. For 'logNormal' they are those of its logarithm. */
export interface CurandParameters {
  /** Default 0. */
  mean?: number;
  /** Default 1. */
  stddev?: number;
}

export type PairKind = 'normal' | 'logNormal';

const PARAMETERS = { mean: { default: 0 }, stddev: { default: 1, min: 0 } };
const MAX_RADIUS = 6.77;

export const uniformOf = (word: number): number => Math.fround(Math.fround(word) + 0.5) * 2 ** -32;

export const uniform: Sampler<Float32Array> = /* @__PURE__ */ completeSampler({
  words: 1,
  array: Float32Array,
  shader,
  entry: 'rng_curand_uniform_from',
  short: true,
  args: [],
  transform(words, at, end, out, to) {
    while (at < end) out[to++] = uniformOf(words[at++]!);
  },
});

/** Two values from two words. */
export function pairs(
  where: string,
  kind: PairKind,
  options: CurandParameters,
): Sampler<Float32Array> {
  const given = checkValues(where, options, PARAMETERS);
  const [mean, stddev] = [toF32(given.mean), toF32(given.stddev)];
  checkReach(where, 'mean and stddev', Math.abs(mean) + MAX_RADIUS * stddev);
  const log = kind === 'logNormal';
  const finish = (x: number): number => (log ? Math.min(Math.exp(x), F32_MAX) : x);
  return {
    ...uniform,
    words: 2,
    values: 2,
    entry: log ? 'rng_curand_log_normal_from' : 'rng_curand_normal_from',
    args: [mean, stddev],
    transform(words, at, end, out, to) {
      for (; at < end; at += 2, to += 2) {
        const radius = stddev * Math.sqrt(-2 * Math.log(uniformOf(words[at]!)));
        const angle = words[at + 1]! | 0;
        out[to] = finish(mean + radius * sinTurn(angle));
        out[to + 1] = finish(mean + radius * cosTurn(angle));
      }
    },
  };
}
