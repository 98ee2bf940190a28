import { sharesOf, writeProbabilities } from './shares.js';
import { sweep } from './sweep.js';
import { listWeights } from './weights.js';
import { checkFloats } from '../../../core/checkArrays.js';
import { aliasSampler, type DiscreteOptions, weightsOf } from './discrete.js';
import { Distribution } from '../../../core/distribution.js';

export class CpuAliasTable extends Distribution<Uint32Array, { weights: number[] }, number> {
  readonly #weights: Float32Array;

  /** @internal */
  constructor(weights: Float32Array) {
    super('cpuAliasTable', { weights }, aliasSampler(weights.length, sweep(sharesOf(weights))));
    this.#weights = weights;
    Object.freeze(this);
  }

  /** The probability of each outcome. */
  probabilities(): number[] {
    const probabilities = new Float64Array(this.#weights.length);
    writeProbabilities(sharesOf(this.#weights), probabilities);
    return Array.from(probabilities);
  }
}

/**
 * The twin of `createAliasTable`: from the same weights, rounded to f32, it builds the same table
 * bit for bit, and so gives the same draws.
 */
export function cpuAliasTable(weights: Iterable<number> | DiscreteOptions): CpuAliasTable {
  const where = 'cpuAliasTable';
  const list = listWeights(where, 'weights', weightsOf(where, weights));
  const floats = checkFloats(where, 'weights', list, 0);
  if (floats.some((weight) => weight > 0)) return new CpuAliasTable(floats);
  throw new RangeError(`${where}: weights are all zero as f32; at least one must be positive`);
}
