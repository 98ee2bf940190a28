import { COPY_DST, COPY_SRC, STORAGE } from './flags.js';
import { SharedBuffer } from './sharedBuffer.js';

const MAX_TABLES = 64;
const MAX_BYTES = 2 ** 28;

function sameBytes(a: ArrayBufferView, b: ArrayBufferView): boolean {
  if (a.byteLength !== b.byteLength) return false;
  const [left, right] = [a, b].map(
    (view) => new Int32Array(view.buffer, view.byteOffset, view.byteLength / 4),
  );
  return left!.every((word, i) => word === right![i]);
}

/** GPU copies of the tables that were used most recently. Equal tables share one. */
export class Uploads {
  readonly #device: GPUDevice;
  readonly #onLinger: () => void;
  readonly #uploaded = new Map<ArrayBufferView, SharedBuffer>();
  /** For each table seen, the equal one that stands for it, so that each is compared only once. */
  readonly #first = new WeakMap<ArrayBufferView, ArrayBufferView>();
  #bytes = 0;

  /** `onLinger` is called when a table is dropped that recorded commands still hold. */
  constructor(device: GPUDevice, onLinger: () => void) {
    this.#device = device;
    this.#onLinger = onLinger;
  }

  get(given: ArrayBufferView): SharedBuffer {
    const data =
      this.#first.get(given) ??
      [...this.#uploaded.keys()].find((each) => sameBytes(each, given)) ??
      given;
    this.#first.set(given, data);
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
