import shader from '../../../shaders/shares/dirichlet.wgsl';
import { component, type Definition } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Agreement } from '../../core/sampler.js';
import type { Vector } from '../../core/vectors.js';
import { gammaError, SHAPE } from './parts/gammaFamily.js';
import { gammaParts } from './parts/gammaParts.js';
import { sharesUpTo, withList } from './parts/shares.js';

export interface DirichletOptions {
  /**
   * A concentration for each share, whose mean is its part of their sum. All 1 is an even spread, and
   * below 1 one share tends to take all. A share whose concentration is 0 is always 0.
   */
  alpha: Vector;
}

type Parameters = { alpha: number[] };

const PARAMETERS = {
  alpha: /* @__PURE__ */ sharesUpTo(SHAPE.max),
} as const satisfies Declared<DirichletOptions>;

/** With every concentration below this, only their ratios matter. */
const LEAST_CONCENTRATION = 2 ** -50;

function shapesOf(alpha: number[]): number[] {
  const largest = Math.max(...alpha);
  const lifted = largest < LEAST_CONCENTRATION;
  return alpha.map((x) => toF32(lifted ? (x / largest) * LEAST_CONCENTRATION : x));
}

/** A share is a quotient of gamma values, and any two may be those that matter. */
function agreementOf(shapes: number[]): Agreement {
  const sorted = shapes.filter((x) => x > 0).sort((a, b) => b - a);
  const error = Math.max(...sorted.map((shape) => gammaError(shape, sorted[0])));
  return {
    tolerance: 2 * error + 1.2e-7 * shapes.length,
    // The floor allows for terms that a GPU flushes to 0.
    scale: (x) => Math.max(x, 1e-25),
    flipRate: 5e-7 * shapes.length,
  };
}

/**
 * Random shares that add up to 1: mixing weights, a composition, or a point of a simplex. There are
 * 2 to 64 of them, and each takes four words.
 *
 * They are gamma values over their sum. That is worked out from logarithms, so at any concentration,
 * however small, no share is NaN and the sum is within 1.2e-7 of 1 for each share. A GPU's shares are
 * as near the twin's as those of `beta`, except for a flip rate of 5e-7 for each share.
 *
 * @example
 * const mix = cpuRandom({ seed: 1 }).next(dirichlet({ alpha: [2, 5, 3] }));
 */
export function dirichlet(
  options: DirichletOptions,
): Distribution<Float32Array, Parameters, Float32Array> {
  const parameters = checkParameters('dirichlet', options, PARAMETERS);
  const shapes = shapesOf(parameters.alpha);
  const dimensions = shapes.length;
  const [factors, powers] = [shapes.map(() => 0), shapes.map(() => 0)];

  return new Distribution('dirichlet', parameters, {
    ...withList(shader, 'rng_dirichlet_from', 'f32', shapes),
    words: 4 * dimensions,
    dimensions,
    array: Float32Array,
    rejects: true,
    bounds: [[0, 1]],
    transform(words, at, end, out, to) {
      while (at < end) {
        let [top, sum] = [-Infinity, 0];
        for (let i = 0; i < dimensions; i++, at += 4) {
          const { factor, power } = gammaParts(words, at, shapes[i]!);
          factors[i] = factor;
          top = Math.max(top, (powers[i] = shapes[i] ? power : -Infinity));
        }
        for (let i = 0; i < dimensions; i++) sum += factors[i]! *= Math.exp(powers[i]! - top);
        for (let i = 0; i < dimensions; i++) out[to++] = toF32(factors[i]! / sum);
      }
    },
    agreement: agreementOf(shapes),
  });
}

export function definition(): Definition<DirichletOptions, Parameters> {
  return {
    parameters: PARAMETERS,
    projection: ({ alpha: [first, ...others] }) => {
      const beta = others.reduce((sum, x) => sum + x);
      return beta <= SHAPE.max ? component(0, 'beta', { alpha: first, beta }) : undefined;
    },
    examples: [
      { options: { alpha: [2, 5, 3] }, plot: [0, 1] },
      { label: 'sparse', options: { alpha: [0.01, 0, 0.002] }, edge: true },
    ],
  };
}
