import { Context } from '../context.js';
import { COPY_DST, COPY_SRC, STORAGE } from '../flags.js';
import { readerOf } from '../reader.js';
import { type Frozen, READ_SIZE } from '../reading.js';
import { SharedBuffer } from '../sharedBuffer.js';

/** The words of a buffer. It must not change until they have all been read. */
export async function download(
  where: string,
  context: Context,
  source: GPUBuffer,
): Promise<Uint32Array> {
  const words = new Uint32Array(source.size / 4);
  for (let start = 0; start < words.length; start += READ_SIZE) {
    const part = words.subarray(start, start + READ_SIZE);
    const copy = (target: GPUBuffer): void =>
      context.recorder.encoder.copyBufferToBuffer(source, 4 * start, target, 0, part.byteLength);
    await readerOf(context).read(where, part, copy, () => undefined);
  }
  return words;
}

/**
 * A table as it was when some draws were asked for, which are made later. It is the table's own
 * buffer until that might change, and from then on a copy, which goes with the last of the draws.
 */
export class Snapshot implements Frozen {
  /** The values that have yet to be made. */
  #owed = 0;
  #copy?: SharedBuffer;
  #words?: Promise<Uint32Array>;

  constructor(
    readonly device: GPUDevice,
    readonly table: SharedBuffer,
  ) {}

  get shared(): SharedBuffer {
    return this.#copy ?? this.table;
  }

  /** Whether it has stopped following the table, and so cannot serve new draws. */
  get frozen(): boolean {
    return this.#copy !== undefined;
  }

  owe(count: number): void {
    this.#owed += count;
  }

  pay(count: number): void {
    if ((this.#owed -= count) === 0) this.#copy?.release();
  }

  /** Takes the copy now, if any draw still needs one. */
  freeze(): void {
    if (this.#copy || this.#owed === 0) return;
    const { label, size } = this.table.buffer;
    const copy = this.device.createBuffer({ label, size, usage: STORAGE | COPY_SRC | COPY_DST });
    const encoder = this.device.createCommandEncoder({ label });
    encoder.copyBufferToBuffer(this.table.buffer, 0, copy, 0, size);
    this.device.queue.submit([encoder.finish()]);
    this.#copy = new SharedBuffer(copy);
  }

  /** The table, read back once. */
  words(where: string): Promise<Uint32Array> {
    this.freeze();
    return (this.#words ??= withContext(this.device, (context) =>
      download(where, context, this.shared.buffer),
    ));
  }
}

/** Keeps the device's shared buffers alive for `work`, whoever else lets go of them. */
export async function withContext<T>(
  device: GPUDevice,
  work: (context: Context) => Promise<T>,
): Promise<T> {
  const context = Context.acquire(device);
  try {
    return await work(context);
  } finally {
    context.release();
  }
}
