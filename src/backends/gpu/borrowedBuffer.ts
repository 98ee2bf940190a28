// A caller's buffer as a table. It is never written or destroyed here.
import type { Draw } from '../../core/draw.js';
import { COPY_DST, COPY_SRC, STORAGE } from './flags.js';
import type { Frozen, Rebuildable } from './reading.js';
import type { Recorder } from './recorder.js';
import { type Bindable, SharedBuffer } from './sharedBuffer.js';
import { Snapshot } from './tableBuilds/snapshot.js';
import { checkStorageBuffer } from './target.js';

class BorrowedBuffer implements Rebuildable {
  /** A buffer does not tell its device, so this is that of the generator that last checked it. */
  device!: GPUDevice;
  readonly shared: SharedBuffer;
  /** It is left to the garbage collector, since an encoder that is not yet submitted may use it. */
  #copy?: GPUBuffer;
  #where = '';

  constructor(readonly buffer: GPUBuffer) {
    this.shared = new SharedBuffer(buffer);
  }

  check(where: string, _count: number, own?: GPUDevice, later?: boolean): void {
    const { buffer } = this;
    if (!own) {
      throw new TypeError(
        `${where}: it is a GPUBuffer, and this generator has no GPU; pass a typed array`,
      );
    }
    checkStorageBuffer(where, 'buffer', buffer);
    const limit = own.limits.maxStorageBufferBindingSize;
    if (buffer.size > limit || buffer.size % 4 !== 0) {
      throw new RangeError(
        `${where}: buffer has ${buffer.size} bytes; to be bound it must have a multiple of 4, up to the device's maxStorageBufferBindingSize of ${limit}`,
      );
    }
    this.device = own;
    this.#where = where;
    if (later) this.#checkCopy('the values are made after the call returns');
  }

  #checkCopy(reason: string): void {
    if (this.buffer.usage & COPY_SRC) return;
    throw new TypeError(
      `${this.#where}: ${reason}, so its buffer is copied first; add GPUBufferUsage.COPY_SRC where that is created`,
    );
  }

  /** A read comes later than its call, and by then the caller may have changed the buffer. */
  snapshot({ count }: Draw): Frozen {
    const snapshot = new Snapshot(this.device, this.shared);
    snapshot.owe(count);
    snapshot.freeze();
    return snapshot;
  }

  /** WebGPU lets no dispatch bind one buffer both to read and to write. */
  beside(recorder: Recorder, target: GPUBuffer): Bindable {
    const { buffer, device } = this;
    if (target !== buffer) return this;
    this.#checkCopy('it is in the buffer that is filled');
    const { size } = buffer;
    this.#copy ??= device.createBuffer({
      label: 'webgpu-random parameters',
      size,
      usage: STORAGE | COPY_DST,
    });
    recorder.encoder.copyBufferToBuffer(buffer, 0, this.#copy, 0, size);
    return { device, shared: new SharedBuffer(this.#copy) };
  }
}

const borrowed = new WeakMap<GPUBuffer, BorrowedBuffer>();

/** The same buffer gives the same object, so all that read it share one binding. */
export function borrowBuffer(buffer: GPUBuffer): Rebuildable {
  if (!borrowed.has(buffer)) borrowed.set(buffer, new BorrowedBuffer(buffer));
  return borrowed.get(buffer)!;
}
