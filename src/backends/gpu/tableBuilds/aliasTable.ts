import { checkBoolean, checkDevice, checkInteger, checkOptions } from '../../../core/check.js';
import { aliasSampler, cdfSampler } from '../../../catalogue/tables/discrete.js';
import { checkTarget, type FillOptions } from '../target.js';
import { MAX_WEIGHTS } from '../../../catalogue/tables/alias/weights.js';
import type { LogOption } from '../../../catalogue/tables/alias/logWeights.js';
import { Builder, builderKernels } from './builder.js';
import {
  checkMethod,
  type Method,
  type MethodOption,
} from '../../../catalogue/tables/parts/method.js';
import { CdfBuilder, cdfKernels } from './cdfBuilder.js';
import { GpuTable } from './gpuTable.js';
import { LiveTable } from './liveTable.js';
import { logWeightKernels, LogWeights } from './logWeights.js';

export interface AliasTableOptions {
  /** How many weights, from 1 to 2^24. */
  count: number;
}

/** Where the weights are in their buffer, and where the build is recorded. */
export type BuildOptions = Omit<FillOptions, 'count'>;

export class AliasTable extends GpuTable<Uint32Array, number> {
  readonly count: number;
  /** Each item's probability as an f32, to bind in your own shaders. */
  readonly probabilityBuffer: GPUBuffer;
  readonly #live: LiveTable;
  readonly #builder: Builder | CdfBuilder;
  readonly #logs?: LogWeights;

  /** @internal */
  constructor(device: GPUDevice, count: number, log: boolean, { method }: Method) {
    const kernels = [
      ...(log ? logWeightKernels() : []),
      ...(method ? cdfKernels(count) : builderKernels(device, count)),
    ];
    const live = new LiveTable(device, 8 * count, kernels);
    super(
      'aliasTable',
      { count, ...(method && { method }) },
      (method ? cdfSampler : aliasSampler)(count, live),
      live,
    );
    this.count = count;
    this.probabilityBuffer = live.create('probabilities', 4 * count);
    this.#live = live;
    this.#builder = method
      ? new CdfBuilder(live, count, this.statusBuffer, { probabilities: this.probabilityBuffer })
      : new Builder(live, count, this.statusBuffer, this.probabilityBuffer);
    if (log) this.#logs = new LogWeights((bytes) => live.create('log-weights', bytes), count);
    Object.freeze(this);
  }

  /** Builds the table from `count` f32 weights in a storage buffer, in place of what it held. */
  build(weights: GPUBuffer, options: BuildOptions = {}): void {
    const where = 'build';
    this.#live.checkAlive(where);
    checkOptions(where, options, ['byteOffset', 'byteStride', 'encoder']);
    const source = checkTarget(where, weights, { ...options, count: this.count }, 1);
    if (this.#live.owns(weights)) {
      throw new TypeError(`${where}: buffer is this table's own; copy the weights to another`);
    }
    this.#live.build(options.encoder, (recorder) =>
      this.#builder.record(recorder, this.#logs?.record(recorder, source) ?? source),
    );
  }
}

/**
 * A weighted choice whose weights are on the GPU and may change every frame, such as the powers of
 * lights. Its alias table is built there. Once built it is a distribution like `discrete`, and
 * `cpuAliasTable` is its twin.
 *
 * It takes about 25 bytes a weight, and its buffers stay the same objects across builds. A
 * negative, infinite or NaN weight counts as 0, and if none is positive then all items are equally
 * likely.
 *
 * With `log: true` it reads log-weights, and takes 4 bytes more for each. Only NaN and +Infinity are
 * then bad, and the `total` of `status()` counts the largest weight as 1.
 *
 * With `method: 'stratified'` it builds a CDF in place of an alias table, in about 20 bytes a weight.
 * That too has the same bits everywhere, and the accuracy that the option states.
 *
 * A fill reads it in queue order, so the generator must be on its device. `sample`, `chunks` and
 * `verify` see the builds that were submitted before the call. Until they resolve, do not submit an
 * encoder with a build that was recorded earlier. `cpuRandom` and JSON refuse it.
 *
 * For any finite f32 weights the table has the same bits on every device. Its probabilities' errors
 * add up to less than 2^-36, and one below 2^-38 / count is raised to that. The f32 probabilities
 * for shaders are within a relative 1e-6 more, and their last bits may differ between devices.
 *
 * Each weight becomes an integer share, of which a bin holds 2^38. Prefix sums sort the items into
 * light and heavy ones, and each thread finds its part of the sweep by binary search. The method is
 * Hübschle-Schneider and Sanders's (arXiv:1903.00227), which Lehmann and they brought to GPUs
 * (arXiv:2106.12270).
 *
 * @example
 * const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
 * const powers = device.createBuffer({ size: 4 * 3, usage });
 * device.queue.writeBuffer(powers, 0, new Float32Array([5, 0, 1]));
 * const lights = createAliasTable(device, { count: 3 });
 * lights.build(powers);
 * const rng = await createRandom({ seed: 42, device });
 * const chosen = await rng.sample(lights, 1000);
 */
export function createAliasTable(
  device: GPUDevice,
  options: AliasTableOptions & LogOption & MethodOption,
): AliasTable {
  const where = 'createAliasTable';
  checkDevice(where, device);
  checkOptions(where, options, ['count', 'log', 'method']);
  const { count, log = false } = options;
  return new AliasTable(
    device,
    checkInteger(where, 'count', count, 1, MAX_WEIGHTS),
    checkBoolean(where, 'log', log),
    checkMethod(where, options),
  );
}
