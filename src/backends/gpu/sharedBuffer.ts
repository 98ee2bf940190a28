import type { OnDevice } from '../../core/sampler.js';

/** A buffer that is freed when the last of its holders lets go. Its maker is the first holder. */
export class SharedBuffer {
  #holders = 1;

  constructor(
    readonly buffer: GPUBuffer,
    private readonly free = (): void => buffer.destroy(),
  ) {}

  retain(): void {
    this.#holders++;
  }

  /** Tells whether that was the last holder. */
  release(): boolean {
    if (--this.#holders === 0) this.free();
    return this.#holders === 0;
  }
}

/** A table's contents on a device, as a dispatch binds them. */
export interface Bindable extends OnDevice {
  readonly shared: SharedBuffer;
}
