import { COPY_DST, COPY_SRC, UNIFORM } from './flags.js';

export const SLOT_BYTES = 256;
export const UNIFORM_WORDS = SLOT_BYTES / 4;
const SLOTS_PER_PAGE = 1024;

/** A place for the uniform of one dispatch. */
export interface Slot {
  readonly buffer: GPUBuffer;
  readonly offset: number;
}

/** Each recorded dispatch needs a uniform of its own, since every write lands before the submit. */
export class Slots {
  readonly #device: GPUDevice;
  readonly #pages: GPUBuffer[] = [];
  readonly #free: Slot[] = [];

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  get taken(): number {
    return this.#pages.length * SLOTS_PER_PAGE - this.#free.length;
  }

  take(words: Uint32Array<ArrayBuffer>): Slot {
    if (this.#free.length === 0) {
      const buffer = this.#device.createBuffer({
        label: 'webgpu-random uniforms',
        size: SLOTS_PER_PAGE * SLOT_BYTES,
        usage: UNIFORM | COPY_SRC | COPY_DST,
      });
      this.#pages.push(buffer);
      for (let i = 0; i < SLOTS_PER_PAGE; i++) this.#free.push({ buffer, offset: i * SLOT_BYTES });
    }
    const slot = this.#free.pop()!;
    this.#device.queue.writeBuffer(slot.buffer, slot.offset, words);
    return slot;
  }

  /** For when the commands that read the slot have been submitted. */
  giveBack(slot: Slot): void {
    this.#free.push(slot);
  }

  destroy(): void {
    for (const page of this.#pages) page.destroy();
  }
}
