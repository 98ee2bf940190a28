import type { FillOptions } from '../../backends/gpu/target.js';
import { bits } from '../../catalogue/basic/bits.js';
import { checkChoice, checkOptions, checkU64, STREAM_LENGTH } from '../../core/check.js';
import { samplerOf } from '../../core/distribution.js';
import type { Sampler, Values } from '../../core/sampler.js';
import { Backend, type BackendOptions } from '../../generators/backend.js';
import type { ChunkOptions } from '../../generators/random.js';
import { BACKEND_OPTIONS, type Planner, PortedGenerator } from '../port.js';
import { checkIntegerSeed } from '../seed.js';
import { checkEngine, type CurandEngine } from './engines.js';
import type { Order } from './order.js';
import { philoxOrder } from './philoxOrder.js';
import { type CurandParameters, pairs, uniform } from './samplers.js';
import { xorwowOrder } from './xorwowOrder.js';

/**
 * What to draw, as by `curandGenerate`, `curandGenerateUniform`, `curandGenerateNormal` or
 * `curandGenerateLogNormal`.
 */
export type CurandKind = 'bits' | 'uniform' | 'normal' | 'logNormal';

export interface CurandGeneratorOptions extends BackendOptions {
  /** As for `curandSetPseudoRandomGeneratorSeed`. Default 0, as in cuRAND. */
  seed?: number | bigint;
  /** As for `curandSetGeneratorOffset`. Default 0. */
  offset?: number | bigint;
  /** Default 'xorwow'. */
  engine?: CurandEngine;
}

/** `others` are the names of the options that are not parameters. */
function samplerFor(
  where: string,
  given: CurandKind,
  options: CurandParameters,
  others: readonly string[],
): Sampler {
  const kind = checkChoice(where, 'kind', given, ['bits', 'uniform', 'normal', 'logNormal']);
  const single = kind === 'bits' || kind === 'uniform';
  checkOptions(where, options, single ? others : ['mean', 'stddev', ...others]);
  if (!single) return pairs(where, kind, options);
  return kind === 'bits' ? samplerOf(where, bits()) : uniform;
}

/**
 * A generator of cuRAND's host API. Calls of any kinds and sizes follow on as they do there. With
 * 'xorwow', a count of normals or log-normals must be even, as there, and a change between those kinds
 * and the other two uploads 128 KiB of states.
 */
export class CurandGenerator extends PortedGenerator {
  readonly #order: Order;
  #offset: bigint;

  /** @internal */
  constructor(order: Order, offset: bigint, backend: Backend) {
    super(backend);
    this.#order = order;
    this.#offset = offset;
  }

  /** The next `count` words, up to 2^30. */
  sample(kind: 'bits', count: number, options?: ChunkOptions): Promise<Uint32Array<ArrayBuffer>>;
  /** The next `count` floats, up to 2^30. Uniforms are in (0, 1]. */
  sample(
    kind: Exclude<CurandKind, 'bits'>,
    count: number,
    options?: CurandParameters & ChunkOptions,
  ): Promise<Float32Array<ArrayBuffer>>;
  async sample(
    kind: CurandKind,
    count: number,
    options: CurandParameters & ChunkOptions = {},
  ): Promise<Values> {
    const sampler = samplerFor('sample', kind, options, ['signal']);
    return this.read(this.#planner('sample', sampler), count, options.signal);
  }

  /** Writes the next values into a storage buffer, as `Random.fill` does. */
  fill(kind: CurandKind, buffer: GPUBuffer, options: CurandParameters & FillOptions = {}): void {
    const layout = ['count', 'byteOffset', 'byteStride', 'encoder'];
    this.write(this.#planner('fill', samplerFor('fill', kind, options, layout)), buffer, options);
  }

  /**
   * Compiles the kernels for this kind of value, so that no frame stalls. The generator does not
   * advance.
   */
  async prepare(kind: CurandKind): Promise<void> {
    await this.compile(this.#planner('prepare', samplerFor('prepare', kind, {}, []))(0).draws[0]!);
  }

  #planner(where: string, sampler: Sampler): Planner {
    return (count) => {
      const { draws, end } = this.#order(where, sampler, this.#offset, count);
      if (end <= STREAM_LENGTH) return { draws, commit: () => void (this.#offset = end) };
      throw new RangeError(
        `${where}: count is ${count} and offset is ${this.#offset}, but offsets end at 2^64; start lower`,
      );
    };
  }
}

/**
 * Gives the numbers of cuRAND's host API, in its default order, on the GPU. Words and uniforms have
 * cuRAND's bits. A normal is within 1e-5 max(stddev, |mean|) of cuRAND's, and a log-normal has a relative
 * error below 1e-5 max(1, stddev, |mean|).
 *
 * @example
 * const generator = await curandGenerator({ seed: 42, device });
 * const kicks = await generator.sample('normal', 1000, { stddev: 2 });
 */
export async function curandGenerator(
  options: CurandGeneratorOptions = {},
): Promise<CurandGenerator> {
  const where = 'curandGenerator';
  checkOptions(where, options, ['seed', 'offset', 'engine', ...BACKEND_OPTIONS]);
  const { seed = 0, offset = 0 } = options;
  const orderOf = checkEngine(where, options.engine) === 'xorwow' ? xorwowOrder : philoxOrder;
  const start = checkU64(where, 'offset', offset);
  const order = orderOf(checkIntegerSeed(where, seed));
  return new CurandGenerator(order, start, await Backend.open(options, where));
}
