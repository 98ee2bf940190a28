import type { Context, ReadLanes } from './readLanes.js';

/** The most numbers in one read. With two lanes of two buffers each, that is 32 MiB in all. */
export const READ_SIZE = 2 ** 21;

/** `ReadLanes`, downloaded at the first read. An app that only fills never needs it. */
export class Reader {
  readonly #context: Context;
  #lanes?: ReadLanes;

  constructor(context: Context) {
    this.#context = context;
  }

  async read(...request: Parameters<ReadLanes['read']>): Promise<void> {
    if (!this.#lanes) {
      const { ReadLanes } = await import('./readLanes.js');
      this.#lanes ??= new ReadLanes(this.#context);
    }
    return this.#lanes.read(...request);
  }

  destroy(): void {
    this.#lanes?.destroy();
  }
}
