import {
  type Column,
  isGpuBuffer,
  lengthOfColumn,
  MAX_COMPONENTS,
  packColumn,
  sameColumn,
} from '../catalogue/elements/column.js';
import type { LogOption } from '../catalogue/tables/alias/logWeights.js';
import { checkBoolean, checkInteger, checkOptions, wrongType } from '../core/check.js';
import { Distribution, type SavedDistribution } from '../core/distribution.js';
import { rowSampler } from './rowSampler.js';
import { readWeights, type WeightElements } from './weights.js';

export interface DiscreteRowsOptions extends LogOption {
  /** The rows one after another, or an array of rows. A layout's `byteStride` is from row to row. */
  weights: WeightElements | readonly ArrayLike<number>[];
  /** The weights in a row, from 1 to 2^18. Default the length of the rows of an array, or a layout's `components`. */
  columns?: number;
}

const where = 'discreteRows';

const isRow = (value: unknown): value is ArrayLike<number> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

function flatten(rows: readonly unknown[], columns: number): number[] {
  const at = rows.findIndex((row) => !isRow(row) || row.length !== columns);
  if (at >= 0) throw wrongType(where, `weights[${at}]`, rows[at], `a row of ${columns} numbers`);
  return rows.flatMap((row) => Array.from(row as ArrayLike<number>));
}

/** The weights, with a row in each element. */
function readMatrix({ weights, columns: given }: DiscreteRowsOptions): Column {
  const firstRow = Array.isArray(weights) && isRow(weights[0]) ? weights[0] : undefined;
  const { components } = Object(weights) as { components?: number };
  const implied = firstRow?.length ?? (components === 1 ? undefined : components);
  const columns = checkInteger(where, 'columns', given ?? implied, 1, MAX_COMPONENTS);
  const flat = firstRow ? flatten(weights as unknown[], columns) : weights;
  const read = readWeights(where, flat, columns);
  if ((Array.isArray(flat) || isRow(flat)) && flat.length % columns !== 0) {
    throw new RangeError(
      `${where}: weights has ${flat.length} numbers; it must have whole rows of ${columns}`,
    );
  }
  if (read.components === columns) return read;
  if (read.stride === read.components) return { ...read, components: columns, stride: columns };
  throw new RangeError(
    `${where}: columns is ${columns}, but weights has a gap after every ${read.components}; pack each row's weights together`,
  );
}

/** What `discreteRows` returns. */
export class DiscreteRows extends Distribution<Uint32Array, Required<DiscreteRowsOptions>, number> {
  readonly #matrix: Column;
  readonly #weights: DiscreteRowsOptions['weights'];
  readonly #log: boolean;

  /** @internal */
  constructor(options: DiscreteRowsOptions) {
    checkOptions(where, options, ['weights', 'columns', 'log']);
    const { weights, log = false } = options;
    const matrix = readMatrix(options);
    super(where, {}, rowSampler(matrix, checkBoolean(where, 'log', log)));
    this.#matrix = matrix;
    this.#weights = weights;
    this.#log = log;
    Object.freeze(this);
  }

  /** Its `weights` are the caller's own, and no copy. */
  override get parameters(): Required<DiscreteRowsOptions> {
    return { weights: this.#weights, columns: this.#matrix.components, log: this.#log };
  }

  /** Buffers and arrays change, so it equals only one that reads the same places of the same one. */
  override equals(other: unknown): boolean {
    return (
      other instanceof DiscreteRows &&
      other.#log === this.#log &&
      sameColumn(other.#matrix, this.#matrix)
    );
  }

  /** An array is saved as it is now, with null for what is not finite. A buffer cannot be saved. */
  override toJSON(): SavedDistribution {
    const matrix = this.#matrix;
    if (isGpuBuffer(matrix.source)) {
      throw new TypeError(
        'toJSON: weights is a GPUBuffer and cannot be saved; save a discreteRows of an array',
      );
    }
    const numbers = new Float32Array(packColumn(matrix, lengthOfColumn(matrix)).buffer);
    const weights = Array.from(numbers, (x) => (Number.isFinite(x) ? x : null));
    return { version: 1, name: this.name, parameters: { ...this.parameters, weights } };
  }
}

/** @internal Opens the parameters of a saved `discreteRows`. */
export function reviveDiscreteRows(saved: Record<string, unknown>): DiscreteRows {
  const { weights, columns, log } = saved;
  if (!Array.isArray(weights) || columns === undefined || log === undefined) {
    throw new TypeError(
      'distributionFromJSON: parameters needs weights, columns and log; the saved data is damaged',
    );
  }
  const numbers = (weights as (number | null)[]).map((x) => x ?? -Infinity);
  return new DiscreteRows({ ...saved, weights: numbers });
}

/**
 * Draws one index from each row of a matrix of weights or logits: a Markov transition for each cell, or
 * an action for each agent. Value i of a `fill` or `sample` comes from row i, and takes two words. It
 * has the same bits on every device and on the twin.
 *
 * Give the matrix as you would a parameter of `perElement`, under the same rules: each call reads
 * it anew, and it can be a field of a `struct`. Only a plain array is copied once, here.
 *
 * A weight of 0 is never chosen. NaN, +Infinity and a negative weight count as 0, and in a row with no
 * positive weight all columns are equally likely. Weights are rounded to f32, and then down by less than
 * columns / 2^30 of the row's largest, or columns / 2^62 in rows of over 128. The weight of a logit has a
 * relative error below 1e-6.
 *
 * Rows of up to 128 take one dispatch or two, as any fill does. Longer ones take two more, for up to
 * 2^24 weights in a call. Their sums take under half a byte a weight, which this object keeps, so make it once.
 *
 * @example
 * const logits = [[0, 1, -Infinity], [-900, -1000, -1000]];
 * const actions = cpuRandom({ seed: 1 }).sample(discreteRows({ weights: logits, log: true }), 2);
 */
export function discreteRows(options: DiscreteRowsOptions): DiscreteRows {
  return new DiscreteRows(options);
}
