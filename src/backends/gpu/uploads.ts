import { COPY_DST, COPY_SRC, STORAGE } from './flags.js';
import { SharedBuffer } from './sharedBuffer.js';

const MAX_TABLES = 64;
const MAX_BYTES = 2 ** 28;

/** GPU copies of the tables that were used most recently. */
export class Uploads {
  readonly #device: GPUDevice;
  readonly #onLinger: () => void;
  readonly #uploaded = new Map<ArrayBufferView, SharedBuffer>();
  #bytes = 0;

  /** `onLinger` is called when a table is dropped that recorded commands still hold. */
  constructor(device: GPUDevice, onLinger: () => void) {
    this.#device = device;
    this.#onLinger = onLinger;
  }

  get(data: ArrayBufferView): SharedBuffer {
    const table = this.#uploaded.get(data) ?? this.#upload(data);
    // A Map keeps the order of insertion, so the stalest table comes first.
    this.#uploaded.delete(data);
    this.#uploaded.set(data, table);
    return table;
  }

  destroy(): void {
    for (const table of this.#uploaded.values()) table.release();
  }

  #upload(data: ArrayBufferView): SharedBuffer {
    const size = data.byteLength;
    for (const [stale, table] of this.#uploaded) {
      if (this.#uploaded.size < MAX_TABLES && this.#bytes + size <= MAX_BYTES) break;
      this.#uploaded.delete(stale);
      this.#bytes -= stale.byteLength;
      if (!table.release()) this.#onLinger();
    }
    const usage = STORAGE | COPY_SRC | COPY_DST;
    const buffer = this.#device.createBuffer({ label: 'webgpu-random table', size, usage });
    this.#device.queue.writeBuffer(buffer, 0, data.buffer, data.byteOffset, size);
    this.#bytes += size;
    return new SharedBuffer(buffer);
  }
}
