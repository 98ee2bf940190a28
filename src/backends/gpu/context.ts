import { GpuFailure } from './failure.js';
import { Kernels, type KernelSpec } from './kernels.js';
import { Recorder } from './recorder.js';

const contexts = new WeakMap<GPUDevice, Context>();

/** What the generators on one device share. Buffers go with the last of them; pipelines stay. */
export class Context {
  readonly kernels: Kernels;
  /** Set once the device is known to be lost. */
  lost?: string;
  /** Those of `readerOf`, once something has been read back. */
  lanes?: { destroy(): void };
  readonly #owned: boolean;
  readonly #onLoss = new Set<() => void>();
  #users = 0;
  #recorder?: Recorder;

  /** Counts one more user, who must call `release`. An `owned` device is destroyed with the last. */
  static acquire(device: GPUDevice, owned = false): Context {
    const context = contexts.get(device) ?? new Context(device, owned);
    contexts.set(device, context);
    context.#users++;
    return context;
  }

  private constructor(
    readonly device: GPUDevice,
    owned: boolean,
  ) {
    this.#owned = owned;
    this.kernels = new Kernels(device, () => this.forgetBuffers());
    void device.lost.then(({ message, reason }) => {
      this.lost = `the GPU device was lost (${message || reason})`;
      for (const notify of this.#onLoss) notify();
    });
  }

  get recorder(): Recorder {
    return (this.#recorder ??= new Recorder(this.device, this.kernels));
  }

  checkUsable(where: string): void {
    if (this.lost) throw new GpuFailure(where, this.lost);
  }

  /** Waits for `work`, but fails as soon as the device is lost, whatever becomes of `work`. */
  async unlessLost<T>(where: string, work: Promise<T>): Promise<T> {
    let notify = (): void => undefined;
    const loss = new Promise<never>((_, reject) => this.#onLoss.add((notify = reject)));
    if (this.lost) notify();
    try {
      return await Promise.race([work, loss]);
    } finally {
      this.#onLoss.delete(notify);
      this.checkUsable(where);
    }
  }

  /** Compiles kernels. It fails with a `CompileFailure`, or as soon as the device is lost. */
  prepare(where: string, specs: readonly KernelSpec[]): Promise<void> {
    return this.unlessLost(where, this.kernels.prepare(where, specs));
  }

  /** Drops the cached buffers that a failed allocation or kernel may have left invalid. */
  forgetBuffers(): void {
    // They are not destroyed, because a caller's encoder may yet be submitted with valid ones.
    this.#recorder = undefined;
  }

  release(): void {
    if (--this.#users > 0) return;
    this.#recorder?.destroy();
    this.lanes?.destroy();
    this.#recorder = this.lanes = undefined;
    if (this.#owned) this.device.destroy();
  }
}
