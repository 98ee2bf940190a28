import passes from '../../shaders/resample/kernels/ancestors.wgsl';
import { borrowBuffer } from '../backends/gpu/borrowedBuffer.js';
import { Context } from '../backends/gpu/context.js';
import { WORKGROUP } from '../backends/gpu/fillKernels.js';
import { COPY_DST, COPY_SRC, STORAGE, UNIFORM } from '../backends/gpu/flags.js';
import type { KernelSpec } from '../backends/gpu/kernels.js';
import { PrefixSum, prefixSumKernels } from '../backends/gpu/prefixSum.js';
import { download, withContext } from '../backends/gpu/tableBuilds/snapshot.js';
import { checkEncoder } from '../backends/gpu/target.js';
import { bits } from '../catalogue/basic/bits.js';
import {
  checkColumn,
  type Column,
  isGpuBuffer,
  isThreeArray,
  packColumn,
} from '../catalogue/elements/column.js';
import { checkDevice, checkInteger, checkOptions } from '../core/check.js';
import { Opaque } from '../core/opaque.js';
import {
  type Ancestors,
  readAncestors,
  readCourier,
  readGenerator,
  type ResamplerRandom,
} from './arguments.js';
import { passKernel, recordSums, sumsKernels, surveyBytes, totalsOfRow } from './gpuSums.js';
import {
  checkMethod,
  leastSize,
  MAX_SUMS,
  type MethodOptions,
  METHODS,
  type ResampleStatus,
  RUN,
  type Settings,
  type ThresholdOption,
  wordsOf,
} from './settings.js';
import { checkSingle, readWeights, type WeightElements } from './weights.js';

export interface ResamplerOptions extends MethodOptions {
  /** How many particles, from 1 to 2^24. */
  count: number;
}

export interface ResampleOptions extends ThresholdOption {
  /** Records into this encoder, which the caller submits. Without one the work is submitted at once. */
  encoder?: GPUCommandEncoder;
}

/** An invocation's steps of a merge, which has two for each particle. They share one search. */
const MERGE_STEPS = 128;
/** An invocation's multinomial draws, each of which is a search. */
const DRAWS = 4;
const STATUS_BYTES = 32;
const STRATUM_BYTES = 16;

function ancestorKernels({ method, log }: Settings): [decide: KernelSpec, find: KernelSpec] {
  const settings = { RNG_METHOD: `${METHODS.indexOf(method)}u`, RNG_STEPS: `${MERGE_STEPS}u` };
  return [
    passKernel(passes, 'resample_decide', log, {}),
    passKernel(passes, 'resample_find', log, settings),
  ];
}

/** What `createResampler` returns. */
export class Resampler extends Opaque {
  readonly count: number;
  /**
   * `ResampleStatus` for shaders, in its order: three u32, an i32, two f32 and a u32. It binds as storage
   * or as a uniform. If all weights are zero, its `logSum` is the lowest finite f32.
   */
  readonly statusBuffer: GPUBuffer;
  readonly #context: Context;
  readonly #buffers: GPUBuffer[] = [];
  readonly #survey: GPUBuffer;
  readonly #totals: PrefixSum;
  readonly #sums: GPUBuffer;
  readonly #stratum: GPUBuffer;
  readonly #words: GPUBuffer;
  readonly #bits = bits();
  readonly #sumsKernels: KernelSpec[];
  readonly #ancestorKernels: [KernelSpec, KernelSpec];
  readonly #kernels: KernelSpec[];
  readonly #finders: number;
  #destroyed = false;

  /** @internal */
  constructor(device: GPUDevice, settings: Settings) {
    super();
    const { count, log, method } = settings;
    const create = (size: number, more = 0): GPUBuffer => {
      const usage = STORAGE | COPY_SRC | COPY_DST | more;
      this.#buffers.push(device.createBuffer({ label: 'webgpu-random resampler', size, usage }));
      return this.#buffers.at(-1)!;
    };
    this.count = count;
    this.statusBuffer = create(STATUS_BYTES, UNIFORM);
    const totals = totalsOfRow(count, RUN);
    this.#survey = create(surveyBytes(1));
    this.#totals = new PrefixSum(create, totals);
    this.#sums = create(8 * count);
    this.#stratum = create(STRATUM_BYTES);
    this.#words = create(4 * wordsOf(settings));
    this.#sumsKernels = sumsKernels(log, true);
    this.#ancestorKernels = ancestorKernels(settings);
    this.#kernels = [...this.#sumsKernels, ...prefixSumKernels(totals), ...this.#ancestorKernels];
    this.#finders = count / (method === 'multinomial' ? DRAWS : MERGE_STEPS / 2);
    this.#context = Context.acquire(device);
  }

