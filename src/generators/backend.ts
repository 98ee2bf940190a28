import { Context } from '../backends/gpu/context.js';
import { requestDevice } from '../backends/gpu/device.js';
import { kernelsOfFill, recordFill } from '../backends/gpu/drivers.js';
import { CompileFailure, GpuFailure } from '../backends/gpu/failure.js';
import { recordCopy } from '../backends/gpu/fillByCopy.js';
import { halvesKernel, recordHalves } from '../backends/gpu/fillHalves.js';
import { recordTexture, textureKernel } from '../backends/gpu/fillTexture.js';
import { COPY_DST } from '../backends/gpu/flags.js';
import type { KernelSpec } from '../backends/gpu/kernels.js';
import { kernelsToPrepare } from '../backends/gpu/prepare.js';
import { beside, checkBindings, checkTables } from '../backends/gpu/reading.js';
import type { BufferFillOptions, Target } from '../backends/gpu/target.js';
import { loadSoftwareForm } from '../backends/gpu/softwareForm.js';
import { checkChoice, checkDevice, checkFunction } from '../core/check.js';
import type { Draw } from '../core/draw.js';
import { onDevice } from '../core/sampler.js';

export interface BackendOptions {
  /** The device to draw on, which is never destroyed. Without one, `navigator.gpu` is asked. */
  device?: GPUDevice;
  /** 'auto', the default, uses the CPU when there is no GPU; 'gpu' throws instead. */
  backend?: 'auto' | 'gpu' | 'cpu';
  /**
   * Called once, if the CPU takes over from an 'auto' generator's GPU: because a kernel did not
   * compile, or because a device that the generator asked for itself was lost or ran out of memory.
   */
  onFallback?: (reason: string) => void;
}

/** When the CPU may take over. */
interface Fallback {
  readonly after: typeof GpuFailure | typeof CompileFailure;
  notify(reason: string): void;
}

/** Where one generator's draws are made: on a device, or on the CPU for a stated reason. */
export class Backend {
  #context?: Context;
  #onGpu: boolean;
  #reason: string;
  #released = false;
  readonly #fallback?: Fallback;

  static async open(options: BackendOptions, where = 'createRandom'): Promise<Backend> {
    const { device, backend = 'auto', onFallback: notify = (): void => undefined } = options;
    checkChoice(where, 'backend', backend, ['auto', 'gpu', 'cpu']);
    checkFunction(where, 'onFallback', notify);
    if (device !== undefined) checkDevice(where, device);
    if (backend === 'cpu') return new Backend(undefined, "backend: 'cpu' was asked for");
    // The loss of a caller's device is the caller's to handle.
    const after = device ? CompileFailure : GpuFailure;
    const fallback = backend === 'auto' ? { after, notify } : undefined;
    const found = device ?? (await requestDevice());
    if (typeof found !== 'string') {
      await loadSoftwareForm(found);
      const reason = device ? 'a device was given' : 'WebGPU gave a device';
      return new Backend(Context.acquire(found, !device), reason, fallback);
    }
    if (backend === 'auto') return new Backend(undefined, found);
    throw new Error(`${where}: backend is 'gpu', but ${found}; 'auto' would use the CPU`);
  }

  private constructor(context: Context | undefined, reason: string, fallback?: Fallback) {
    this.#context = context;
    this.#onGpu = context !== undefined;
    this.#reason = reason;
    this.#fallback = fallback;
  }

  get onGpu(): boolean {
    return this.#onGpu;
  }

  /** It outlasts a kernel that did not compile, since the caller's buffers are on it. */
  get device(): GPUDevice | undefined {
    return this.#context?.device;
  }

  get reason(): string {
    return this.#reason;
  }

  /** The context, for work that only a live GPU can do. */
  gpu(where: string): Context {
    if (!this.#context) {
      throw new Error(
        `${where}: this generator runs on the CPU, because ${this.#reason}; use sample instead`,
      );
    }
    this.#context.checkUsable(where);
    return this.#context;
  }

  fork(): Backend {
    const context = this.#context && Context.acquire(this.#context.device);
    const child = new Backend(context, this.#reason, this.#fallback);
    child.#onGpu = this.#onGpu;
    return child;
  }

  /** Throws if a draw's tables cannot be used. A fill names its `device`. */
  checkTables(where: string, draw: Draw, device?: GPUDevice): void {
    checkTables(where, draw, device, this.device);
    if (device ?? this.#onGpu) checkBindings(where, draw, this.device!);
  }

  async prepare(draw: Draw, fill: BufferFillOptions | GPUTexture): Promise<void> {
    const context = this.#context;
    await context
      ?.prepare('prepare', kernelsToPrepare('prepare', context.device, draw, fill))
      .catch((error: unknown) => this.fallBack(error));
  }

  fill(where: string, draw: Draw, target: Target, encoder: GPUCommandEncoder | undefined): void {
    const { recorder, kernels } = this.gpu(where);
    const { buffer, halves } = target;
    // A copy cannot write half a word, so the CPU cannot stand in for this kernel.
    if (halves) kernels.check(where, () => [halvesKernel]);
    let record = recordFill;
    try {
      this.#checkFill(where, draw);
    } catch (error) {
      this.fallBack(error);
      if (draw.sampler.tables.some(onDevice)) throw error;
      if (!halves && !(buffer.usage & COPY_DST)) {
        throw new TypeError(
          `${where}: ${(error as GpuFailure).reason}; add GPUBufferUsage.COPY_DST to buffer, so that the CPU can fill it`,
          { cause: error },
        );
      }
      record = recordCopy;
    }
    recorder.record(encoder, () => {
      const readable = beside(recorder, draw, buffer);
      if (halves) recordHalves(recorder, readable, target, record);
      else record(recorder, readable, target);
    });
  }

  fillTexture(
    where: string,
    draw: Draw,
    texture: GPUTexture,
    encoder: GPUCommandEncoder | undefined,
  ): void {
    const { recorder } = this.gpu(where);
    try {
      this.#checkFill(where, draw, textureKernel(texture));
    } catch (error) {
      this.fallBack(error);
      const { reason } = error as GpuFailure;
      throw new Error(`${where}: ${reason}; use sample, and write the texture with its values`, {
        cause: error,
      });
    }
    recorder.record(encoder, () => recordTexture(recorder, draw, texture));
  }

  /** Moves to the CPU for good, or throws the error if that is not allowed or would not help. */
  fallBack(error: unknown): void {
    if (!(this.#fallback && error instanceof this.#fallback.after)) throw error;
    if (!(error instanceof CompileFailure)) {
      this.release();
      this.#context = undefined;
    }
    if (!this.#onGpu) return;
    this.#onGpu = false;
    this.#reason = error.reason;
    this.#fallback.notify(error.reason);
  }

  release(): void {
    if (!this.#released) this.#context?.release();
    this.#released = true;
  }

  /** Throws whatever would stop a fill half-way, while nothing has been recorded. */
  #checkFill(where: string, draw: Draw, ...more: KernelSpec[]): void {
    const { device, kernels } = this.#context!;
    this.checkTables(where, draw, device);
    kernels.check(where, () => [...kernelsOfFill(device, { ...draw, count: Infinity }), ...more]);
  }
}
