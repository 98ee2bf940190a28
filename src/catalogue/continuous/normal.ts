import shader from '../../../shaders/distributions/normal.wgsl';
import { checkReach } from '../../core/check.js';
import { type Definition, WITHIN_F32 } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { EXACT, type ExactOption } from '../../core/exactOption.js';
import { toF32 } from '../../core/math/f32.js';
import { negLog } from '../../core/math/log.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { SamplerSpec } from '../../core/sampler.js';
import { type Law, type Numbers, stretch } from '../statistics/law.js';
import { curves } from '../statistics/truncated.js';
import { exactNormal } from './parts/exactNormal.js';
import { inverseCdfNormal } from './parts/normalInverseCdf.js';
import { spreadAgreement } from './parts/spread.js';
import { truncate } from './parts/truncation.js';

export interface NormalOptions extends ExactOption {
  /** The centre of the bell. Default 0. */
  mean?: number;
  /** The standard deviation. At 0 every value is the mean. Default 1. */
  stddev?: number;
  /** 'inverse-cdf' suits `sobol`. Only 'box-muller' can be `exact`. Default 'box-muller'. */
  method?: 'box-muller' | 'inverse-cdf';
}

const PARAMETERS = {
  mean: { default: 0 },
  stddev: { default: 1, min: 0 },
  method: { default: 'box-muller', choices: ['box-muller', 'inverse-cdf'] },
  exact: EXACT,
} as const satisfies Declared<NormalOptions>;

const MAX_RADIUS = 6.77;

function boxMuller(mean: number, stddev: number): SamplerSpec<Float32Array> {
  return {
    words: 2,
    values: 2,
    array: Float32Array,
    shader,
    entry: 'rng_normal_from',
    short: true,
    args: [mean, stddev],
    transform(words, at, end, out, to, _, firstOnly) {
      for (; at < end; at += 2, to += 2) {
        const radius = Math.sqrt(2 * negLog(words[at]!));
        const angle = words[at + 1]! | 0;
        out[to] = mean + stddev * radius * cosTurn(angle);
        if (!firstOnly) out[to + 1] = mean + stddev * radius * sinTurn(angle);
      }
    },
    simd: 'normal',
    agreement: spreadAgreement(mean, stddev),
  };
}

/**
 * The bell curve, or Gaussian, for jitter, measurement noise and Brownian steps.
 *
 * By Box-Muller, two words give two values, out to 6.76 sigma. By inverse CDF, which suits
 * quasi-random words, one word gives one value, out to 6.34 sigma.
 *
 * A GPU's value x is within 4e-6 max(stddev, |x - mean|, |mean| / 8) of the twin's.
 *
 * @example
 * const height = cpuRandom({ seed: 42 }).next(normal({ mean: 170, stddev: 8 }));
 * console.log(height.toFixed(1)); // 162.2
 */
export function normal(options: NormalOptions = {}): Scalar<Float32Array, Required<NormalOptions>> {
  const parameters = checkParameters('normal', options, PARAMETERS);
  const mean = toF32(parameters.mean);
  const stddev = toF32(parameters.stddev);
  checkReach('normal', 'mean and stddev', Math.abs(mean) + MAX_RADIUS * stddev);
  const inverse = parameters.method === 'inverse-cdf';
  if (inverse && parameters.exact) {
    throw new TypeError(
      'normal: method "inverse-cdf" cannot be exact; leave method out, or use inverseCdf with exact',
    );
  }
  const sampler = inverse ? inverseCdfNormal : parameters.exact ? exactNormal : boxMuller;
  return new Distribution('normal', parameters, sampler(mean, stddev));
}

export function formulas({ mean, stddev }: Numbers<'mean' | 'stddev'>): Law {
  const standard = { ...curves(truncate(0, 1, -Infinity, Infinity)), mean: 0, variance: 1 };
  return stretch(standard, mean, stddev);
}

export function definition(): Definition<NormalOptions> {
  return {
    parameters: PARAMETERS,
    jointLimit: WITHIN_F32,
    examples: [
      { options: {}, plot: [-4, 4] },
      { label: 'inverse CDF', options: { method: 'inverse-cdf' } },
      { label: 'exact', options: { mean: 0.1, stddev: 2.7, exact: true } },
    ],
  };
}