  /**
   * Writes `count` u32 to `ancestors`: new particle i is a copy of old particle `ancestors[i]`. It sees
   * the weights that earlier work in its encoder wrote, and reads nothing back.
   *
   * Both may be fields of an array of structs, even of the same one, or TypeGPU's `elementsOf`. Each buffer
   * must fit one binding. With three.js, pass a `rendererRandom`, the `elementsOf` of the weights and a
   * `uint` array for the ancestors, and no encoder.
   */
  resample(
    rng: ResamplerRandom,
    weights: WeightElements,
    ancestors: Ancestors,
    options: ResampleOptions = {},
  ): void {
    const where = 'resample';
    this.#checkAlive(where);
    const random = readGenerator(where, rng, this.#context.device);
    checkOptions(where, options, ['encoder', 'threshold']);
    const { encoder } = options;
    checkEncoder(where, encoder);
    const least = leastSize(where, options, this.count);
    const from = this.#check(where, readWeights(where, weights, 1));
    this.#context.kernels.check(where, () => this.#kernels);
    const write = (target: unknown): void => {
      const to = this.#check(where, readAncestors(where, target));
      random.fill(this.#bits, this.#words, { encoder });
      this.#context.recorder.record(encoder, () => {
        this.#recordSums(from);
        this.#recordAncestors(to, least);
      });
    };
    if (!isThreeArray(ancestors)) return write(ancestors);
    readCourier(where, rng, encoder).deliver(where, this.#bits, ancestors, this.count, write);
  }

  /** Compiles the kernels of `resample` with this generator, so that the first call stalls no frame. */
  async prepare(rng: ResamplerRandom): Promise<void> {
    this.#checkAlive('prepare');
    const random = readGenerator('prepare', rng, this.#context.device);
    await Promise.all([
      random.prepare(this.#bits, { count: this.#words.size / 4 }),
      this.#context.prepare('prepare', this.#kernels),
    ]);
  }

  /** Reads back what the last `resample` to be submitted found. */
  async status(): Promise<ResampleStatus> {
    const where = 'status';
    this.#checkAlive(where);
    const { buffer } = await withContext(this.#context.device, (context) =>
      download(where, context, this.statusBuffer),
    ).catch((error: unknown) => {
      this.#checkAlive(where);
      throw error;
    });
    const [ok, allZero, badWeights = 0, firstBad = 0, , , resampled] = new Int32Array(buffer);
    const [effectiveSize = 0, logSum = 0] = new Float32Array(buffer, 16);
    if (!ok && !allZero && !badWeights) {
      throw new Error(
        `${where}: nothing has run; call resample, and submit its encoder if it has one`,
      );
    }
    return {
      ok: ok === 1,
      allZero: allZero === 1,
      badWeights,
      firstBad,
      effectiveSize,
      logSum: allZero ? -Infinity : logSum,
      resampled: resampled === 1,
    };
  }

  /** Frees the buffers, so first submit any encoder that uses them. */
  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    for (const buffer of this.#buffers) buffer.destroy();
    this.#context.release();
  }

  #checkAlive(where: string): void {
    if (this.#destroyed)
      throw new Error(`${where}: this resampler was destroyed; create a new one`);
    this.#context.checkUsable(where);
  }

  #check(where: string, column: Column): Column {
    const { name, source } = column;
    checkColumn(where, checkSingle(where, column), this.count);
    if (!isGpuBuffer(source)) return column;
    if (this.#buffers.includes(source)) {
      throw new TypeError(`${where}: ${name} is this resampler's own buffer; pass another`);
    }
    borrowBuffer(source).check(`${where}: ${name}`, this.count, this.#context.device);
    return column;
  }

  #recordSums(weights: Column): void {
    const { recorder } = this.#context;
    const { source, first, stride } = weights;
    const place = isGpuBuffer(source)
      ? { binding: { buffer: source }, first, columnStride: stride }
      : { binding: recorder.table(packColumn(weights, this.count)), first: 0, columnStride: 1 };
    const row = { ...place, rows: 1, columns: this.count, run: RUN, rowStride: 0 };
    const buffers = [this.#survey, this.#totals.buffer, this.#sums] as const;
    recorder.encoder.clearBuffer(this.#survey);
    recordSums(recorder, this.#sumsKernels.slice(0, -1), row, buffers);
    this.#totals.record(recorder);
    recordSums(recorder, this.#sumsKernels.slice(-1), row, buffers);
  }

  #recordAncestors({ source, first, stride }: Column, least: number): void {
    const { recorder } = this.#context;
    const [decide, find] = this.#ancestorKernels;
    const job = Uint32Array.of(this.count, first, stride, 0);
    new Float32Array(job.buffer)[3] = least;
    const buffers = [
      this.#survey,
      this.#sums,
      this.statusBuffer,
      this.#stratum,
      this.#words,
      source,
    ];
    const resources = buffers.map((buffer) => ({ buffer: buffer as GPUBuffer }));
    recorder.dispatch(decide, job, resources, 1);
    recorder.dispatch(find, job, resources, Math.ceil(this.#finders / WORKGROUP));
  }
}

/**
 * Resamples a particle filter on the GPU: it picks an ancestor for each particle, in proportion to
 * weights or log-weights that are there. `resample` is its twin.
 *
 * A particle of weight 0 is never chosen. A bad weight counts as 0, and if none is positive then each
 * particle is its own ancestor. `status()` and `statusBuffer` tell of both.
 *
 * Weights become 64-bit integers, so the ancestors and the effective size have the same bits on every
 * device. That rounds each weight down by less than count / 2^62 of the largest. The weight of a log has a
 * relative error below 1e-6, and the effective size takes weights to 2^-28 of the largest.
 *
 * It takes 8 bytes a particle, or 12 if it is stratified and 16 if multinomial. Every invocation has
 * equal work, so it is no slower when one old particle has all the weight.
 *
 * @example
 * const rng = await createRandom({ seed: 1, device });
 * const usage = GPUBufferUsage.STORAGE;
 * const [logWeights, ancestors] = [0, 1].map(() => device.createBuffer({ size: 4 * 1000, usage }));
 * const resampler = createResampler(device, { count: 1000, log: true });
 * resampler.resample(rng, logWeights, ancestors, { threshold: 0.5 });
 * const { effectiveSize, resampled } = await resampler.status();
 */
export function createResampler(device: GPUDevice, options: ResamplerOptions): Resampler {
  const where = 'createResampler';
  checkDevice(where, device);
  checkOptions(where, options, ['count', 'method', 'log']);
  const count = checkInteger(where, 'count', options.count, 1, MAX_SUMS);
  return new Resampler(device, { count, ...checkMethod(where, options) });
}
