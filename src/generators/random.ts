import { Backend, type BackendOptions } from './backend.js';
import { checkFunction, checkOptions, checkSignal, wrongType } from '../core/check.js';
import { type Distribution, type Keyed, samplerOf } from '../core/distribution.js';
import { resultOf, spanOf, type Values } from '../core/sampler.js';
import { allocate, type Draw } from '../core/draw.js';
import { engineLoaders } from '../engines/byName/fills.js';
import { checkFillEngine, type OpenSource } from '../engines/sequence.js';
import type { SplitLabel } from '../engines/split.js';
import { BaseRandom } from './base.js';
import { loadDriver, releaseDriver } from '../backends/gpu/drivers.js';
import { checkTexture } from '../backends/gpu/fillTexture.js';
import { Reading } from '../backends/gpu/reading.js';
import {
  type BufferFillOptions,
  checkEncoder,
  checkFormat,
  checkTarget,
  type FillOptions,
} from '../backends/gpu/target.js';
import type { PermutationOptions } from '../catalogue/basic/parts/permutation.js';
import type { Delivery, readPieces } from './readBack.js';
import { checkSettings, type SequenceOptions, type Settings } from './settings.js';
import type { Verification } from './verify.js';

let readBack: { readPieces: typeof readPieces } | undefined;

export interface RandomOptions extends SequenceOptions, BackendOptions {}

export interface ChunkOptions {
  /** Stops the work. The words that the call took stay taken. */
  signal?: AbortSignal;
}

export interface SampleOptions extends ChunkOptions {
  /** Called after each piece of up to 8 MiB, with counts of values. */
  onProgress?: (done: number, total: number) => void;
}

/**
 * The generator that `createRandom` makes. Each call takes its words when it is made, so calls get
 * their values in call order.
 *
 * No promise hangs, and no failed read is passed off as values. Words that a call took stay taken
 * even if it then fails, so to repeat a draw, `save()` before it. A method that returns a promise
 * rejects it on bad input.
 */
export class Random extends BaseRandom {
  readonly #backend: Backend;
  readonly #open: OpenSource;

  /** @internal */
  constructor(settings: Settings, open: OpenSource, backend: Backend) {
    super(settings, open(settings));
    this.#open = open;
    this.#backend = backend;
  }

  /** Where `sample` makes its values. */
  get backend(): 'gpu' | 'cpu' {
    return this.#backend.onGpu ? 'gpu' : 'cpu';
  }

  /** Why `backend` is what it is. */
  get backendReason(): string {
    return this.#backend.reason;
  }

  /** The device that buffers for `fill` must belong to. Absent if there is no working GPU. */
  get device(): GPUDevice | undefined {
    return this.#backend.device;
  }

