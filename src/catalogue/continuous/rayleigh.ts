import shader from '../../../shaders/distributions/rayleigh.wgsl';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { negLog } from '../../core/math/log.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Law, Numbers } from '../statistics/law.js';
import { formulas as weibullFormulas } from './weibull.js';

export interface RayleighOptions {
  /** The mode. At 0 every value is 0. Default 1. */
  scale?: number;
}

const PARAMETERS = {
  scale: { default: 1, min: 0, max: 1e37 },
} as const satisfies Declared<RayleighOptions>;

/**
 * Speeds in a plane, or how far a shot misses: the length of a 2D normal vector. Values run from
 * 1.5e-5 to 6.76 scales.
 *
 * It draws by inverse CDF. A GPU's values are within a relative 2e-6 of the twin's.
 */
export function rayleigh(
  options: RayleighOptions = {},
): Scalar<Float32Array, Required<RayleighOptions>> {
  const parameters = checkParameters('rayleigh', options, PARAMETERS);
  const scale = toF32(parameters.scale);

  return new Distribution('rayleigh', parameters, {
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_rayleigh_from',
    args: [scale],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        out[to] = scale * Math.sqrt(2 * negLog(~words[at]! >>> 0));
      }
    },
    // A GPU flushes the subnormals that a tiny scale gives.
    agreement: { tolerance: 2e-6, scale: (x) => (scale < 1e-30 ? Math.max(x, 1e-30) : x) },
  });
}

export function formulas({ scale }: Numbers<'scale'>): Law {
  return weibullFormulas({ shape: 2, scale: Math.SQRT2 * scale });
}

export function definition(): Definition<RayleighOptions> {
  return {
    parameters: PARAMETERS,
    examples: [{ options: {}, plot: [0, 4] }],
  };
}
