import { COPY_DST, COPY_SRC, UNIFORM } from './flags.js';

export const SLOT_BYTES = 256;
export const UNIFORM_WORDS = SLOT_BYTES / 4;
/** For a struct or a mixture with many parameters. */
const LARGE_SLOT_BYTES = 4096;
const PAGE_BYTES = 1024 * SLOT_BYTES;

/** A place for the uniform of one dispatch. */
export interface Slot {
  readonly buffer: GPUBuffer;
  readonly offset: number;
  readonly size: number;
}

/** Each recorded dispatch needs a uniform of its own, since every write lands before the submit. */
export class Slots {
  readonly #device: GPUDevice;
  readonly #pages: GPUBuffer[] = [];
  readonly #free: Record<number, Slot[]> = {};
  /** The room in use, counted in small slots. */
  taken = 0;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  take(words: Uint32Array<ArrayBuffer>): Slot {
    const size = words.byteLength > SLOT_BYTES ? LARGE_SLOT_BYTES : SLOT_BYTES;
    const free = (this.#free[size] ??= []);
    if (free.length === 0) {
      const buffer = this.#device.createBuffer({
        label: 'webgpu-random uniforms',
        size: PAGE_BYTES,
        usage: UNIFORM | COPY_SRC | COPY_DST,
      });
      this.#pages.push(buffer);
      for (let offset = 0; offset < PAGE_BYTES; offset += size) free.push({ buffer, offset, size });
    }
    const slot = free.pop()!;
    this.taken += size / SLOT_BYTES;
    this.#device.queue.writeBuffer(slot.buffer, slot.offset, words);
    return slot;
  }

  /** For when the commands that read the slot have been submitted. */
  giveBack(slot: Slot): void {
    this.#free[slot.size]!.push(slot);
    this.taken -= slot.size / SLOT_BYTES;
  }

  destroy(): void {
    for (const page of this.#pages) page.destroy();
  }
}