  /** The next `count` structs, as one packed typed array for each field. */
  sample<Sample extends object>(
    distribution: Keyed<Sample>,
    count: number,
    options?: SampleOptions,
  ): Promise<Sample>;
  /**
   * The next `count` values. Vectors are packed one after another.
   *
   * @example
   * const rng = await createRandom({ seed: 42, device });
   * const xyz = await rng.sample(onSphere(), 1000);
   * console.log(xyz.length); // 3000
   */
  sample<T extends Values>(
    distribution: Distribution<T>,
    count: number,
    options?: SampleOptions,
  ): Promise<T>;
  async sample(
    distribution: Distribution,
    count: number,
    options: SampleOptions = {},
  ): Promise<object> {
    const sampler = samplerOf('sample', distribution);
    checkOptions('sample', options, ['signal', 'onProgress']);
    const planned = this.plan('sample', sampler, count);
    return resultOf(sampler, await this.#gather('sample', ...planned, options));
  }

  /**
   * The numbers 0 to n-1 in a random order. It takes four words.
   *
   * It is a Feistel network that is walked until it lands below n (Black and Rogaway, 2002), so
   * each item takes constant time. n is at most 2^32-1. The four words are its key, so at most
   * 2^128 orders come up, which is fewer than all from n = 35.
   */
  async permutation(
    n: number,
    options: PermutationOptions & SampleOptions = {},
  ): Promise<Uint32Array> {
    const where = 'permutation';
    checkOptions(where, options, ['count', 'signal', 'onProgress']);
    return this.#gather(where, ...this.planPermutation(where, n, options.count), options);
  }

  /** The structs of `sample`, in pieces of up to 8 MiB that are the caller's to keep. */
  chunks<Sample extends object>(
    distribution: Keyed<Sample>,
    count: number,
    options?: ChunkOptions,
  ): AsyncGenerator<Sample, void, undefined>;
  /** The values of `sample`, in arrays of up to 8 MiB that are the caller's to keep. */
  chunks<T extends Values>(
    distribution: Distribution<T>,
    count: number,
    options?: ChunkOptions,
  ): AsyncGenerator<T, void, undefined>;
  chunks(
    distribution: Distribution,
    count: number,
    options: ChunkOptions = {},
  ): AsyncGenerator<object, void, undefined> {
    const sampler = samplerOf('chunks', distribution);
    checkOptions('chunks', options, ['signal']);
    checkSignal('chunks', options.signal);
    const [draw, end] = this.plan('chunks', sampler, count);
    this.#backend.checkTables('chunks', draw);
    this.moveTo(end);
    return this.#read('chunks', draw, {
      arrayFor: (_, size) => allocate('chunks', sampler, size),
      finish: (made) => resultOf(sampler, made),
      signal: options.signal,
    });
  }

  /**
   * Writes the next values into a storage buffer, and leaves its other bytes alone.
   *
   * An encoder may hold any number of fills. A fill past a dispatch or binding limit is split,
   * which changes no value. Without an encoder it is also cut into submits of at most 2^24 words,
   * to keep clear of the GPU's watchdog.
   *
   * With `format: 'f16'`, floats are rounded as `fillTexture` rounds them for `rgba16float`, and a half
   * that shares a word with one of them keeps its bits. `toHalves` gives the same on the CPU.
   *
   * WebGPU does not tell that a buffer is destroyed or is another device's, so those mistakes come
   * as the device's own validation errors. A fill learns that the device is lost only after
   * `device.lost` has resolved.
   *
   * @example
   * const rng = await createRandom({ seed: 42, device });
   * const positions = device.createBuffer({ size: 16 * 1000, usage: GPUBufferUsage.STORAGE });
   * rng.fill(inBall(), positions, { byteStride: 16 }); // as an array<vec3f>
   */
  fill(distribution: Distribution, buffer: GPUBuffer, options: BufferFillOptions = {}): void {
    const sampler = samplerOf('fill', distribution);
    this.#checkGpu('fill');
    const stride = sampler.keys?.stride;
    const halves = checkFormat('fill', sampler, options);
    const target = checkTarget('fill', buffer, options, spanOf(sampler), undefined, stride, halves);
    const [draw, end] = this.plan('fill', sampler, target.count);
    this.#backend.fill('fill', draw, target, options.encoder);
    this.moveTo(end);
  }

  /** Writes the values of `permutation` into a storage buffer, as `fill` does. `count` defaults to n. */
  fillPermutation(n: number, buffer: GPUBuffer, options: FillOptions = {}): void {
    const where = 'fillPermutation';
    this.#checkGpu(where);
    const [draw, end] = this.planPermutation(where, n, options?.count);
    const target = checkTarget(where, buffer, options, 1, n);
    this.#backend.fill(where, draw, target, options.encoder);
    this.moveTo(end);
  }

  /**
   * Writes the next values into a 2D or 3D storage texture: a scalar a channel, or a vector a
   * texel.
   *
   * It writes the first mip level row by row, up to 2^32 texels. A 2D texture has one layer, and
   * spare channels get 0. Devices round differently, so the library does it:
   *
   * - `r32float` and `rgba32float` store the value. `r32float` takes scalars only.
   * - `rgba16float` stores the nearest half, with ties to even and subnormals, clamped to ±65504.
   * - `rgba8unorm` stores the byte floor(256 x), clamped from 0 to 255, so `uniform()` gives all
   *   bytes alike.
   *
   * In those last two formats, each channel of a bounded distribution stays within its range, if the
   * format has any value there. In a mixture that is the range of a part, for up to 64 separate ones.
   *
   * @example
   * const rng = await createRandom({ seed: 42, device });
   * const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING;
   * rng.fillTexture(uniform(), device.createTexture({ size: [64, 64], format: 'rgba8unorm', usage }));
   */
  fillTexture(
    distribution: Distribution<Float32Array>,
    texture: GPUTexture,
    options: Pick<FillOptions, 'encoder'> = {},
  ): void {
    const where = 'fillTexture';
    const sampler = samplerOf(where, distribution);
    if (sampler.keys)
      throw wrongType(where, 'distribution', distribution.name, 'one of numbers or vectors');
    this.#checkGpu(where);
    checkOptions(where, options, ['encoder']);
    checkEncoder(where, options.encoder);
    const [draw, end] = this.plan(where, sampler, checkTexture(where, sampler, texture));
    this.#backend.fillTexture(where, draw, texture, options.encoder);
    this.moveTo(end);
  }

  /**
   * Compiles the kernels for this kind of distribution, whatever its parameters, so no frame
   * stalls. They serve `fill`, `sample` and `chunks`. `'permutation'` stands for `fillPermutation`
   * and `permutation`. The generator does not advance.
   *
   * Given the options of a fill, it compiles only what that fill needs: one that is strided, or has
   * fewer than 32,768 values, skips the kernel for large fills. Given a texture, it compiles what
   * `fillTexture` needs for that format, dimension and size.
   *
   * @example
   * const rng = await createRandom({ seed: 1, device });
   * await Promise.all([rng.prepare(normal(), { count: 1000 }), rng.prepare('permutation')]);
   */
  async prepare(
    distribution: Distribution | 'permutation',
    fill: BufferFillOptions | GPUTexture = {},
  ): Promise<void> {
    const where = 'prepare';
    const [draw] =
      distribution === 'permutation'
        ? this.planPermutation(where, 0)
        : this.plan(where, samplerOf(where, distribution), 0);
    this.#backend.checkTables(where, draw);
    await this.#backend.prepare(draw, fill);
  }

  /**
   * Checks this GPU against the twin: it draws the next `count` values on both, and compares them.
   * The generator does not advance.
   *
   * `count` is 65,536 by default.
   */
  async verify(distribution: Distribution, count = 2 ** 16): Promise<Verification> {
    const sampler = samplerOf('verify', distribution);
    const [draw] = this.plan('verify', sampler, count);
    this.#backend.checkTables('verify', draw);
    // It holds the tables as they are now, so it must not wait for the download.
    const reading = this.#backend.onGpu
      ? new Reading('verify', draw, () => this.checkAlive('verify'))
      : undefined;
    const { emptyVerification, verifyDraw } = await import('./verify.js');
    return reading ? verifyDraw(this.#backend, reading, draw) : emptyVerification(sampler, count);
  }

  /**
   * A generator with the same seed, engine and device, at the start of another stream. Streams do
   * not nest: `fork(1).fork(7)` and `fork(2).fork(7)` are both stream 7. For children, use `split`.
   */
  fork(stream: number | bigint): Random {
    return new Random(this.forkSettings(stream), this.#open, this.#backend.fork());
  }

  /**
   * A named child, on the same engine and device, with a 64-bit seed of its own. It depends on the
   * label and on this generator's seed and stream, but not on its position, and it moves nothing.
   * Destroy it as any other generator. `CpuRandom.split` gives the same child, and has the odds.
   */
  split(label: SplitLabel): Random {
    return new Random(this.splitSettings(label), this.#open, this.#backend.fork());
  }

  /**
   * Ends this generator, and fails its unfinished draws. The last generator on a device frees the
   * buffers that they shared, so submit any encoder that they recorded into first.
   */
  override destroy(): void {
    super.destroy();
    releaseDriver(this.source);
    this.#backend.release();
  }

  #checkGpu(where: string): void {
    this.checkAlive(where);
    this.#backend.gpu(where);
  }

  async #gather<T extends Values>(
    where: string,
    draw: Draw<T>,
    end: bigint,
    options: SampleOptions,
  ): Promise<T> {
    const { signal, onProgress = (): void => undefined } = options;
    checkFunction(where, 'onProgress', onProgress);
    checkSignal(where, signal);
    this.#backend.checkTables(where, draw);
    const { sampler, count } = draw;
    const out = allocate(where, sampler, count);
    this.moveTo(end);

    const { dimensions } = sampler;
    const arrayFor = (start: number, size: number): T =>
      out.subarray(start * dimensions, (start + size) * dimensions) as T;
    let done = 0;
    for await (const piece of this.#read(where, draw, {
      arrayFor,
      finish: (made) => made,
      signal,
    })) {
      onProgress((done += piece.length / dimensions), count);
    }
    return out;
  }

  #read<T extends Values, R>(
    where: string,
    draw: Draw<T>,
    delivery: Delivery<T, R>,
  ): AsyncGenerator<R, void, undefined> {
    const backend = this.#backend;
    const reading = new Reading(where, draw, () => {
      this.checkAlive(where);
      delivery.signal?.throwIfAborted();
    });
    async function* pieces(): AsyncGenerator<R, void, undefined> {
      const { readPieces } = (readBack ??= await import('./readBack.js'));
      yield* readPieces(backend, reading, draw, delivery);
    }
    return pieces();
  }
}

/**
 * Makes a generator that fills GPU buffers and textures, or gives typed arrays. Start here. If
 * there is no GPU and `backend` allows it, it runs on the CPU.
 *
 * @example
 * const rng = await createRandom({ seed: 42, device });
 * console.log(await rng.sample(integer({ min: 1, max: 6 }), 5)); // 4,1,6,4,5
 * rng.destroy();
 */
export async function createRandom(options: RandomOptions = {}): Promise<Random> {
  const settings = checkSettings('createRandom', options);
  const engine = checkFillEngine('createRandom', settings.engine, 'wgsl() and cpuRandom');
  const [open] = await Promise.all([engineLoaders[engine](), loadDriver(engine)]);
  return new Random(settings, open, await Backend.open(options));
}
