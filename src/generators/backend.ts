import { checkChoice, checkDevice, checkFunction } from '../core/check.js';
import { drawOnCpu } from '../backends/cpu/draw.js';
import type { Values } from '../core/sampler.js';
import type { Draw } from '../core/draw.js';
import { Context } from '../backends/gpu/context.js';
import { requestDevice } from '../backends/gpu/device.js';
import { GpuFailure } from '../backends/gpu/failure.js';
import { prepareFill, recordFill } from '../backends/gpu/fill.js';

export interface BackendOptions {
  /** The device to draw on, which is never destroyed. Without one, `navigator.gpu` is asked. */
  device?: GPUDevice;
  /** 'auto', the default, uses the CPU when there is no GPU; 'gpu' throws instead. */
  backend?: 'auto' | 'gpu' | 'cpu';
  /** Called if an 'auto' generator's own device fails and the CPU takes over. */
  onFallback?: (reason: string) => void;
}

/** Gives back a piece's part of its lease, when the work on it has ended. */
function settle({ sampler: { lease }, count }: Draw, work: Promise<void>): Promise<void> {
  return lease ? work.finally(() => lease.done(count)) : work;
}

/** Where one generator's draws are made: on a device, or on the CPU for a stated reason. */
export class Backend {
  #context?: Context;
  #reason: string;
  #released = false;
  /** Present when the CPU may take over. */
  readonly #onFallback?: (reason: string) => void;

  static async open(options: BackendOptions): Promise<Backend> {
    const where = 'createRandom';
    const { device, backend = 'auto', onFallback = (): void => undefined } = options;
    checkChoice(where, 'backend', backend, ['auto', 'gpu', 'cpu']);
    checkFunction(where, 'onFallback', onFallback);
    if (device !== undefined) checkDevice(where, device);
    if (backend === 'cpu') return new Backend(undefined, "backend: 'cpu' was asked for");
    if (device) return new Backend(Context.acquire(device), 'a device was given');

    const own = await requestDevice();
    if (typeof own !== 'string') {
      const fallback = backend === 'auto' ? onFallback : undefined;
      return new Backend(Context.acquire(own, true), 'WebGPU gave a device', fallback);
    }
    if (backend === 'auto') return new Backend(undefined, own);
    throw new Error(`${where}: backend is 'gpu', but ${own}; 'auto' would use the CPU`);
  }

  private constructor(
    context: Context | undefined,
    reason: string,
    onFallback?: (reason: string) => void,
  ) {
    this.#context = context;
    this.#reason = reason;
    this.#onFallback = onFallback;
  }

  /** Absent on the CPU. */
  get context(): Context | undefined {
    return this.#context;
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
    return new Backend(
      this.#context && Context.acquire(this.#context.device),
      this.#reason,
      this.#onFallback,
    );
  }

  async prepare(draw: Draw): Promise<void> {
    const context = this.#context;
    if (!context) return;
    await context
      .unlessLost('prepare', prepareFill(context, draw))
      .catch((error: unknown) => this.#fallBack(error));
  }

  /** Makes one piece of a draw, wherever it can. `checkWanted` throws if the work should stop. */
  read<T extends Values>(
    where: string,
    draw: Draw<T>,
    out: T,
    checkWanted: () => void,
  ): Promise<void> {
    return settle(draw, this.#read(where, draw, out, checkWanted));
  }

  readOnGpu(where: string, draw: Draw, out: Values, checkWanted: () => void): Promise<void> {
    return settle(draw, this.#readOnGpu(where, draw, out, checkWanted));
  }

  release(): void {
    if (!this.#released) this.#context?.release();
    this.#released = true;
  }

  async #read(where: string, draw: Draw, out: Values, checkWanted: () => void): Promise<void> {
    if (this.#context) {
      try {
        return await this.#readOnGpu(where, draw, out, checkWanted);
      } catch (error) {
        this.#fallBack(error);
      }
    }
    if (draw.sampler.lease) await draw.sampler.lease.reach(undefined);
    // Between large pieces, let the page paint and let an abort arrive.
    if (out.length > 2 ** 16) await new Promise((resume) => setTimeout(resume));
    checkWanted();
    drawOnCpu(draw, out);
  }

  async #readOnGpu(where: string, draw: Draw, out: Values, checkWanted: () => void): Promise<void> {
    checkWanted();
    const context = this.gpu(where);
    const byteStride = 4 * draw.sampler.dimensions;
    const commands = (buffer: GPUBuffer): void =>
      recordFill(context.recorder, draw, { buffer, byteOffset: 0, byteStride });
    try {
      if (draw.sampler.lease) await draw.sampler.lease.reach(context.device);
      await context.unlessLost(where, prepareFill(context, draw));
      await context.reader.read(where, out, commands, checkWanted);
    } finally {
      // Destroying a generator pulls its buffers away, and that is then the error to report.
      checkWanted();
    }
  }

  /** Moves to the CPU for good, or throws the error if that is not allowed or would not help. */
  #fallBack(error: unknown): void {
    if (!(error instanceof GpuFailure && this.#onFallback)) throw error;
    if (!this.#context) return;
    this.release();
    this.#context = undefined;
    this.#reason = error.reason;
    this.#onFallback(error.reason);
  }
}
