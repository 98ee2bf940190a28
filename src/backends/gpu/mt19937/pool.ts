import { receiptsOf } from '../receipts.js';
import { SharedBuffer } from '../sharedBuffer.js';

/** The most buffers that a pool adds at one go. */
const MAX_GROWTH = 16;
/** Past this, and past a few buffers, what comes back is destroyed. */
const MAX_IDLE_BYTES = 2 ** 24;
const MAX_IDLE = 512;
const MIN_IDLE = 3;

/** Buffers of one size, each of which is lent again once no unsubmitted work reads it. */
export class Pool {
  readonly #device: GPUDevice;
  readonly #create: () => GPUBuffer;
  readonly #idle: GPUBuffer[] = [];
  #lent = 0;
  #size = 0;
  #destroyed = false;

  constructor(device: GPUDevice, create: () => GPUBuffer) {
    this.#device = device;
    this.#create = create;
  }

  get lentBytes(): number {
    return this.#lent * this.#size;
  }

  /** Sees to it that `count` buffers are ready to be lent. */
  reserve(count: number): void {
    while (this.#idle.length < count) this.#idle.push(this.#create());
  }

  /** Asks for buffers back if none is ready, so that the next `borrow` need not create any. */
  recall(): void {
    if (this.#idle.length === 0) receiptsOf.get(this.#device)?.collect();
  }

  /** The caller releases the buffer, which holds whatever it held last. */
  borrow(): SharedBuffer {
    // Growing ahead of need, and asking for buffers back well before they run out, lets a loop settle.
    if (this.#idle.length === 0) this.reserve(Math.min(3 * this.#lent + 1, MAX_GROWTH));
    const buffer = this.#idle.pop()!;
    if (this.#lent > this.#idle.length / 2) receiptsOf.get(this.#device)?.collect();
    this.#lent++;
    this.#size = buffer.size;
    return new SharedBuffer(buffer, () => this.#takeBack(buffer));
  }

  /** Buffers that are still lent are destroyed as they come back. */
  destroy(): void {
    this.#destroyed = true;
    for (const buffer of this.#idle.splice(0)) buffer.destroy();
  }

  #takeBack(buffer: GPUBuffer): void {
    this.#lent--;
    const room = Math.min(Math.max(MAX_IDLE_BYTES / buffer.size, MIN_IDLE), MAX_IDLE);
    if (!this.#destroyed && this.#idle.length < room) this.#idle.push(buffer);
    else buffer.destroy();
  }
}
