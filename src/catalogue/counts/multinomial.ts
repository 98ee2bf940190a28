import shader from '../../../shaders/shares/multinomial.wgsl';
import { component, type Definition } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { align, mul, normalise, round, unpack } from '../../core/math/exact.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import type { Vector } from '../../core/vectors.js';
import { bitsOf } from '../composite/parts/scalars.js';
import { reciprocal } from '../continuous/parts/exactExponential.js';
import { sharesUpTo, withList } from '../gamma/parts/shares.js';
import { binomialCounter, type RareOutcome, TRIALS } from './binomial.js';
import { countAgreement } from './poisson.js';

export interface MultinomialOptions {
  /** The number of tries, which the counts add up to. */
  trials: number;
  /** How likely each outcome is, on any scale. One of weight 0 never comes up. */
  weights: Vector;
}

type Parameters = { trials: number; weights: number[] };

const PARAMETERS = {
  trials: TRIALS,
  weights: /* @__PURE__ */ sharesUpTo(),
} as const satisfies Declared<MultinomialOptions>;

/** The chance of each outcome but the last, among it and those after it, as `rng_multinomial_from` has it. */
function chancesOf(weights: number[]): RareOutcome[] {
  // A power of two changes no chance, and brings tiny weights within an f32's range.
  if (Math.max(...weights) < 2 ** -10) return chancesOf(weights.map((x) => x * 2 ** 10));
  const chances: RareOutcome[] = [];
  let rest = unpack(weights.at(-1)!);
  for (let i = weights.length - 2; i >= 0; i--) {
    const own = unpack(weights[i]!);
    const e = Math.max(own[1], rest[1]);
    const total = normalise(align(own, e) + align(rest, e), e);
    const mirrored = align(own, e) > align(rest, e);
    const rarer = mirrored ? rest : own;
    const inverse = reciprocal(round(total[0], 0));
    const rare = Math.min(round(mul(rarer[0], inverse[0]), rarer[1] - total[1] + inverse[1]), 0.5);
    chances[i] = { exact: rare, rare, mirrored };
    rest = total;
  }
  return chances;
}

/**
 * How many of `trials` tries end in each of 2 to 64 outcomes: offspring by type, or molecules by the
 * way that they leave a cell. The counts always add up to `trials`.
 *
 * Each outcome but the last takes four words, and a `binomial` share of the tries that are left. So
 * the time does not grow with `trials`, and there is no normal approximation. Weights are rounded to
 * f32, and each binomial's chance is within a relative 2e-7. A GPU's counts equal the twin's, except for
 * a flip rate of 5e-7 for each outcome.
 *
 * @example
 * const offspring = multinomial({ trials: 100, weights: [1, 2, 7] });
 * console.log(cpuRandom({ seed: 42 }).next(offspring)); // 7,14,79
 */
export function multinomial(
  options: MultinomialOptions,
): Distribution<Uint32Array, Parameters, Uint32Array> {
  const parameters = checkParameters('multinomial', options, PARAMETERS);
  const { trials } = parameters;
  const chances = chancesOf(parameters.weights);
  const bits = chances.map(({ rare, mirrored }) => bitsOf('f32', mirrored ? -rare : rare));

  return new Distribution('multinomial', parameters, {
    ...withList(shader, 'rng_multinomial_prepared', 'u32', [...bits, 0], [trials]),
    words: 4 * chances.length,
    dimensions: chances.length + 1,
    array: Uint32Array,
    rejects: true,
    transform(words, at, end, out, to) {
      while (at < end) {
        let left = trials;
        for (const chance of chances) {
          const rarer = binomialCounter(left, chance)(words, at);
          left -= out[to++] = chance.mirrored ? left - rarer : rarer;
          at += 4;
        }
        out[to++] = left;
      }
    },
    agreement: { ...countAgreement, flipRate: countAgreement.flipRate! * chances.length },
  });
}

export function definition(): Definition<MultinomialOptions, Parameters> {
  return {
    parameters: PARAMETERS,
    projection: ({ trials, weights }) =>
      component(0, 'binomial', { trials, p: weights[0]! / weights.reduce((sum, x) => sum + x) }),
    examples: [
      { options: { trials: 50, weights: [3, 5, 2] }, plot: [0, 40] },
      { label: 'largest', options: { trials: 2 ** 31 - 1, weights: [1e-9, 7, 3] }, edge: true },
    ],
  };
}
