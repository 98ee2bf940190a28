import { COPY_DST, COPY_SRC, MAP_READ } from './flags.js';
import type { Slots } from './slots.js';

const CAPACITY = 8192;

interface Receipt {
  readonly index: number;
  readonly serial: number;
  readonly cleanups: (() => void)[];
}

/** Each device's latest receipts, for whoever needs buffers back sooner than usual. */
export const receiptsOf = new WeakMap<GPUDevice, Receipts>();

/**
 * Finds out which of the caller's encoders have run. WebGPU does not say, and an encoder may be
 * submitted late or never. So each is made to copy a serial number into a buffer, which is read now
 * and then; what an encoder used is recycled only after its number has shown up.
 */
export class Receipts {
  readonly #device: GPUDevice;
  readonly #slots: Slots;
  readonly #byEncoder = new WeakMap<GPUCommandEncoder, Receipt>();
  readonly #waiting = new Set<Receipt>();
  readonly #freeIndices: number[] = [];
  #buffers?: { board: GPUBuffer; staging: GPUBuffer };
  #serial = 0;
  #collecting = false;

  constructor(device: GPUDevice, slots: Slots) {
    this.#device = device;
    this.#slots = slots;
    receiptsOf.set(device, this);
  }

  get full(): boolean {
    return this.#waiting.size === CAPACITY;
  }

  /** Runs `cleanups` some time after `encoder` has run. */
  after(encoder: GPUCommandEncoder, cleanups: readonly (() => void)[]): void {
    const receipt = this.#byEncoder.get(encoder) ?? this.#issue(encoder);
    for (const cleanup of cleanups) receipt.cleanups.push(cleanup);
  }

  /** Reads the board in the background. */
  collect(): void {
    if (this.#collecting || !this.#buffers) return;
    this.#collecting = true;
    const { board, staging } = this.#buffers;
    const encoder = this.#device.createCommandEncoder({ label: board.label });
    encoder.copyBufferToBuffer(board, 0, staging, 0, board.size);
    this.#device.queue.submit([encoder.finish()]);
    staging
      .mapAsync(MAP_READ)
      .then(() => {
        const serials = new Uint32Array(staging.getMappedRange());
        for (const receipt of this.#waiting) {
          if (serials[receipt.index] === receipt.serial) this.#redeem(receipt);
        }
        staging.unmap();
      })
      // The map fails only when the device or these buffers are gone, and nothing is left to recycle.
      .catch(() => undefined)
      .finally(() => (this.#collecting = false));
  }

  destroy(): void {
    for (const receipt of this.#waiting) this.#redeem(receipt);
    this.#buffers?.board.destroy();
    this.#buffers?.staging.destroy();
    this.#buffers = undefined;
  }

  #issue(encoder: GPUCommandEncoder): Receipt {
    const create = (usage: number): GPUBuffer =>
      this.#device.createBuffer({ label: 'webgpu-random receipts', size: 4 * CAPACITY, usage });
    this.#buffers ??= { board: create(COPY_SRC | COPY_DST), staging: create(MAP_READ | COPY_DST) };

    const index = this.#freeIndices.pop() ?? this.#waiting.size;
    // Never 0, which is what a new board holds.
    const serial = (this.#serial = (this.#serial % 0xffffffff) + 1);
    const slot = this.#slots.take(Uint32Array.of(serial));
    encoder.copyBufferToBuffer(slot.buffer, slot.offset, this.#buffers.board, 4 * index, 4);
    const receipt = { index, serial, cleanups: [(): void => this.#slots.giveBack(slot)] };
    this.#byEncoder.set(encoder, receipt);
    this.#waiting.add(receipt);
    return receipt;
  }

  #redeem(receipt: Receipt): void {
    this.#waiting.delete(receipt);
    this.#freeIndices.push(receipt.index);
    for (const cleanup of receipt.cleanups.splice(0)) cleanup();
  }
}
