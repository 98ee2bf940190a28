import shader from '../../../shaders/distributions/triangular.wgsl';
import type { SamplerSpec } from '../../core/sampler.js';
import { checkNumber, F32_TINY } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { tailProbability } from '../../core/math/probability.js';
import { checkParameters, checkUpperEnd, type Declared } from '../../core/parameters.js';
import type { Law, Numbers } from '../statistics/law.js';

export interface TriangularOptions {
  /** The lower end. Default 0. */
  min?: number;
  /** The peak, which may be at either end. Default halfway. */
  mode?: number;
  /** The upper end. Equal ends give that one value. Default 1. */
  max?: number;
}

const PARAMETERS = {
  min: { default: 0, min: -1e37, max: 1e37 },
  max: { default: 1, min: 'min', max: 1e37, check: checkUpperEnd },
  mode: {
    defaultText: 'halfway',
    min: 'min',
    max: 'max',
    check: (where, name, value, { min, max }) =>
      checkNumber(where, name, value === undefined ? (min! + max!) / 2 : value, min, max),
  },
} as const satisfies Declared<TriangularOptions>;

/**
 * A value from `min` to `max` that is most likely near `mode`, as for a tent filter or a rough
 * estimate.
 *
 * It draws by inverse CDF, with both ends rounded to f32 first. A GPU's value is within 2e-6 of the
 * larger end.
 */
export function triangular(
  options: TriangularOptions = {},
): Scalar<Float32Array, Required<TriangularOptions>> {
  const { min, max, mode: peak } = checkParameters('triangular', options, PARAMETERS);
  const low = toF32(min);
  const high = toF32(max);
  const width = Math.max(high - low, F32_TINY);
  const parameters = { min, mode: peak, max };
  const mode = toF32(parameters.mode);
  const scale = Math.max(-low, high, 1e-30);

  const sampler: SamplerSpec<Float32Array> = {
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_triangular_from',
    args: [low, mode, high],
    bounds: [[low, high]],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        const from = words[at]! < 2 ** 31 ? low : high;
        const towards = words[at]! < 2 ** 31 ? high : low;
        const near = Math.abs(mode - from) / width;
        const far = Math.abs(mode - towards) / width;
        const tail = tailProbability(words[at]!);
        const past = (near + tail * far) / (1 + Math.sqrt((1 - tail) * far));
        out[to] = from + (towards - from) * (tail < near ? Math.sqrt(tail * near) : past);
      }
    },
    agreement: { tolerance: 2e-6, scale: () => scale },
  };
  return new Distribution('triangular', parameters, sampler);
}

export function formulas({ min, mode, max }: Numbers<'min' | 'mode' | 'max'>): Law {
  const [width, left, right] = [max - min, mode - min, max - mode];
  return {
    support: [min, max],
    mean: (min + mode + max) / 3,
    variance: (left ** 2 + left * right + right ** 2) / 18,
    pdf: (x) => (2 / width) * (x === mode ? 1 : x < mode ? (x - min) / left : (max - x) / right),
    cdf: (x) =>
      (x < mode ? (x - min) ** 2 / left : left + ((x - mode) * (max - x + right)) / right) / width,
    quantile: (p) =>
      p * width < left
        ? min + Math.sqrt(p * width * left)
        : min + (left + p * right) / (1 + Math.sqrt(((1 - p) * right) / width)),
  };
}

export function definition(): Definition<TriangularOptions> {
  return {
    parameters: PARAMETERS,
    examples: [{ options: { mode: 1, max: 4 }, plot: [0, 4] }],
  };
}
