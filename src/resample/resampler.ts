import passes from '../../shaders/resample/kernels/ancestors.wgsl';
import { borrowBuffer } from '../backends/gpu/borrowedBuffer.js';
import { Context } from '../backends/gpu/context.js';
import { WORKGROUP } from '../backends/gpu/fillKernels.js';
import { COPY_DST, COPY_SRC, STORAGE, UNIFORM } from '../backends/gpu/flags.js';
import type { KernelSpec } from '../backends/gpu/kernels.js';
import { download, withContext } from '../backends/gpu/tableBuilds/snapshot.js';
import { checkEncoder } from '../backends/gpu/target.js';
import { bits } from '../catalogue/basic/bits.js';
import {
  checkColumn,
  type Column,
  type ElementLayout,
  isGpuBuffer,
  packColumn,
  readColumn,
} from '../catalogue/elements/column.js';
import { checkDevice, checkInteger, checkOptions, wrongType } from '../core/check.js';
import { Opaque } from '../core/opaque.js';
import type { Random } from '../generators/random.js';
import { GpuSums, passKernel, sumsKernels } from './gpuSums.js';
import {
  checkMethod,
  leastSize,
  MAX_SUMS,
  type MethodOptions,
  METHODS,
  type ResampleStatus,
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

/** The ancestors of one invocation. They share a search, and fill one 32-byte sector of memory. */
const EACH = 8;
const STATUS_BYTES = 32;
const STRATUM_BYTES = 16;

function kernelsOf({ method, log }: Settings): [decide: KernelSpec, find: KernelSpec] {
  const settings = `const RNG_METHOD = ${METHODS.indexOf(method)}u; const RNG_EACH = ${EACH}u;
    @group(0) @binding(2) var<storage, read> rng_sums_table: array<vec2u>;`;
  const find = passKernel(passes, 'resample_find', log, settings);
  return [
    passKernel(passes, 'resample_decide', log, settings),
    { ...find, label: `resample find, ${method}` },
  ];
}

function checkGenerator(where: string, rng: Random, device: GPUDevice): void {
  if (typeof rng?.fillPermutation !== 'function') {
    const wanted =
      'the result of await createRandom({ device }), or the generator of a rendererRandom';
    throw wrongType(where, 'rng', rng, wanted);
  }
  if (rng.device !== device) {
    throw new TypeError(
      `${where}: rng is not on the resampler's device; pass that to createRandom`,
    );
  }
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
  readonly #sums: GpuSums;
  readonly #stratum: GPUBuffer;
  readonly #words: GPUBuffer;
  readonly #bits = bits();
  /** Its own two come first. */
  readonly #kernels: readonly [KernelSpec, KernelSpec, ...KernelSpec[]];
  #destroyed = false;

  /** @internal */
  constructor(device: GPUDevice, settings: Settings) {
    super();
    const { count, log } = settings;
    const create = (size: number, more = 0): GPUBuffer => {
      const usage = STORAGE | COPY_SRC | COPY_DST | more;
      this.#buffers.push(device.createBuffer({ label: 'webgpu-random resampler', size, usage }));
      return this.#buffers.at(-1)!;
    };
    this.count = count;
    this.statusBuffer = create(STATUS_BYTES, UNIFORM);
    this.#sums = new GpuSums(create, 1, count, log);
    this.#stratum = create(STRATUM_BYTES);
    this.#words = create(4 * wordsOf(settings));
    this.#kernels = [...kernelsOf(settings), ...sumsKernels(count, log)];
    this.#context = Context.acquire(device);
  }

  /**
   * Writes `count` u32 to `ancestors`: new particle i is a copy of old particle `ancestors[i]`. It sees
   * the weights that earlier work in its encoder wrote, and reads nothing back.
   *
   * Both may be fields of an array of structs, even of the same one, or the `elementsOf` of three.js or
   * TypeGPU. Each buffer must fit one binding. With three.js, `rng` is the `generator` of a `rendererRandom`.
   */
  resample(
    rng: Random,
    weights: WeightElements,
    ancestors: GPUBuffer | ElementLayout,
    options: ResampleOptions = {},
  ): void {
    const where = 'resample';
    this.#checkAlive(where);
    checkGenerator(where, rng, this.#context.device);
    checkOptions(where, options, ['encoder', 'threshold']);
    const { encoder } = options;
    checkEncoder(where, encoder);
    const least = leastSize(where, options, this.count);
    const from = this.#check(where, readWeights(where, weights, 1));
    const to = readColumn(where, 'ancestors', ancestors, { type: 'u32', components: 1 });
    if (!isGpuBuffer(to.source) || to.type === 'f32') {
      throw wrongType(where, 'ancestors', ancestors, 'u32 or i32 in a GPUBuffer');
    }
    this.#check(where, to);
    this.#context.kernels.check(where, () => this.#kernels);

    rng.fill(this.#bits, this.#words, { encoder });
    this.#context.recorder.record(encoder, () => {
      this.#recordSums(from);
      this.#recordAncestors(to, least);
    });
  }

  /** Compiles the kernels of `resample` with this generator, so that the first call stalls no frame. */
  async prepare(rng: Random): Promise<void> {
    this.#checkAlive('prepare');
    checkGenerator('prepare', rng, this.#context.device);
    await Promise.all([
      rng.prepare(this.#bits, { count: this.#words.size / 4 }),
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
    this.#sums.record(recorder, { ...place, rows: 1, rowStride: 0 }, true);
  }

  #recordAncestors({ source, first, stride }: Column, least: number): void {
    const { recorder } = this.#context;
    const [decide, find] = this.#kernels;
    const job = Uint32Array.of(this.count, first, stride, 0);
    new Float32Array(job.buffer)[3] = least;
    const { survey, buffer: sums } = this.#sums;
    const buffers = [survey, sums, this.statusBuffer, this.#stratum, this.#words, source];
    const resources = buffers.map((buffer) => ({ buffer: buffer as GPUBuffer }));
    recorder.dispatch(decide, job, resources, 1);
    recorder.dispatch(find, job, resources, Math.ceil(this.count / (EACH * WORKGROUP)));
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
 * device. That rounds each weight down by less than count / 2^62 of the largest.
 *
 * It takes 8 bytes a particle, or 12 if it is stratified and 16 if multinomial. The work is shared out
 * by new particle, so it is no slower when one old particle has all the weight.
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
