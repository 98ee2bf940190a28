import type { Table } from '../../core/sampler.js';
import { BindGroups, type Resources } from './bindGroups.js';
import { COPY_DST, STORAGE } from './flags.js';
import type { Kernels, KernelSpec } from './kernels.js';
import { Receipts } from './receipts.js';
import { Slots } from './slots.js';
import { type Bindable, SharedBuffer } from './sharedBuffer.js';
import { Uploads } from './uploads.js';

/** Receipts are read back after this many dispatches into callers' encoders. */
const COLLECT_EVERY = 256;
/** 16 MiB of uniforms. */
const MAX_SLOTS = 65536;
/** 16 MiB. */
export const SCRATCH_WORDS = 2 ** 22;

/**
 * Records one device's dispatches, into a caller's encoder or into its own, and keeps what they use
 * alive and unchanged until they have been submitted.
 */
export class Recorder {
  readonly #bindGroups: BindGroups;
  readonly #uploads: Uploads;
  #slots: Slots;
  #receipts: Receipts;
  #scratch?: SharedBuffer;
  #sinceCollect = 0;

  // The state of the `record` call in progress.
  #callers?: GPUCommandEncoder;
  #own?: GPUCommandEncoder;
  #pass?: GPUComputePassEncoder;
  #cleanups: (() => void)[] = [];

  constructor(
    readonly device: GPUDevice,
    readonly kernels: Kernels,
  ) {
    this.#bindGroups = new BindGroups(device);
    this.#uploads = new Uploads(device, () => this.#receipts.collect());
    this.#slots = new Slots(device);
    this.#receipts = new Receipts(device, this.#slots);
  }

  /** Runs `commands`, which calls the methods below. Without an encoder, their work is submitted. */
  record(encoder: GPUCommandEncoder | undefined, commands: () => void): void {
    if (this.#receipts.full || this.#slots.taken > MAX_SLOTS) {
      // So many encoders are unaccounted for that most were probably dropped. Any of them may still
      // be submitted, so their buffers cannot be destroyed; the garbage collector will know when.
      this.#slots = new Slots(this.device);
      this.#receipts = new Receipts(this.device, this.#slots);
    }
    this.#callers = encoder;
    try {
      commands();
      this.flush();
    } finally {
      this.#endPass();
      this.#callers = this.#own = undefined;
      this.#cleanups = [];
    }
  }

  /** The encoder, ready for a copy. */
  get encoder(): GPUCommandEncoder {
    this.#endPass();
    return (
      this.#callers ?? (this.#own ??= this.device.createCommandEncoder({ label: 'webgpu-random' }))
    );
  }

  /** A buffer to pass values from one dispatch to the next, held as by `hold`. */
  get scratch(): GPUBufferBinding {
    const descriptor = {
      label: 'webgpu-random scratch',
      size: 4 * SCRATCH_WORDS,
      usage: STORAGE | COPY_DST,
    };
    return this.hold((this.#scratch ??= new SharedBuffer(this.device.createBuffer(descriptor))));
  }

  /** `uniforms` is copied at once. */
  dispatch(
    spec: KernelSpec,
    uniforms: Uint32Array<ArrayBuffer>,
    resources: Resources,
    workgroups: number | readonly [number, number?, number?],
  ): void {
    const kernel = this.kernels.get(spec);
    const slots = this.#slots;
    const slot = slots.take(uniforms);
    this.#cleanups.push(() => slots.giveBack(slot));
    const group = this.#bindGroups.get(kernel, slot.buffer, resources, slot.size);
    const pass = (this.#pass ??= this.encoder.beginComputePass({ label: 'webgpu-random' }));
    pass.setPipeline(kernel.pipeline);
    pass.setBindGroup(0, group, [slot.offset]);
    if (typeof workgroups === 'number') pass.dispatchWorkgroups(workgroups);
    else pass.dispatchWorkgroups(...workgroups);
  }

  /** Creates a pipeline ahead of its first dispatch. */
  warm(spec: KernelSpec): void {
    this.kernels.get(spec);
  }

  /** Keeps a buffer alive until the next flush has been submitted. */
  hold(shared: SharedBuffer): GPUBufferBinding {
    shared.retain();
    this.#cleanups.push(() => shared.release());
    return { buffer: shared.buffer };
  }

  /** A table's buffer, or the GPU copy of immutable data, held as by `hold`. */
  table(data: ArrayBufferView | Table['data']): GPUBufferBinding {
    return this.hold(
      ArrayBuffer.isView(data) ? this.#uploads.get(data) : (data as Bindable).shared,
    );
  }

  /** Submits the work so far, if the encoder is ours, so that no submit runs for long. */
  flush(): void {
    this.#endPass();
    const cleanups = this.#cleanups.splice(0);
    if (this.#callers && cleanups.length > 0) {
      this.#receipts.after(this.#callers, cleanups);
      this.#sinceCollect += cleanups.length;
      if (this.#sinceCollect < COLLECT_EVERY) return;
      this.#sinceCollect = 0;
      this.#receipts.collect();
    } else {
      if (this.#own) this.device.queue.submit([this.#own.finish()]);
      this.#own = undefined;
      for (const cleanup of cleanups) cleanup();
    }
  }

  destroy(): void {
    this.#receipts.destroy();
    this.#uploads.destroy();
    this.#scratch?.release();
    this.#slots.destroy();
  }

  #endPass(): void {
    this.#pass?.end();
    this.#pass = undefined;
  }
}
