import { type LogOption, weightsOfLogs } from './alias/logWeights.js';
import { sharesOf, writeProbabilities } from './alias/shares.js';
import { sweep } from './alias/sweep.js';
import { listWeights, MAX_WEIGHTS } from './alias/weights.js';
import { checkBoolean } from '../../core/check.js';
import { checkFloats } from '../../core/checkArrays.js';
import { buildCdf } from './cdf/build.js';
import type { Method, MethodOption } from './parts/method.js';
import {
  aliasSampler,
  cdfProbabilities,
  cdfSampler,
  definition as discreteDefinition,
} from './discrete.js';
import {
  type DiscreteOptions,
  type DiscreteParameters,
  type Label,
  outcomesOf,
  type Weights,
} from './alias/outcomes.js';
import { Distribution } from '../../core/distribution.js';
import type { Definition } from '../../core/definition.js';

export class CpuAliasTable<L extends Label = string> extends Distribution<
  Uint32Array,
  DiscreteParameters,
  number
> {
  /** The name of each outcome, if the weights came with names. */
  readonly labels: readonly L[] | undefined;
  readonly #weights: Float32Array;
  readonly #stratified: boolean;

  /** @internal */
  constructor(weights: Float32Array, labels?: readonly L[], { method }: Method = {}) {
    super(
      'cpuAliasTable',
      { weights, ...(labels && { labels }), ...(method && { method }) },
      method
        ? cdfSampler(weights.length, buildCdf(weights))
        : aliasSampler(weights.length, sweep(sharesOf(weights))),
    );
    this.#stratified = Boolean(method);
    this.labels = labels;
    this.#weights = weights;
    Object.freeze(this);
  }

  /** The probability of each outcome. */
  probabilities(): number[] {
    if (this.#stratified) return cdfProbabilities(this.#weights);
    const probabilities = new Float64Array(this.#weights.length);
    writeProbabilities(sharesOf(this.#weights), probabilities);
    return Array.from(probabilities);
  }
}

/** Takes `log` out of options. Where there is no list of weights, "log" can only be a label. */
function withoutLog(where: string, given: unknown): [rest: unknown, log: boolean] {
  const options = given as (DiscreteOptions & LogOption) | undefined;
  if (typeof options?.weights !== 'object' || !('log' in options)) return [given, false];
  const { log = false, ...rest } = options;
  return [rest, checkBoolean(where, 'log', log)];
}

/**
 * Repeats on the CPU the draws of a table from `createAliasTable`. From the same weights, rounded
 * to f32, it builds the same table bit for bit, and so gives the same draws. It takes weights in
 * every form that `discrete` does, and log-weights as `{ weights, log: true }`. Its parameters and
 * JSON then hold plain weights.
 *
 * `discrete` has the same probabilities but another layout, so one seed gives other values. Prefer
 * it unless the values must match a table that is built on the GPU. With `method: 'stratified'`,
 * all three agree.
 */
export function cpuAliasTable<L extends string>(
  weights: Readonly<Record<L, number>>,
): CpuAliasTable<L>;
/** The same from a list, from a Map or from options. */
export function cpuAliasTable<L extends Label = string>(
  weights: Weights<L> | (DiscreteOptions<L> & LogOption & MethodOption),
): CpuAliasTable<L>;
export function cpuAliasTable<L extends Label = string>(weights: unknown): CpuAliasTable<L> {
  const where = 'cpuAliasTable';
  const [rest, log] = withoutLog(where, weights);
  const given = outcomesOf(where, rest);
  const list = listWeights(where, 'weights', given.weights);
  const floats = log ? weightsOfLogs(where, list).weights : checkFloats(where, 'weights', list, 0);
  if (floats.some((weight) => weight > 0))
    return new CpuAliasTable(floats, given.labels as L[] | undefined, given.method);
  throw new RangeError(`${where}: weights are all zero as f32; at least one must be positive`);
}

export { formulas } from './alias/formulas.js';

export function definition(): Definition<DiscreteOptions & MethodOption> {
  const { parameters, examples } = discreteDefinition();
  const weights = {
    accepts: `1 to ${MAX_WEIGHTS} numbers that fit an f32, not negative and not all 0`,
  };
  return {
    parameters: { ...parameters, weights },
    examples: examples.map((example) => ({ ...example, plot: undefined })),
  };
}
